import { dedupeBy } from "../text/collections.js";
import type { Gate, Task } from "./model.js";

/** Where a format shows each task's gates: among its criteria, in its Verify command, or once for the whole plan. */
export type GateStyle = "criteria" | "verify" | "shared";

export const UI_TAG = "ui";

export function toCommandGate(text: string): Gate {
  return { text: text.trim(), isCommand: true, uiOnly: false };
}

export function dedupeGates(gates: readonly Gate[]): Gate[] {
  const universal = new Set(gates.flatMap(({ text, uiOnly }) => (uiOnly ? [] : text)));
  return dedupeBy(
    gates.filter(({ text, uiOnly }) => !uiOnly || !universal.has(text)),
    ({ text }) => text,
  );
}

export function selectGates(task: Pick<Task, "tags">, gates: readonly Gate[]): Gate[] {
  const isUi = task.tags.some((tag) => tag.toLowerCase() === UI_TAG);
  return [...gates.filter(({ uiOnly }) => !uiOnly), ...gates.filter(({ uiOnly }) => uiOnly && isUi)];
}

export function asCriterion({ text, isCommand }: Gate): string {
  return isCommand ? `${text} passes` : text;
}

function normaliseCriterion(criterion: string): string {
  return criterion.replaceAll("`", "").replace(/\s+/g, " ").replace(/\.$/, "").trim().toLowerCase();
}

export function omitGateCriteria(criteria: readonly string[], gates: readonly Gate[]): string[] {
  const spellings = new Set(
    gates.flatMap((gate) => [normaliseCriterion(asCriterion(gate)), normaliseCriterion(gate.text)]),
  );
  return criteria.filter((criterion) => !spellings.has(normaliseCriterion(criterion)));
}

/** The checks that a format of this style lists among a task's criteria. */
function selectListedGates(task: Task, gates: readonly Gate[], style: GateStyle): Gate[] {
  if (style === "shared") return [];
  if (style === "verify") return selectGates(task, gates).filter(({ isCommand }) => !isCommand);
  const own = selectGates(task, gates);
  return task.verify && !own.some(({ text }) => text === task.verify) ? [toCommandGate(task.verify), ...own] : own;
}

/** `a; b` or `cd x` would change what the commands after it mean. */
function asOperand(command: string): string {
  return /;|\|\||(^|&&\s*)(cd|export|source) /.test(command) && !/^\(.*\)$/.test(command) ? `(${command})` : command;
}

function listCommands(task: Task, gates: readonly Gate[]): string[] {
  return selectGates(task, gates).flatMap(({ text, isCommand }) => (isCommand ? text : []));
}

/** A task as a format shows it, with each gate on it once. */
export function addGates(task: Task, gates: readonly Gate[], style: GateStyle): Task {
  const listed = selectListedGates(task, gates, style);
  const criteria = [...omitGateCriteria(task.criteria, listed), ...listed.map(asCriterion)];
  if (style !== "verify") return { ...task, criteria };
  const own = task.verify.split("&&").map((part) => part.trim());
  const commands = [task.verify, ...listCommands(task, gates).filter((command) => !own.includes(command))].filter(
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

export function stripGatesFromVerify(task: Task, gates: readonly Gate[], style: GateStyle): string {
  if (style !== "verify") return task.verify;
  const strip = (verify: string, command: string): string => {
    const spelling = [command, asOperand(command)].find((text) => verify === text || verify.endsWith(` && ${text}`));
    return spelling === undefined ? verify : verify.slice(0, -spelling.length).replace(/ && $/, "");
  };
  return listCommands(task, gates).reduceRight(strip, task.verify);
}

export function stripGatesFromCriteria(task: Task, gates: readonly Gate[], style: GateStyle): string[] {
  return omitGateCriteria(task.criteria, selectListedGates(task, gates, style));
}
