import { listHooks } from "../../src/agents/harness/claude-settings.js";
import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { dedupeBy } from "../../src/text/collections.js";
import { shorten } from "../../src/text/wording.js";
import { buildHookExample } from "./examples.js";

export const hookMatcher: Rule = {
  id: "H2",
  name: "hook-matcher",
  dimension: "harness",
  severity: "note",
  title: "PreToolUse hooks have a matcher",
  description:
    "A hook without a matcher is valid, but starts a process before every tool call, each read included. An `if` condition narrows it too, and `*` says that every call is meant.",
  remedy: 'Add a matcher for the tools that the hook is about, such as "Bash".',
  evidence: ["claude-hooks"],
  inputs: ["settings"],
  examples: {
    good: buildHookExample("PreToolUse", "npm run guard", "Bash"),
    bad: buildHookExample("PreToolUse", "npm run guard"),
  },
  check(repo) {
    const beforeTools = listHooks(repo).filter(({ event }) => event === "PreToolUse");
    if (beforeTools.length === 0) return skipCheck("There is no PreToolUse hook.");
    const unmatched = beforeTools.filter(({ group, handler }) => {
      const matcher = group.get("matcher");
      return (!matcher || matcher.scalar === "" || matcher.scalar === null) && !handler.get("if");
    });
    return scoreFaults(
      dedupeBy(unmatched, ({ group }) => group).map(({ place, handler }) => ({
        at: place,
        subject: shorten(handler.get("command")?.string ?? "PreToolUse", 80),
        message: "This PreToolUse hook has no matcher, so it runs before every tool call.",
      })),
    );
  },
};
