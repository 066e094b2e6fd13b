// Readers for the files that define make targets, just recipes and Task tasks.
import type { DataNode } from "../../data/data-node.js";
import { parseYaml } from "../../data/yaml.js";
import { getParent, joinPath } from "../../system/paths.js";
import { memoizeByKey } from "../../text/collections.js";
import type { SourceText } from "../../text/source-text.js";
import type { Repository } from "../repository.js";
import { isVariable } from "./invocation.js";
import { parseJustfile } from "./readers/justfile.js";
import { parseMakefile } from "./readers/makefile.js";
import type { ParsedTaskFile, Task, TaskFile } from "./readers/task-file.js";

/** make looks for an included file beside the first one, and just beside the one that imports it. */
function followIncludes(
  parse: (source: SourceText) => ParsedTaskFile,
  base: "first" | "including",
): (repo: Repository, path: string) => TaskFile {
  return memoizeByKey((repo: Repository, path: string): TaskFile => {
    const merged: TaskFile = { tasks: new Map(), patterns: [], isOpen: false };
    const paths = new Set([path]);
    for (const current of paths) {
      const source = repo.files.isFile(current) ? repo.read(current) : undefined;
      const parsed = source && parse(source);
      merged.isOpen ||= !parsed || parsed.isOpen;
      merged.patterns = merged.patterns.concat(parsed?.patterns ?? []);
      for (const [name, task] of parsed?.tasks ?? []) if (!merged.tasks.has(name)) merged.tasks.set(name, task);
      for (const included of parsed?.includes ?? []) {
        if (isVariable(included) || /^[/~]/.test(included)) merged.isOpen = true;
        else if (!/(^|\/)\.env/.test(included))
          paths.add(joinPath(getParent(base === "first" ? path : current), included));
      }
    }
    return merged;
  });
}

export const readMakefile = followIncludes(parseMakefile, "first");
export const readJustfile = followIncludes(parseJustfile, "including");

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
  // `<<` merges in tasks from elsewhere in the file, and counts as a variable here.
  const isOpen = !data?.get("tasks") || !!data.get("includes") || [...tasks.keys()].some(isVariable);
  return { tasks, patterns: [], isOpen };
});
