// The prompt for one task, from a Handlebars template with ralph-tui's variables.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import Handlebars from "handlebars/dist/cjs/handlebars.js";
import { PROMPTS } from "../../templates/prompts.js";
import { parseToml, tomlValue } from "../data/toml.js";
import { now } from "../system/clock.js";
import { readSourceOrRefuse, readText } from "../system/read-text.js";
import { describeError, InputError, Unreadable } from "../text/errors.js";
import { SourceText } from "../text/source-text.js";
import { gatesFor, withGates } from "./gates.js";
import type { Task } from "./model.js";
import { tuiRanks } from "./schedule.js";
import type { LoadedPlan } from "./store/codec.js";
import { requireInside } from "./store/storage.js";

export const PROJECT_TEMPLATE = ".ralph-tui/templates/json.hbs";
const PROGRESS_LINES = 40;

/** A file that the repository names is read only if it lies inside the working directory. */
function ownText(path: string): string {
  const isOutside = join(".", path).startsWith("..") || /^([/\\]|\w:)/.test(path);
  const text = isOutside || !existsSync(path) ? "" : readText(requireInside(path, "."));
  return text instanceof Unreadable ? "" : text;
}

export function builtInTemplate(name: string): SourceText | undefined {
  return Object.hasOwn(PROMPTS, name)
    ? new SourceText(`the built-in template "${name}"`, PROMPTS[name as keyof typeof PROMPTS])
    : undefined;
}

/** In ralph-tui's order: the flag, its configuration, the project's file, the user's, and then ours. */
export function findTemplate(named?: string): SourceText {
  const configured = tomlValue(parseToml(new SourceText("", ownText(".ralph-tui/config.toml"))), "prompt_template");
  const usual = [PROJECT_TEMPLATE, join(homedir(), ".config/ralph-tui/templates/json.hbs")].find((path) =>
    existsSync(path),
  );
  const path = named ?? (typeof configured === "string" ? configured : usual) ?? "full";
  return (!existsSync(path) && builtInTemplate(path)) || readSourceOrRefuse(path, "template");
}

function variablesOf(loaded: LoadedPlan, path: string, task: Task): Record<string, unknown> {
  const { plan, format } = loaded;
  const list = (items: readonly string[], marker = "- "): string => items.map((item) => marker + item).join("\n");
  const { criteria } = withGates(task, plan.gates, format.gateStyle === "criteria" ? "criteria" : "shared");
  const done = plan.tasks.filter(({ status }) => status === "done");
  const progress =
    [".ralph-tui/progress.md", join(dirname(path), "progress.txt"), "progress.txt"].map(ownText).find(Boolean) ?? "";
  const priority = tuiRanks(loaded).get(task.id)?.priority ?? 2;
  const status = task.status === "done" ? "completed" : "open";
  const prdContent = plan.source ? ownText(join(dirname(path), plan.source)) : "";
  const commands = [
    task.verify,
    ...gatesFor(task, plan.gates).flatMap(({ text, isCommand }) => (isCommand ? text : [])),
  ];
  return {
    ...{
      taskId: task.id,
      taskTitle: task.title,
      taskDescription: task.description,
      acceptanceCriteria: list(criteria, "- [ ] "),
      notes: task.notes,
    },
    ...{
      labels: task.tags.join(", "),
      priority: String(priority),
      status,
      type: "story",
      dependsOn: task.dependsOn.join(", "),
      epicId: plan.name,
    },
    ...{ trackerName: "json", cwd: process.cwd(), currentDate: now().slice(0, 10), currentTimestamp: now() },
    ...{
      prdName: plan.name,
      prdDescription: plan.goal,
      prdContent,
      prdCompletedCount: String(done.length),
      prdTotalCount: String(plan.tasks.length),
    },
    recentProgress:
      progress.trim().split("\n").slice(-PROGRESS_LINES).join("\n") ||
      list(done.slice(-5).map(({ id, title }) => `${id} is done: ${title}`)),
    codebasePatterns: /^## Codebase Patterns.*\n([\s\S]*?)(?=^## |^---|(?![\s\S]))/m.exec(progress)?.[1]?.trim() ?? "",
    task: {
      id: task.id,
      title: task.title,
      description: task.description,
      status,
      priority,
      labels: task.tags,
      dependsOn: task.dependsOn,
      metadata: { acceptanceCriteria: criteria, notes: task.notes },
    },
    prd: {
      name: plan.name,
      description: plan.goal,
      content: prdContent,
      completedCount: done.length,
      totalCount: plan.tasks.length,
    },
    context: plan.context,
    planCriteria: list(plan.criteria),
    nonGoals: list(plan.nonGoals),
    editBoundary: list(plan.editBoundary.map((glob) => `\`${glob}\``)),
    gates: list([...new Set(commands)].filter(Boolean).map((command) => `\`${command}\``)),
    prerequisites: list(
      plan.tasks
        .filter(({ id }) => task.dependsOn.includes(id))
        .map((other) => `${other.id} (${other.status === "done" ? "done" : "not done"}): ${other.title}`),
    ),
  };
}

export function renderPrompt(template: SourceText, loaded: LoadedPlan, path: string, task: Task): string {
  try {
    return `${Handlebars.compile(template.text, { noEscape: true })(variablesOf(loaded, path, task)).trimEnd()}\n`;
  } catch (error) {
    if (error instanceof InputError) throw error;
    const lines = describeError(error).split("\n");
    const helper = /Missing helper: "(.+)"/.exec(lines[0] ?? "")?.[1];
    const used = helper === undefined ? -1 : template.text.search(new RegExp(`[{(#]${helper.replace(/\W/g, ".")}\\s`));
    const line =
      used >= 0
        ? template.position(used).line
        : (/line (\d+)| - (\d+):\d+$/
            .exec(lines[0] ?? "")
            ?.slice(1)
            .find(Boolean) ?? 1);
    throw new InputError(`${template.path}:${line}: the template is broken: ${lines.at(-1)}`);
  }
}
