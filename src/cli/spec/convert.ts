import type { Stored } from "../../plan/formats/format.js";
import { FORMATS } from "../../plan/formats/index.js";
import { commandGate } from "../../plan/gates.js";
import { Notices } from "../../plan/notices.js";
import { loadInput } from "../../plan/store/load.js";
import { type DependencyMode, gated, ordered } from "../../plan/store/prepare.js";
import { render } from "../../plan/store/save.js";
import { loadStored } from "../../plan/store/storage.js";
import { findTarget } from "../../plan/store/target.js";
import { qualityCommands } from "../../repo/commands/project-commands.js";
import { Repository } from "../../repo/repository.js";
import { listOf } from "../../text/wording.js";
import { readStandardInput } from "../standard-input.js";
import { emitPlan, type PlanOutputFlags } from "./plan-output.js";

interface ConvertFlags extends PlanOutputFlags {
  deps: DependencyMode;
  tag?: string;
}

export async function convertCommand(file: string, flags: ConvertFlags): Promise<void> {
  const notices = new Notices();
  const path = file === "-" ? undefined : file;
  const input = loadInput(path === undefined ? await standardInput() : loadStored(path), path, notices, flags);
  const plan = { ...ordered(input, flags.deps, notices), ...(flags.branch && { branchName: flags.branch }) };
  const format = FORMATS[flags.to];
  const target = findTarget(plan, { ...flags, format });

  const isRawMaterial = input.format.isDocument === true && !input.isOurs;
  const hasGates = [plan, target.existing?.plan].some((other) => other?.gates.some(({ isCommand }) => isCommand));
  const commands = flags.gate ?? (isRawMaterial && !hasGates ? await findGates(notices, path !== undefined) : []);
  // Gates that came from a flag or the repository last time are not in the source, and are still wanted.
  const earlier =
    plan.gates.some(({ isCommand }) => isCommand) || flags.gate ? [] : (target.existing?.plan.gates ?? []);
  await emitPlan(
    render(gated(plan, [...earlier, ...commands.map(commandGate)], isRawMaterial, notices), format, target, notices),
    notices,
  );
}

async function standardInput(): Promise<Stored> {
  return new Map([["", await readStandardInput()]]);
}

async function findGates(notices: Notices, canAsk: boolean): Promise<string[]> {
  const found = qualityCommands(await Repository.open("."));
  if (found.length > 0) {
    notices.note(
      `the source names no gate commands, so this repository's are used: ${listOf(found.map((command) => `\`${command}\``))}`,
    );
    return found;
  }
  if (canAsk && process.stdin.isTTY && process.stderr.isTTY) {
    const { Prompter } = await import("../../wizard/prompter.js");
    const asked = await new Prompter({ input: process.stdin, output: process.stderr }).list(
      "No quality gates were found. A command that every story must pass",
    );
    if (asked.length > 0) return asked;
  }
  notices.warn("no quality gates were found in the source or in this repository; give one with --gate");
  return [];
}
