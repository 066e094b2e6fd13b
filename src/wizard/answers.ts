// What an interview collects. The same shape is an answers file and a saved draft.
import type { DataNode } from "../data/data-node.js";
import { parseJson } from "../data/json.js";
import { parseYaml } from "../data/yaml.js";
import { originOf } from "../plan/formats/json/records.js";
import type { Size } from "../plan/model.js";
import { refusal, unreadable } from "../plan/notices.js";
import { sizeOf } from "../plan/words.js";
import { Unreadable } from "../text/errors.js";
import type { SourceText } from "../text/source-text.js";
import { listOf, nearMiss } from "../text/wording.js";

export const ANSWERS_VERSION = 1;

export interface TaskAnswers {
  title: string;
  /** Its id in the PRD, or a name for other tasks to depend on. */
  id?: string;
  deliverables?: string[];
  verify?: string;
  size?: Size;
  /** Ids, or positions counted from 1. When absent, it follows the task before. */
  dependsOn?: string[];
}

export interface GapAnswer {
  gap: string;
  action: "revise" | "accept" | "task";
  /** The criterion that closes the gap, the reason to accept it, or the title of its task. */
  text?: string;
}

/** A key that is absent has not been asked yet. */
export interface Answers {
  name?: string;
  goal?: string;
  from?: string;
  projectType?: string;
  stack?: string;
  useCase?: string;
  testing?: string;
  integrations?: string[];
  auth?: string;
  priority?: string;
  nonGoals?: string[];
  editBoundary?: string[];
  gates?: string[];
  criteria?: string[];
  tasks?: TaskAnswers[];
  /** In a draft: no more tasks are to be entered. */
  hasAllTasks?: boolean;
  gaps?: GapAnswer[];
}

type Read<T> = (node: DataNode, key: string) => T;

function wrong(node: DataNode, key: string, expected: string): never {
  throw refusal(originOf(node), `\`${key}\` must be ${expected}.`);
}

const text: Read<string> = (node, key) =>
  node.scalar === undefined ? wrong(node, key, "a text") : String(node.scalar ?? "");
const texts: Read<string[]> = (node, key) =>
  node.isMap
    ? wrong(node, key, "a list of texts")
    : (node.scalar === undefined ? node.items : [node]).map((item) => text(item, key)).filter(Boolean);

function object<T extends object>(fields: { [Key in keyof T]-?: Read<T[Key]> }, required: string[] = []): Read<T> {
  return (node, name) => {
    if (!node.isMap) return wrong(node, name, "an object");
    const missing = required.filter((key) => !node.get(key)?.scalar);
    if (missing.length > 0)
      throw refusal(originOf(node), `this entry of \`${name}\` needs ${listOf(missing.map((key) => `\`${key}\``))}.`);
    const entries = node.entries.map(({ key, keyPlace, value }) => {
      if (Object.hasOwn(fields, key)) return [key, fields[key as keyof T](value, key)];
      const near = nearMiss(key, Object.keys(fields));
      const at = { file: keyPlace.source.path, line: keyPlace.source.position(keyPlace.start).line };
      throw refusal(
        at,
        `\`${key}\` is not a known answer. ${near ? `Did you mean \`${near}\`?` : `The keys are ${Object.keys(fields).join(", ")}.`}`,
      );
    });
    return Object.fromEntries(entries);
  };
}

function listOfObjects<T>(read: Read<T>): Read<T[]> {
  return (node, key) =>
    node.isMap || node.scalar !== undefined ? wrong(node, key, "a list") : node.items.map((item) => read(item, key));
}

const readTask = object<TaskAnswers>(
  {
    title: text,
    id: text,
    deliverables: texts,
    verify: text,
    size: (node, key) => sizeOf(text(node, key)) ?? wrong(node, key, "S, M or L"),
    dependsOn: texts,
  },
  ["title"],
);

const readGap = object<GapAnswer>(
  {
    gap: text,
    action: (node, key) =>
      (["revise", "accept", "task"] as const).find((action) => action === node.string) ??
      wrong(node, key, "revise, accept or task"),
    text,
  },
  ["gap", "action"],
);

const readAll = object<Answers & { version?: number }>({
  version: (node, key) =>
    node.scalar === ANSWERS_VERSION ? ANSWERS_VERSION : wrong(node, key, String(ANSWERS_VERSION)),
  name: text,
  goal: text,
  from: text,
  projectType: text,
  stack: text,
  useCase: text,
  testing: text,
  integrations: texts,
  auth: text,
  priority: text,
  nonGoals: texts,
  editBoundary: texts,
  gates: texts,
  criteria: texts,
  tasks: listOfObjects(readTask),
  hasAllTasks: (node) => node.scalar === true,
  gaps: listOfObjects(readGap),
});

export function readAnswers(source: SourceText): Answers {
  const data = /^\s*[{/]/.test(source.text) ? parseJson(source, true) : parseYaml(source);
  if (data instanceof Unreadable) throw unreadable(source, data);
  const { version: _, ...answers } = readAll(data, "the answers");
  return answers;
}
