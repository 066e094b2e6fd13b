import type { JsonObject, JsonValue } from "../../data/json-value.js";
import type { SourceText } from "../../text/source-text.js";
import type { GateStyle } from "../gates.js";
import type { IdStyle } from "../ids.js";
import type { Plan, Task } from "../model.js";
import type { Notices } from "../notices.js";

/** A plan as it is stored. Most formats are one file, under the key "". A folder's files are under their paths in it. */
export type Stored = ReadonlyMap<string, SourceText>;
export type Files = Map<string, string>;

export interface Reading {
  /** As the runner would see it. */
  plan: Plan;
  /** Our own data, where the file has some. */
  residue?: JsonValue;
  /** Set for a document or task list that says nothing about the order of its tasks. */
  isUnordered?: boolean;
  /** The ids of finished tasks that the runner has moved elsewhere. They are not free. */
  retiredIds?: string[];
}

export interface ReadOptions {
  /** Of a Task Master file, read only this tag. */
  tag?: string;
}

export interface Addition {
  /** The plan as it is now, and how it is stored. */
  plan: Plan;
  stored: Stored;
  task: Task;
  options: ReadOptions;
  /** For a format that we can write: all of it written afresh with the task last, to take the task's own part from. */
  rewritten: () => Files;
}

export interface Reader {
  name: string;
  /** A document or a task list is raw material for a plan, and may still need gates and an order. */
  isDocument?: boolean;
  gateStyle: GateStyle;
  ids: IdStyle;
  read(stored: Stored, notices: Notices, options: ReadOptions): Reading;
  /** The files that change when a task is added. Everything else in them stays as it is. */
  add(addition: Addition): Files;
}

export interface WriteContext {
  /** Absent in the trial run that finds out what the residue is. */
  residue?: JsonObject;
  /** What is being merged onto. */
  previous?: { plan: Plan; stored: Stored };
}

export interface Format extends Reader {
  runner: string;
  /** Where its runner looks. `exists` tests a path from the working directory. */
  defaultPath(slug: string, exists: (path: string) => boolean): string;
  /** Where the residue is kept, for the user to read. Absent if the format cannot keep one. */
  residuePlace?: string;
  isFolder?: boolean;
  /** Fills in what the runner needs and the plan lacks, and refuses what it cannot take. */
  adapt?(plan: Plan, notices: Notices): Plan;
  /** The tasks come with their gates on, in dependency order. */
  write(plan: Plan, context: WriteContext): Files;
  /** Files that the runner also needs, by their path from the plan's folder. One that exists is left alone. */
  companions?(plan: Plan): Files;
}

export function oneFile(text: string): Files {
  return new Map([["", text]]);
}

export function onlySource(stored: Stored): SourceText {
  const source = stored.get("");
  if (!source) throw new Error("a format of one file was given a folder");
  return source;
}
