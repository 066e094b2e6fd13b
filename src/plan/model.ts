import type { JsonObject } from "../data/json-value.js";

export const STATUSES = ["pending", "in_progress", "done", "failed", "blocked", "cancelled"] as const;
export type Status = (typeof STATUSES)[number];

export const SIZE_POINTS = { S: 1, M: 2, L: 4 };
export const POINTS_PER_ITERATION = 4;
export type Size = keyof typeof SIZE_POINTS;

/** Where a task was read from. Lines count from 1. */
export interface Origin {
  file: string;
  line: number;
  /** Its last line, in a text format. */
  endLine?: number;
  /** The line that states its dependencies. */
  dependsOnLine?: number;
}

export interface Task {
  id: string;
  title: string;
  description: string;
  /** Its own criteria. The plan's gates are added only when it is written. */
  criteria: string[];
  size: Size | null;
  dependsOn: string[];
  /** A shell command that proves it done. */
  verify: string;
  status: Status;
  notes: string;
  tags: string[];
  /** The epic or phase that it belongs to. */
  group: string;
  /** What its source called it, where `id` had to differ. */
  sourceId: string;
  /** Keys of its source that have no place in this model. */
  extra: JsonObject;
  /** We numbered it, so its id says nothing about which story it is. */
  hasGeneratedId?: boolean;
  origin?: Origin;
}

/** A check that every story, or every UI story, must pass. */
export interface Gate {
  text: string;
  /** `text` is a shell command. Otherwise it is prose, and is never run. */
  isCommand: boolean;
  uiOnly: boolean;
}

export interface Plan {
  name: string;
  goal: string;
  context: string;
  nonGoals: string[];
  /** The paths or globs that the work may change. */
  editBoundary: string[];
  gates: Gate[];
  /** For the plan as a whole. */
  criteria: string[];
  notes: string;
  branchName: string;
  /** The document that it was made from, relative to the plan's own folder. */
  source: string;
  extra: JsonObject;
  tasks: Task[];
}

export function createTask(fields: Partial<Task>): Task {
  return {
    id: "",
    title: "",
    description: "",
    criteria: [],
    size: null,
    dependsOn: [],
    verify: "",
    status: "pending",
    notes: "",
    tags: [],
    group: "",
    sourceId: "",
    extra: {},
    ...fields,
  };
}

export function createPlan(fields: Partial<Plan>): Plan {
  return {
    name: "",
    goal: "",
    context: "",
    nonGoals: [],
    editBoundary: [],
    gates: [],
    criteria: [],
    notes: "",
    branchName: "",
    source: "",
    extra: {},
    tasks: [],
    ...fields,
  };
}

export function isOpen({ status }: Pick<Task, "status">): boolean {
  return status !== "done" && status !== "cancelled";
}
