// The place that a plan is written to, and what is there already.
import { existsSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { InputError } from "../../text/errors.js";
import { kebab, listOf } from "../../text/wording.js";
import type { Format } from "../formats/format.js";
import { ACTIVE_SPECS } from "../formats/markdown/v2.js";
import type { Plan } from "../model.js";
import { Notices } from "../notices.js";
import { type LoadedPlan, readPlan } from "./codec.js";
import { activeSpecs } from "./locate.js";
import { isFolder, loadStored, planFolder, withSlashes } from "./storage.js";

export interface TargetOptions {
  format: Format;
  /** A path, or "-" for standard output. */
  output?: string;
  force?: boolean;
}

export interface Target {
  /** Undefined for standard output. */
  path?: string;
  /** The folder that the plan's own paths start from. */
  folder: string;
  /** The plan to merge onto. */
  existing?: LoadedPlan;
  /** Other active specs, which must make way. */
  displaced: string[];
}

export function slugOf({ name }: Pick<Plan, "name">): string {
  return kebab(name) || "plan";
}

/** `plan.source` is from the working directory here. */
export function findTarget(plan: Plan, { format, output, force }: TargetOptions): Target {
  if (output === "-") {
    if (format.isFolder)
      throw new InputError(`${format.name} is a folder of files, so it cannot go to standard output`);
    return { folder: ".", displaced: [] };
  }
  const usual = format.defaultPath(slugOf(plan), existsSync);
  const isIntoFolder = output !== undefined && !format.isFolder && (isFolder(output) || /[\\/]$/.test(output));
  const wanted = withSlashes(isIntoFolder ? join(output, usual.replace(/.*\//, "")) : planFolder(output ?? usual));
  const others =
    resolve(dirname(wanted)) === resolve(ACTIVE_SPECS)
      ? activeSpecs().filter((other) => resolve(other) !== resolve(wanted))
      : [];

  // A spec keeps its file when its title changes.
  const path =
    (output === undefined &&
      !force &&
      !existsSync(wanted) &&
      others.find((other) => continues(plan, other, format, peek(other)))) ||
    wanted;
  const displaced = others.filter((other) => other !== path);
  if (displaced.length > 0 && !force) {
    throw new InputError(
      `Ralphie allows one active spec, and ${listOf(displaced)} is active. Archive it first, or use --force to move it aside.`,
    );
  }
  const folder = format.isFolder ? path : dirname(path);
  if (!existsSync(path) || force) return { path, folder, displaced };

  const existing = peek(path);
  const isEmpty = typeof existing !== "string" && existing.plan.tasks.length === 0 && existing.format === format;
  if (typeof existing !== "string" && (isEmpty || continues(plan, path, format, existing)))
    return { path, folder, existing, displaced };
  const what =
    typeof existing === "string"
      ? `cannot be read as a plan (${existing.replace(/\.$/, "")})`
      : `holds another plan${existing.plan.name && `, "${existing.plan.name}"`}`;
  const isHandWritten = typeof existing !== "string" && existing.format.isDocument && !existing.isOurs;
  throw new InputError(
    `${path} ${isHandWritten ? "is a document that we did not write" : what}. Choose another place with -o, or replace it with --force.`,
  );
}

/** The plan at a path, or why it is none. */
function peek(path: string): LoadedPlan | string {
  try {
    return readPlan(loadStored(path), new Notices());
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** Whether `plan` is a new version of the existing one. A document of the user's is never rewritten from our model of it. */
function continues(plan: Plan, path: string, format: Format, existing: LoadedPlan | string): boolean {
  if (typeof existing === "string" || (existing.format.isDocument && !existing.isOurs)) return false;
  const { name, source } = existing.plan;
  const isSameSource =
    plan.source !== "" &&
    source !== "" &&
    resolve(format.isFolder ? path : dirname(path), source) === resolve(plan.source);
  const isSameFile = plan.tasks.some(({ origin }) => origin && resolve(origin.file) === resolve(path));
  return (
    isSameSource ||
    isSameFile ||
    (name !== "" && slugOf({ name }) === slugOf(plan) && (kebab(name) !== "" || name === plan.name))
  );
}

export function sourceFrom({ folder }: Target, source: string): string {
  return source && withSlashes(relative(folder, source));
}
