// Records a task as done in its plan's own format, and changes nothing else.
import { existsSync, linkSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import type { DataNode } from "../data/data-node.js";
import { jsonOf } from "../plan/formats/json/records.js";
import type { Task } from "../plan/model.js";
import { Notices, refusal } from "../plan/notices.js";
import { type LoadedPlan, readPlan } from "../plan/store/codec.js";
import { loadStored, requireInside } from "../plan/store/storage.js";
import { now } from "../system/clock.js";
import { applyChanges } from "../system/transaction.js";
import { digest } from "../text/digest.js";
import { spliced, toReplacement } from "../text/edits.js";
import { encodeAs } from "../text/encode.js";
import { errorCode, InputError } from "../text/errors.js";
import type { Place, SourceText } from "../text/source-text.js";

const LOCK_SECONDS = 20;

function isAbandoned(lock: string): boolean {
  try {
    process.kill(Number(readFileSync(lock, "utf8")), 0);
    return false;
  } catch (error) {
    return errorCode(error) === "ESRCH";
  }
}

/** A link appears whole or not at all, so a lock always names its owner, and one that was killed can be told. */
async function locked(path: string, work: () => void): Promise<void> {
  const lock = join(tmpdir(), `agentlint-${digest(24, realpathSync(path))}.lock`);
  const claim = `${lock}.${process.pid}`;
  writeFileSync(claim, String(process.pid), { flag: "wx" });
  for (const deadline = Date.now() + LOCK_SECONDS * 1000; existsSync(claim); ) {
    try {
      linkSync(claim, lock);
      rmSync(claim);
    } catch (error) {
      if (errorCode(error) !== "EEXIST" || Date.now() > deadline)
        throw new InputError(`cannot lock ${path}; if no other run is at work, delete ${lock}`);
      if (isAbandoned(lock)) rmSync(lock, { force: true });
      await pause(25);
    }
  }
  try {
    work();
  } finally {
    rmSync(lock, { force: true });
  }
}

type Change = { place: Place; text: string };

function inJson(source: SourceText, format: string, task: Task): Change[] {
  const root = jsonOf(source);
  const starts = (node: DataNode): boolean =>
    node.isMap && source.position(node.place.start).line === task.origin?.line;
  const records = (format === "task-master" && task.group ? (root.get(task.group) ?? root) : root)
    .descendants()
    .filter(starts);
  const record =
    records.find((node) => [task.id, task.id.slice(task.group.length + 1)].includes(String(node.get("id")?.scalar))) ??
    (task.hasGeneratedId && records.length === 1 ? records[0] : undefined);
  if (!record) return [];
  const flag = ["passes", "completed", "done", "passed"].map((key) => record.get(key)).find(Boolean);
  const status = record.get("status");
  const added = (text: string): Change => ({
    place: source.place(record.place.start + 1, record.place.start + 1),
    text: `${/^\s*/.exec(source.text.slice(record.place.start + 1, record.place.start + 99))?.[0]}${text},`,
  });
  const word = format === "rex" ? '"completed"' : '"done"';
  const changes = [
    ...(flag ? [{ place: flag.place, text: "true" }] : []),
    ...(status ? [{ place: status.place, text: word }] : []),
  ];
  if (changes.length === 0)
    changes.push(added(/^(queue|rex|task-master)$/.test(format) ? `"status": ${word}` : '"passes": true'));
  // The queue rejects a finished task without its time.
  const time = record.get("completed_at");
  return format !== "queue"
    ? changes
    : [...changes, time ? { place: time.place, text: `"${now()}"` } : added(`"completed_at": "${now()}"`)];
}

function inMarkdown(source: SourceText, format: string, { origin }: Task): Change[] {
  const first = source.line(origin?.line ?? 1);
  const text = source.text.slice(first.start, format === "v2" ? source.line(origin?.endLine ?? 1).end : first.end);
  const found = (format === "v2" ? /(?<=^(?:[-*] )?\**Status\**:\** *)[^\s*].*/im : /(?<=\[)[ ~-](?=\])/).exec(text);
  if (found)
    return [
      {
        place: source.place(first.start + found.index, first.start + found.index + found[0].length),
        text: format === "v2" ? "passed" : "x",
      },
    ];
  return format === "v2" ? [{ place: source.place(first.end, first.end), text: "\n- Status: passed" }] : [];
}

function record({ format: { name }, stored }: LoadedPlan, path: string, task: Task): void {
  const source = stored.get("");
  if (!source) {
    const file = requireInside(task.origin?.file ?? "", path);
    renameSync(file, file.replace(/(\.(review|stuck))?\.md$/, ".done.md"));
    return;
  }
  const changes = /^(v2|task-list)$/.test(name)
    ? inMarkdown(source, name, task)
    : /^(prd|checks)$/.test(name)
      ? []
      : inJson(source, name, task);
  if (changes.length === 0)
    throw refusal(task.origin, `there is no place here to record ${task.id} as done. Run \`spec convert\` first.`);
  const bytes = readFileSync(path);
  if (!encodeAs(bytes, source.saved).equals(bytes))
    throw refusal({ file: path }, "the file changed meanwhile, or has damaged bytes, so it was left as it is.");
  applyChanges([
    {
      path: requireInside(path, "."),
      content: encodeAs(
        bytes,
        spliced(
          source,
          changes.map(({ place, text }) => toReplacement(place, text)),
        ),
      ),
    },
  ]);
}

/** The plan is read again under a lock, so that two runs at once both land. */
export function markDone(path: string, id: string, tag?: string): Promise<void> {
  return locked(path, () => {
    const loaded = readPlan(loadStored(path), new Notices(), { tag });
    const task = loaded.plan.tasks.find((candidate) => candidate.id === id);
    if (!task) throw refusal({ file: path }, `${id} has left the plan since it was verified.`);
    if (task.status !== "done") record(loaded, path, task);
  });
}
