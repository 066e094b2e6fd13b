import tools from "../../../standards/tools.json" with { type: "json" };
import type { Place } from "../../text/source-text.js";
import { type Execution, listAllSteps } from "../commands/execution.js";
import { findToolUse, isKnownTool } from "../commands/purposes.js";
import type { Repository } from "../repository.js";
import { listGitHooks } from "./git-hooks.js";
import { listOtherPipelines } from "./other-providers.js";
import { joinStrings, listAllWorkflowSteps, traceScript } from "./workflows.js";

type AutomatedPurpose = keyof typeof tools.actions;

export interface ToolRun {
  tool: string;
  place: Place;
}

/** A tool with this purpose that an execution really reaches. */
export function findToolRunBy(execution: Execution | undefined, purpose: AutomatedPurpose): ToolRun | undefined {
  for (const { tool, invocation, resolution, place } of execution ? listAllSteps(execution) : []) {
    const isPresent = tool?.ecosystem === undefined || resolution.state === "live";
    if (isPresent && tool?.purposes.includes(purpose)) return { tool: invocation.program, place };
    const image =
      invocation.program === "docker" && invocation.args.find((arg) => new RegExp(tools.actions[purpose]).test(arg));
    if (image && invocation.args[0] === "run") return { tool: image, place };
  }
  return undefined;
}

/** The first tool with this purpose that a git hook or CI runs. */
export function findAutomatedTool(repo: Repository, purpose: AutomatedPurpose): ToolRun | undefined {
  const names = new RegExp(tools.actions[purpose], "i");
  for (const { execution, remoteId, place } of listGitHooks(repo)) {
    const found =
      remoteId && servesPurpose(remoteId, purpose) ? { tool: remoteId, place } : findToolRunBy(execution, purpose);
    if (found) return found;
  }
  for (const { uses, data, execution } of listAllWorkflowSteps(repo)) {
    if (data.get("if")?.scalar === false) continue;
    const found = uses && names.test(uses) ? { tool: uses, place: data.place } : findToolRunBy(execution(), purpose);
    if (found) return found;
  }
  for (const { scripts, data } of listOtherPipelines(repo)) {
    const include = data?.get("include");
    if (include && purpose === "secrets" && /Secret-Detection/i.test(joinStrings(include))) {
      return { tool: "GitLab secret detection", place: include.place };
    }
    const found = scripts.map((script) => findToolRunBy(traceScript(repo, script), purpose)).find(Boolean);
    if (found) return found;
  }
  return undefined;
}

/** Hook ids are their tool's name, alone or with a variant: `ruff-format`, `gitleaks-docker`. */
function servesPurpose(id: string, purpose: AutomatedPurpose): boolean {
  const [first = "", ...rest] = id.split("-");
  const use = isKnownTool(id) ? findToolUse({ program: id, args: [] }) : findToolUse({ program: first, args: rest });
  return (
    use?.purposes.includes(purpose) ?? (purpose === "lint" && /lint|fmt|format|clippy/.test(id) && !/commit/.test(id))
  );
}
