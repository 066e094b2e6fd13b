import { printJson } from "../../data/json-value.js";
import { isOpen, POINTS_PER_ITERATION, SIZE_POINTS, type Task } from "../../plan/model.js";
import { someOf } from "../../plan/notices.js";
import { batchesOf, blockersOf, nextTask } from "../../plan/schedule.js";
import type { LoadedPlan } from "../../plan/store/codec.js";
import { estimateSize } from "../../plan/words.js";
import { withSecretsMasked } from "../../repo/secrets/credentials.js";
import { sum } from "../../text/collections.js";
import { count, shorten } from "../../text/wording.js";
import { fit, printable, type Terminal } from "./text.js";

const MOST_BATCHES_SHOWN = 12;

export function statusJson(loaded: LoadedPlan): string {
  const blockers = blockersOf(loaded);
  return printJson(
    withSecretsMasked({
      version: 1,
      format: loaded.format.name,
      tasks: loaded.plan.tasks.map((task) => ({
        id: task.id,
        title: task.title,
        done: task.status === "done",
        status: task.status,
        dependsOn: task.dependsOn,
        blockedBy: isOpen(task) ? blockers(task) : [],
      })),
      batches: batchesOf(loaded).map((batch) => batch.map(({ id }) => id)),
      next: nextTask(loaded)?.id ?? null,
    }),
  );
}

export function statusMermaid({ plan: { tasks } }: LoadedPlan): string {
  const nodes = new Map(tasks.map(({ id }, index) => [id, `t${index}`]));
  const label = (text: string): string => printable(text).replace(/["#<>&`%]/g, (mark) => `#${mark.charCodeAt(0)};`);
  return `${[
    "flowchart TD",
    ...tasks.map(
      ({ id, title, status }, index) =>
        `  t${index}["${label(`${id}: ${shorten(title, 60)}`)}"]${status === "done" ? ":::done" : ""}`,
    ),
    ...tasks.flatMap(({ dependsOn }, index) =>
      dependsOn.flatMap((id) => (nodes.has(id) ? `  ${nodes.get(id)} --> t${index}` : [])),
    ),
    "  classDef done fill:#d4f4dd,color:#14532d",
  ].join("\n")}\n`;
}

export function statusText(loaded: LoadedPlan, path: string, { colors, width }: Terminal): string {
  const { tasks, name } = loaded.plan;
  const [blockers, batches, next] = [blockersOf(loaded), batchesOf(loaded), nextTask(loaded)];
  const open = tasks.filter(isOpen);
  const points = sum(open.map(({ size, criteria }) => SIZE_POINTS[size ?? estimateSize(criteria)]));
  const idWidth = tasks.reduce((widest, { id }) => Math.max(widest, id.length), 0);
  const row = (task: Task): string => {
    const waits = isOpen(task) ? blockers(task) : [];
    const state =
      waits.length > 0
        ? "blocked"
        : task === next
          ? "next"
          : task.status === "pending"
            ? "ready"
            : task.status.replace("in_progress", "started");
    const reason = waits.length > 0 ? `  waits for ${someOf(waits)}` : "";
    const paint =
      { done: colors.green, next: colors.cyan, ready: colors.cyan, failed: colors.red }[state] ?? colors.dim;
    const title = fit(printable(shorten(task.title, 100)), Math.max(20, width - idWidth - reason.length - 15));
    return `  ${paint(state.padEnd(9))} ${printable(task.id).padEnd(idWidth)}  ${title}${colors.dim(printable(reason))}`;
  };
  const stuck = open.length - sum(batches.map(({ length }) => length));
  const left =
    open.length > 0
      ? `; ${count(points, "point")} left${open.some(({ size }) => !size) ? " (estimated)" : ""}, about ${count(Math.ceil(points / POINTS_PER_ITERATION), "iteration")}`
      : "";
  return `${[
    `${colors.bold(printable(name || path))}  ${colors.dim(printable(`${path} (${loaded.format.name})`))}`,
    `${tasks.filter(({ status }) => status === "done").length} of ${count(tasks.length, "task")} done${left}`,
    "",
    ...tasks.map(row),
    ...(batches.length > 0 ? ["", colors.bold("Batches that can run in parallel")] : []),
    ...batches
      .slice(0, MOST_BATCHES_SHOWN)
      .map((batch, index) => printable(`  ${String(index + 1).padStart(2)}. ${someOf(batch.map(({ id }) => id))}`)),
    ...(batches.length > MOST_BATCHES_SHOWN ? [colors.dim(`  … and ${batches.length - MOST_BATCHES_SHOWN} more`)] : []),
    ...(stuck > 0
      ? [
          "",
          colors.red(
            `${count(stuck, "task")} can never start, because of a cycle or an unknown dependency; \`spec lint\` shows it.`,
          ),
        ]
      : []),
  ].join("\n")}\n`;
}
