import { type Hook, type HookFile, listHookFiles, readHooks } from "../../src/agents/harness/claude-settings.js";
import { findEventFaults } from "../../src/agents/harness/hook-faults.js";
import type { DataEntry } from "../../src/data/data-node.js";
import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import type { Execution, Step } from "../../src/repo/commands/execution.js";
import { INTERPRETERS } from "../../src/repo/commands/invocation.js";
import { describeReason } from "../../src/repo/commands/resolution.js";
import { getScript } from "../../src/repo/commands/script-files.js";
import type { Repository } from "../../src/repo/repository.js";
import type { Fault } from "../../src/text/fault.js";
import { suggestName } from "../../src/text/wording.js";
import { buildHookExample } from "./examples.js";

/** A script's path as written, if it has backslashes outside quotes. Bash drops those, on Windows too. */
function findBackslashedScript({ body }: Execution, { invocation, command }: Step): string | undefined {
  const file = getScript(invocation)?.file;
  const words = body.script.slice(command.start, command.end).split(/\s+/);
  return words.find((word) => word.includes("\\") && word.replaceAll("\\", "/") === file);
}

function findScriptFaults(repo: Repository, { isPlugin }: HookFile, { execution, handler, place: at }: Hook): Fault[] {
  // A hook that tests for its script first means it to be optional.
  if (!execution || /(\[\[?|\btest) +(! +)?-[xfe] /.test(execution.body.script)) return [];
  return execution.steps.flatMap((step): Fault | [] => {
    const { resolution, invocation, command } = step;
    // What a plugin runs from outside its own folder is in its user's project.
    if (isPlugin && !command.words.some((word) => word.includes("CLAUDE_PLUGIN_ROOT"))) return [];
    if (resolution.state === "dead" && resolution.tasks.length > 0)
      return {
        at,
        subject: command.words.join(" "),
        message: `This hook cannot run: ${describeReason(resolution.reason)}.`,
        help: suggestName(resolution.suggestion) ?? "Restore what it runs, or remove the hook.",
      };
    const isForBash = handler.get("shell")?.string !== "powershell" && !handler.get("args");
    const backslashed = isForBash ? findBackslashedScript(execution, step) : undefined;
    if (backslashed)
      return {
        at,
        subject: backslashed,
        // A Windows machine without Git Bash runs hooks in PowerShell, which keeps them.
        severity: "warning",
        message: `Bash drops the backslashes of \`${backslashed}\`, so this hook does not find its script.`,
        help: `Write \`${backslashed.replaceAll("\\", "/")}\`, which works on every system.`,
      };
    // A wrapper such as `uv run` hands the file to an interpreter.
    const isRunItself =
      invocation.wrappers.every((kind) => kind === "plain") &&
      resolution.state === "live" &&
      invocation.executable.includes("/") &&
      !INTERPRETERS.test(invocation.program);
    const script = isRunItself ? resolution.bodies[0]?.place?.source.path : undefined;
    if (
      script === undefined ||
      !script.includes(invocation.program) ||
      repo.disk.isExecutable(script) ||
      execution.body.script.includes("chmod")
    )
      return [];
    const subject = repo.display(script);
    return {
      at,
      subject,
      message: `This hook cannot run: ${subject} is not executable.`,
      help: `Run \`chmod +x ${subject}\`, and commit the mode.`,
      fix: { edits: [{ kind: "make-executable", path: script }] },
    };
  });
}

export const deadHook: Rule = {
  id: "H9",
  name: "dead-hook",
  dimension: "harness",
  severity: "error",
  title: "Each hook can run",
  description:
    "A hook with the wrong shape, a matcher that matches nothing, or a script that is missing or not executable fails without stopping anything, so the guard that it stands for is absent. A tool name that we do not know is a warning, since new tools appear often. Plugins' hooks are checked too.",
  remedy: "Give the hook the documented shape, a real matcher and an executable script.",
  evidence: ["claude-hooks"],
  inputs: ["settings"],
  examples: {
    good: buildHookExample("PostToolUse", "echo edited", "Edit|Write"),
    bad: buildHookExample("PostToolUse", '"$CLAUDE_PROJECT_DIR"/.claude/hooks/format.sh', "Edit|Write"),
  },
  check(repo) {
    const files = listHookFiles(repo).filter(({ data }) => data.get("hooks"));
    if (files.length === 0) return skipCheck("No hooks are configured.");
    return scoreFaults([
      ...files.flatMap(({ data }): Fault[] => {
        const { keyPlace, value } = data.entry("hooks") as DataEntry;
        if (value.items.length === 0) return value.entries.flatMap(findEventFaults);
        return [
          {
            at: keyPlace,
            subject: "hooks",
            message: "`hooks` must be an object with a key for each event, so none of these hooks runs.",
          },
        ];
      }),
      ...files.flatMap((file) => readHooks(repo, file).flatMap((hook) => findScriptFaults(repo, file, hook))),
    ]);
  },
};
