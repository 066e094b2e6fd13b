// What a format has no field for, or cannot hold exactly, travels beside the plan as its residue.
// A stored value applies only while the file still shows what we wrote in its place, so edits always win.
import {
  isObject,
  isSameValue,
  type JsonObject,
  type JsonValue,
  omitKeys,
  toCanonicalJson,
} from "../../data/json-value.js";
import { digest } from "../../text/digest.js";
import { type GateStyle, stripGatesFromCriteria, stripGatesFromVerify } from "../gates.js";
import { createPlan, createTask, type Plan, SIZE_POINTS, STATUSES, type Task } from "../model.js";
import { createRefusal } from "../notices.js";

const RESIDUE_VERSION = 1;

const PLAN_FIELDS = [
  "name",
  "goal",
  "context",
  "nonGoals",
  "editBoundary",
  "gates",
  "criteria",
  "notes",
  "branchName",
  "source",
  "extra",
] as const;
/** In this order, since taking the gates off `verify` needs the tags, and taking them off `criteria` needs both. */
const TASK_FIELDS = [
  "title",
  "description",
  "size",
  "dependsOn",
  "status",
  "notes",
  "group",
  "sourceId",
  "extra",
  "tags",
  "verify",
  "criteria",
] as const;

type TaskField = (typeof TASK_FIELDS)[number];

const EMPTY_PLAN = createPlan({});
const EMPTY_TASK = createTask({});

function digestValue(value: unknown): string {
  return digest(8, toCanonicalJson(value));
}

function getShownValue(native: Task, soFar: Task, field: TaskField, plan: Plan, style: GateStyle): unknown {
  if (field === "verify") return stripGatesFromVerify({ ...soFar, verify: native.verify }, plan.gates, style);
  return field === "criteria"
    ? stripGatesFromCriteria({ ...soFar, criteria: native.criteria }, plan.gates, style)
    : native[field];
}

function diffFields<Field extends string>(
  fields: readonly Field[],
  wanted: Record<Field, unknown>,
  empty: Record<Field, unknown>,
  shown: (field: Field) => unknown,
): JsonObject {
  const differing = fields
    .map((field) => [field, shown(field)] as const)
    .filter(([field, value]) => !isSameValue(value, wanted[field]));
  const shownAs = differing
    .filter(([field, value]) => !isSameValue(value, empty[field]))
    .map(([field, value]) => [field, digestValue(value)]);
  return {
    ...Object.fromEntries(differing.map(([field]) => [field, wanted[field]])),
    ...(shownAs.length > 0 && { shownAs: Object.fromEntries(shownAs) }),
  };
}

/** What must be stored for `native`, the plan as its file reads back, to become `plan` again. */
export function captureResidue(plan: Plan, native: Plan, style: GateStyle): JsonObject {
  const byId = new Map(native.tasks.map((task) => [task.id, task]));
  const tasks = plan.tasks.map((task) => {
    const shown = byId.get(task.id) ?? createTask({});
    return [
      task.id,
      diffFields(TASK_FIELDS, task, EMPTY_TASK, (field) => getShownValue(shown, task, field, plan, style)),
    ] as const;
  });
  const stored = tasks.filter(([, fields]) => Object.keys(fields).length > 0);
  return {
    version: RESIDUE_VERSION,
    ...diffFields(PLAN_FIELDS, plan, EMPTY_PLAN, (field) => native[field]),
    ...(stored.length > 0 && { tasks: Object.fromEntries(stored) }),
  };
}

function fits(field: string, value: JsonValue, empty: unknown): boolean {
  if (field === "size") return value === null || (typeof value === "string" && Object.hasOwn(SIZE_POINTS, value));
  if (field === "status") return STATUSES.some((status) => status === value);
  const isGate = (item: JsonValue): boolean =>
    isObject(item) && typeof item.text === "string" && typeof item.isCommand === "boolean";
  if (Array.isArray(empty))
    return Array.isArray(value) && value.every(field === "gates" ? isGate : (item) => typeof item === "string");
  return isObject(empty) ? isObject(value) : typeof value === "string";
}

export function restoreResidue(native: Plan, residue: JsonValue | undefined, style: GateStyle, file: string): Plan {
  if (residue === undefined) return native;
  if (!isObject(residue) || residue.version !== RESIDUE_VERSION) {
    throw createRefusal(
      { file },
      `its agentlint data is not version ${RESIDUE_VERSION}. Update agentlint, or delete that data.`,
    );
  }
  const restore = (stored: JsonValue | undefined, field: string, shown: unknown, empty: unknown): unknown => {
    const value = isObject(stored) ? stored[field] : undefined;
    if (value === undefined || !isObject(stored)) return shown;
    if (!fits(field, value, empty))
      throw createRefusal({ file }, `\`${field}\` in its agentlint data has the wrong type. Correct it, or delete it.`);
    const written = isObject(stored.shownAs) ? stored.shownAs[field] : undefined;
    const isAsWritten = (part: unknown): boolean =>
      written === undefined ? isSameValue(part, empty) : written === digestValue(part);
    if (isAsWritten(shown)) return value;
    if (!isObject(value) || !isObject(shown)) return shown;
    // A key that was added since, such as the time of finishing, is no edit of the others.
    const added = omitKeys(shown, Object.keys(value));
    return isAsWritten(omitKeys(shown, Object.keys(added))) ? { ...value, ...added } : shown;
  };

  const plan = { ...native };
  for (const field of PLAN_FIELDS)
    Object.assign(plan, { [field]: restore(residue, field, native[field], EMPTY_PLAN[field]) });
  const ids = new Set(native.tasks.map(({ id }) => id));
  plan.tasks = native.tasks.map((shown) => {
    const stored =
      isObject(residue.tasks) && Object.hasOwn(residue.tasks, shown.id) ? residue.tasks[shown.id] : undefined;
    const task = { ...shown };
    for (const field of TASK_FIELDS)
      Object.assign(task, {
        [field]: restore(stored, field, getShownValue(shown, task, field, plan, style), EMPTY_TASK[field]),
      });
    // A task that was deleted by hand lives on in stored dependencies, where nobody would think to look.
    return task.dependsOn === shown.dependsOn
      ? task
      : { ...task, dependsOn: task.dependsOn.filter((id) => ids.has(id)) };
  });
  return plan;
}
