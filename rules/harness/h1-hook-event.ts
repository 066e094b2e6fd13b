import { listHookEvents } from "../../src/agents/harness/claude-settings.js";
import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { fixByReplacing } from "../../src/text/edits.js";
import type { Fault } from "../../src/text/fault.js";
import { findNearMiss } from "../../src/text/wording.js";
import claudeCode from "../../standards/claude-code.json" with { type: "json" };
import { buildHookExample } from "./examples.js";

export const hookEvent: Rule = {
  id: "H1",
  name: "hook-event",
  dimension: "harness",
  severity: "error",
  title: "Hook event names are real",
  description:
    "Claude Code skips a hook whose event it does not know. A near miss of a real name, or a name of the wrong case or shape, is an error. Any other unknown name is a warning, since new events appear often.",
  remedy: "Use an event name from Claude Code's hooks reference.",
  evidence: ["claude-hooks"],
  inputs: ["settings"],
  examples: {
    good: buildHookExample("PostToolUse", "npm run format", "Edit"),
    bad: buildHookExample("post_tool_use", "npm run format", "Edit"),
  },
  check(repo) {
    // JSON has no comments, so people write them as keys.
    const events = listHookEvents(repo).filter(({ key }) => !/^([_$#]|\/\/)/.test(key));
    if (events.length === 0) return skipCheck("No hooks are configured.");
    return scoreFaults(
      events
        .filter(({ key }) => !claudeCode.hookEvents.includes(key))
        .map(({ key: subject, keyPlace: at }): Fault => {
          const meant = findNearMiss(subject, claudeCode.hookEvents);
          if (meant || !/^([A-Z][a-z]+)+$/.test(subject)) {
            return {
              at,
              subject,
              message: `\`${subject}\` is not a hook event, so its hooks never run.`,
              help: meant && `Did you mean \`${meant}\`?`,
              // A second key of that name would hide the first.
              fix:
                meant &&
                !events.some(
                  ({ key, keyPlace }) => keyPlace.source === at.source && key !== subject && findNearMiss(key, [meant]),
                )
                  ? fixByReplacing(at, meant)
                  : undefined,
            };
          }
          return {
            at,
            subject,
            severity: "warning",
            message: `\`${subject}\` is not a hook event that we know; unless it is new, its hooks never run.`,
          };
        }),
    );
  },
};
