import { uniqueBy } from "../text/collections.js";
import type { Gate, Task } from "./model.js";

/** Where a format shows each task's gates: among its criteria, in its Verify command, or once for the whole plan. */
export type GateStyle = "criteria" | "verify" | "shared";

export const UI_TAG = "ui";

export function commandGate(text: string): Gate {
  return { text: text.trim(), isCommand: true, uiOnly: false };
}

export function distinctGates(gates: readonly Gate[]): Gate[] {
  const universal = new Set(gates.flatMap(({ text, uiOnly }) => (uiOnly ? [] : text)));
  return uniqueBy(
    gates.filter(({ text, uiOnly }) => !uiOnly || !universal.has(text)),
    ({ text }) => text,
  );
}

export function gatesFor(task: Pick<Task, "tags">, gates: readonly Gate[]): Gate[] {
  const isUi = task.tags.some((tag) => tag.toLowerCase() === UI_TAG);
  return [...gates.filter(({ uiOnly }) => !uiOnly), ...gates.filter(({ uiOnly }) => uiOnly && isUi)];
}

export function asCriterion({ text, isCommand }: Gate): string {
  return isCommand ? `${text} passes` : text;
}

function comparable(criterion: string): string {
  return criterion.replaceAll("`", "").replace(/\s+/g, " ").replace(/\.$/, "").trim().toLowerCase();
}

export function withoutGateCriteria(criteria: readonly string[], gates: readonly Gate[]): string[] {
  const spellings = new Set(gates.flatMap((gate) => [comparable(asCriterion(gate)), comparable(gate.text)]));
  return criteria.filter((criterion) => !spellings.has(comparable(criterion)));
}

/** The checks that a format of this style lists among a task's criteria. */
function listedGates(task: Task, gates: readonly Gate[], style: GateStyle): Gate[] {
  if (style === "shared") return [];
  if (style === "verify") return gatesFor(task, gates).filter(({ isCommand }) => !isCommand);
  const own = gatesFor(task, gates);
  return task.verify && !own.some(({ text }) => text === task.verify) ? [commandGate(task.verify), ...own] : own;
}

/** `a; b` or `cd x` would change what the commands after it mean. */
function asOperand(command: string): string {
  return /;|\|\||(^|&&\s*)(cd|export|source) /.test(command) && !/^\(.*\)$/.test(command) ? `(${command})` : command;
}

function commandsFor(task: Task, gates: readonly Gate[]): string[] {
  return gatesFor(task, gates).flatMap(({ text, isCommand }) => (isCommand ? text : []));
}

/** A task as a format shows it, with each gate on it once. */
export function withGates(task: Task, gates: readonly Gate[], style: GateStyle): Task {
  const listed = listedGates(task, gates, style);
  const criteria = [...withoutGateCriteria(task.criteria, listed), ...listed.map(asCriterion)];
  if (style !== "verify") return { ...task, criteria };
  const own = task.verify.split("&&").map((part) => part.trim());
  const commands = [task.verify, ...commandsFor(task, gates).filter((command) => !own.includes(command))].filter(
    Boolean,
  );
  return {
    ...task,
    criteria,
    verify: commands
      .map((command, index) =>
        index < commands.length - 1 || (/;|\|\|/.test(command) && index > 0) ? asOperand(command) : command,
      )
      .join(" && "),
  };
}

export function verifyWithoutGates(task: Task, gates: readonly Gate[], style: GateStyle): string {
  if (style !== "verify") return task.verify;
  const strip = (verify: string, command: string): string => {
    const spelling = [command, asOperand(command)].find((text) => verify === text || verify.endsWith(` && ${text}`));
    return spelling === undefined ? verify : verify.slice(0, -spelling.length).replace(/ && $/, "");
  };
  return commandsFor(task, gates).reduceRight(strip, task.verify);
}

export function criteriaWithoutGates(task: Task, gates: readonly Gate[], style: GateStyle): string[] {
  return withoutGateCriteria(task.criteria, listedGates(task, gates, style));
}
