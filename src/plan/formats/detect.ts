// Tells a plan's format from its content.
import type { DataNode } from "../../data/data-node.js";
import { findBrokenLimit } from "../../markdown/parse.js";
import { createRefusal, createUnreadableRefusal } from "../notices.js";
import type { Reader, Stored } from "./format.js";
import { FORMATS } from "./index.js";
import { parsePlanJson } from "./json/records.js";
import { listTaskMasterTags, taskMaster } from "./json/task-master.js";
import { countCheckboxes, taskList } from "./markdown/task-list.js";

function detectJsonFormat(root: DataNode): Reader {
  const hasKey = (list: DataNode | undefined, ...keys: string[]): boolean =>
    !!list?.items.some((item) => keys.some((key) => item.get(key)));
  const stories = root.get("userStories");
  const tasks = root.get("tasks");
  if (root.get("schema")?.string?.startsWith("rex/")) return FORMATS.rex;
  if (stories) {
    if (root.get("projectName") || hasKey(stories, "dependencies", "workflow")) return FORMATS.raffaello;
    return root.get("project") && !root.get("name") && !hasKey(stories, "dependsOn")
      ? FORMATS.ralph
      : FORMATS["prd-json"];
  }
  if (root.get("phases")) return FORMATS.phased;
  if (root.get("version")?.scalar === 1 && tasks && (tasks.items.length === 0 || hasKey(tasks, "created_at")))
    return FORMATS.queue;
  const isTaskMaster = listTaskMasterTags(root).some(
    ({ tag, list }) =>
      hasKey(list, "testStrategy") ||
      ((tag === "master" || hasKey(list, "subtasks", "details")) &&
        list.items.every((item) => /^\d+$/.test(String(item.get("id")?.scalar)) && !item.get("passes"))),
  );
  return isTaskMaster ? taskMaster : FORMATS["prd-json"];
}

const BLANK_OR_COMMENT = /\s+|\/\/.*|\/\*[\s\S]*?\*\//y;

export function startsLikeJson(text: string): boolean {
  let at = 0;
  for (BLANK_OR_COMMENT.lastIndex = 0; BLANK_OR_COMMENT.test(text); ) at = BLANK_OR_COMMENT.lastIndex;
  return /^(\{\s*(["'/}]|\w+\s*:|$)|\[\s*([{\]]|$))/.test(text.slice(at));
}

export function detectFormat(stored: Stored): Reader {
  const source = stored.get("");
  if (!source) return FORMATS["dr-done"];
  const { text, path } = source;
  if (text.trim() === "") throw createRefusal({ file: path }, "the file is empty.");
  if (startsLikeJson(text) || /\.jsonc?$/i.test(path)) return detectJsonFormat(parsePlanJson(source));

  const isMarkdownName = /\.(md|markdown)$/i.test(path);
  if (!isMarkdownName && /^hats:/m.test(text))
    throw createRefusal({ file: path }, "this is a hat preset, which has roles and events but no tasks.");
  if (!isMarkdownName && /^checks:(?:\s|#.*\n)*(\[|- )/m.test(text)) return FORMATS.checks;
  const limit = findBrokenLimit(source);
  if (limit) throw createUnreadableRefusal(source, limit);
  if (
    /^###[^\S\n]*T\d+\b.*\n+(?:[-*] )?\**(status|size)\**:/im.test(text) ||
    (/^###[^\S\n]*T\d{3}:/m.test(text) && /^\*\*Deliverables/m.test(text))
  )
    return FORMATS.v2;

  // A PRD's criteria may be numbered checkboxes too, but they stand under a label.
  const { numbered, all } = countCheckboxes(source);
  const hasStories = /^[ \t#*_-]*acceptance (criteria|scenarios)\W*$|^#+ \W*US-?\d|<!-- agentlint/im.test(text);
  const isList =
    numbered > 0
      ? numbered * 4 >= all || /\] T\d{3}\b/.test(text)
      : all > 0 && /(^|[\\/])(tasks?|todo)\.md$/i.test(path);
  return isList &&
    (!hasStories ||
      (numbered * 2 > all && /^[ \t]*[-*] \[.\] \**T\d{3}/m.test(text)) ||
      (/tasks\.md$/i.test(path) && numbered > 0))
    ? taskList
    : FORMATS.prd;
}

/** The format whose runner will be handed a file. Its place can say so, whatever its content resembles. */
export function detectIntendedFormat(path: string, detected: Reader, json: DataNode | undefined): Reader | undefined {
  if (detected === FORMATS["prd-json"] && !/prd[^/]*$/i.test(path) && !json?.get("userStories")) return undefined;
  // A phased plan of the kind that an agent reads by itself names its `project`.
  const isNested =
    json?.get("phases")?.items.some((phase) => phase.get("userStories")) &&
    !json?.get("metadata", "agentlint") &&
    (!json?.get("project") || path.endsWith("tasks/prd.json"));
  const isTuis =
    (detected === FORMATS.raffaello && !json?.get("projectName") && !json?.get("project")) ||
    isNested ||
    (detected === taskMaster && /prd\.json$/.test(path));
  if (isTuis) return FORMATS["prd-json"];
  return /\.ralphie\/specs\//.test(path) && detected !== taskMaster ? FORMATS.v2 : detected;
}

/** For a file whose content tells nothing, because it does not parse. */
export function guessFormatByName(path: string): Reader | undefined {
  return /\.jsonc?$/.test(path) ? FORMATS["prd-json"] : undefined;
}
