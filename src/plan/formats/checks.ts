import { stringify } from "yaml";
import { parseYaml } from "../../data/yaml.js";
import { Unreadable } from "../../text/errors.js";
import { joinParagraphs, shorten, toKebabCase, toOneLine } from "../../text/wording.js";
import { STORY_IDS } from "../ids.js";
import { createPlan, createTask, type Plan, type Task } from "../model.js";
import { createRefusal, createUnreadableRefusal, formatShortList, type Notices } from "../notices.js";
import { readCheckEntry } from "./check-list.js";
import { type Format, getOnlySource, toSingleFile } from "./format.js";
import { getOrigin } from "./json/records.js";
import { pickInOrder } from "./picking.js";

/** The task under which the plan's own criteria are listed. */
const WHOLE_PLAN = "plan";

/** JSON's quoting is valid YAML, and keeps every text a string on one line. */
function quote(text: string): string {
  return stringify(text, { defaultStringType: "QUOTE_DOUBLE", doubleQuotedAsJSON: true, lineWidth: 0 }).trimEnd();
}

function renderEntries({ id, title, criteria }: Pick<Task, "id" | "title" | "criteria">, indent = "  "): string {
  const note = id === WHOLE_PLAN ? "" : `${indent}    note: ${quote(`${id}: ${title}`)}\n`;
  return criteria
    .map((check, index) => `${indent}- ${toKebabCase(id)}-${index + 1}:\n${indent}    check: ${quote(check)}\n${note}`)
    .join("");
}

/** A task without criteria would vanish, so its title is what gets checked. */
function adapt(plan: Plan, notices: Notices): Plan {
  const bare = plan.tasks.filter(({ criteria }) => criteria.length === 0);
  if (bare.length > 0)
    notices.note(`the title is the check for ${formatShortList(bare.map(({ id }) => id))}, for want of criteria`);
  return {
    ...plan,
    tasks: plan.tasks.map((task) => (bare.includes(task) ? { ...task, criteria: [task.title] } : task)),
  };
}

export const checks: Format = {
  name: "checks",
  runner: "Pincenez",
  gateStyle: "criteria",
  ids: { ...STORY_IDS, accepts: /^[A-Za-z]+-?\d[\w.-]*$/ },
  defaultPath: () => "checks.yaml",
  pickNext: pickInOrder,
  demands: {},
  adapt,

  write({ name, goal, criteria, tasks }) {
    const entries = [...tasks, { id: WHOLE_PLAN, title: "", criteria }].map((task) => renderEntries(task));
    return toSingleFile(`context: ${quote(joinParagraphs(toOneLine(name), goal))}\nchecks:\n${entries.join("")}`);
  },

  read(stored, notices) {
    const source = getOnlySource(stored);
    const root = parseYaml(source);
    if (root instanceof Unreadable) throw createUnreadableRefusal(source, root);
    const plan = createPlan({});
    const byNote = new Map<string, Task>();
    for (const item of root.get("checks")?.items ?? []) {
      const { entry, check } = readCheckEntry(item) ?? {};
      if (!entry || check === undefined)
        throw createRefusal(getOrigin(item), "a check must be one id that holds a `check` text.");
      const note = entry.value.get("note")?.string ?? "";
      const [, id, title = ""] = /^(\S+): (.*)$/s.exec(note) ?? [];
      const isOfTask = id !== undefined && entry.key.startsWith(`${toKebabCase(id)}-`);
      const task =
        byNote.get(note) ??
        createTask(isOfTask ? { id, title } : { id: entry.key, title: shorten(check, 100), description: note });
      if (!note && new RegExp(`^${WHOLE_PLAN}-\\d+$`).test(entry.key)) plan.criteria.push(check);
      else if (task.criteria.push(check) === 1) plan.tasks.push(Object.assign(task, { origin: getOrigin(item) }));
      if (isOfTask) byNote.set(note, task);
      const model = entry.value.get("model");
      if (model) task.extra = { model: model.scalar ?? null };
      const unknown = entry.value.keys.filter((key) => !/^(check|note|model)$/.test(key));
      if (unknown.length > 0) notices.warn(`${unknown.join(", ")} is not a field of a check`, getOrigin(item));
    }
    const [first = "", ...rest] = (root.get("context")?.string ?? "").split("\n\n");
    const isOurs = byNote.size > 0;
    return {
      plan: {
        ...plan,
        ...(isOurs ? { name: first, goal: rest.join("\n\n") } : { context: joinParagraphs(first, ...rest) }),
      },
    };
  },

  add({ stored, task }) {
    const source = getOnlySource(stored);
    const root = parseYaml(source);
    const last = root instanceof Unreadable ? undefined : root.get("checks")?.items.at(-1);
    const indent = last && /^( *)- /.exec(source.slice(source.lineAt(last.place.start)))?.[1];
    if (!last || indent === undefined)
      throw createRefusal({ file: source.path }, "its checks are not a block list, so add the check by hand.");
    const end = source.lineAt(last.place.start + source.slice(last.place).trimEnd().length).end;
    const added = renderEntries({ ...task, criteria: task.criteria.length > 0 ? task.criteria : [task.title] }, indent);
    return toSingleFile(`${source.text.slice(0, end)}\n${added}${source.text.slice(end + 1)}`);
  },
};
