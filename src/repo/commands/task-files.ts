// Readers for the files that define make targets, just recipes and Task tasks.
import type { DataNode } from "../../data/data-node.js";
import { parseYaml } from "../../data/yaml.js";
import { getParent, joinPath } from "../../system/paths.js";
import { memoizeByKey } from "../../text/collections.js";
import type { Place, SourceText } from "../../text/source-text.js";
import type { Repository } from "../repository.js";
import { isVariable } from "./invocation.js";

export interface Task {
  script: string;
  needs: string[];
  place: Place;
}

export interface TaskFile {
  /** In the order of definition, so the first is the default. */
  tasks: Map<string, Task>;
  /** It can define tasks that we cannot list: through patterns, variables or files we do not have. */
  isOpen: boolean;
}

interface Parsed extends TaskFile {
  includes: string[];
}

function followIncludes(parse: (source: SourceText) => Parsed): (repo: Repository, path: string) => TaskFile {
  return memoizeByKey((repo: Repository, path: string): TaskFile => {
    const merged: TaskFile = { tasks: new Map(), isOpen: false };
    const paths = new Set([path]);
    for (const current of paths) {
      const source = repo.files.isFile(current) ? repo.read(current) : undefined;
      const parsed = source && parse(source);
      merged.isOpen ||= !parsed || parsed.isOpen;
      for (const [name, task] of parsed?.tasks ?? []) if (!merged.tasks.has(name)) merged.tasks.set(name, task);
      for (const included of parsed?.includes ?? []) {
        if (isVariable(included)) merged.isOpen = true;
        else if (!/(^|\/)\.env/.test(included)) paths.add(joinPath(getParent(path), included));
      }
    }
    return merged;
  });
}

function getRecipe(text: string): string {
  return text.replace(/^[ \t]*[@+-]*/gm, "");
}

export const readMakefile = followIncludes((source) => {
  const { text } = source;
  const variables = new Map(
    [...text.matchAll(/^(\w+)[ \t]*[:?]?=[ \t]*(.*)/gm)].map(([, name, value]) => [name, value]),
  );
  const expand = (script: string): string =>
    script.replace(/\$[({](\w+)[)}]/g, (whole, name: string) =>
      name === "MAKE" ? "make" : (variables.get(name) ?? whole),
    );
  const tasks = new Map<string, Task>();
  let isOpen = /\$\(eval /.test(text);
  for (const rule of text.matchAll(
    /^([^\s#:=][^#:=\n]*)::?(?![:=])((?:.*\\\n)*.*)((?:\n(?:\t.*|#.*|if\w+ .*|else.*|endif|(?=\n)))*)/gm,
  )) {
    const [prerequisites = "", inline = ""] = (rule[2] ?? "").replace(/#.*/, "").split(";");
    const needs = prerequisites.includes("=")
      ? []
      : expand(prerequisites)
          .split(/[\s\\|]+/)
          .filter(Boolean);
    const script = expand(getRecipe(inline + rule[3])).replaceAll("$$", "$");
    for (const name of expand(rule[1] ?? "")
      .trim()
      .split(/\s+/)) {
      // A pattern with an extension builds files; one without can stand for any name.
      if (/[%$]/.test(name) || name === ".DEFAULT") isOpen ||= !/[./]/.test(name.slice(1));
      else if (!name.startsWith(".")) {
        const earlier = tasks.get(name);
        const place = earlier?.place ?? source.lineAt(rule.index);
        tasks.set(name, {
          script: (earlier?.script ?? "") + script,
          needs: [...(earlier?.needs ?? []), ...needs],
          place,
        });
      }
    }
  }
  const includes = [...text.matchAll(/^[-s]?include[ \t]+([^#\n]+)/gm)].flatMap(([, names = ""]) =>
    names.trim().split(/\s+/),
  );
  return { tasks, isOpen, includes };
});

export const readJustfile = followIncludes((source) => {
  const { text } = source;
  const tasks = new Map<string, Task>();
  for (const recipe of text.matchAll(
    /^@?([\w-]+)(?:[ \t](?:[^:\n"']|"[^"\n]*"|'[^'\n]*')*)?:(?!=)(.*)((?:\n(?:[ \t].*|(?=\n)))*)/gm,
  )) {
    const needs = (recipe[2] ?? "").replace(/#.*/, "").match(/[\w-]+/g) ?? [];
    tasks.set(recipe[1] ?? "", { script: getRecipe(recipe[3] ?? ""), needs, place: source.lineAt(recipe.index) });
  }
  for (const { 1: alias = "", 2: target = "", index } of text.matchAll(
    /^alias[ \t]+([\w-]+)[ \t]*:=[ \t]*([\w-]+)/gm,
  )) {
    tasks.set(alias, { script: "", needs: [target], place: source.lineAt(index) });
  }
  const includes = [...text.matchAll(/^import\??[ \t]+["']([^"'\n]+)/gm)].map(([, path = ""]) => path);
  return { tasks, isOpen: /^(mod\??[ \t]|set fallback)/m.test(text), includes };
});

export const readTaskfile = memoizeByKey((repo: Repository, path: string): TaskFile => {
  const data = repo.load("manifests", path, parseYaml);
  const tasks = new Map<string, Task>();
  for (const { key, keyPlace, value } of data?.get("tasks")?.entries ?? []) {
    const steps: DataNode[] = [value, ...value.items, ...(value.get("cmds")?.items ?? [])];
    const script = steps.flatMap((step) => step.string ?? step.get("cmd")?.string ?? []).join("\n");
    const called = [...steps, ...(value.get("deps")?.items ?? [])].flatMap((step) => step.get("task")?.string ?? []);
    const task = { script, needs: [...(value.get("deps")?.strings ?? []), ...called], place: keyPlace };
    for (const name of [key, ...(value.get("aliases")?.strings ?? [])]) tasks.set(name, task);
  }
  return { tasks, isOpen: !data || !!data.get("includes") || [...tasks.keys()].some(isVariable) };
});
