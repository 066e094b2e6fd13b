// Reads a plan of any format through `spec` alone.
import { folder, write } from "../../support/repository.js";
import { runOrThrow } from "./run.js";

/**
 * All that a plan holds. prd-json has a place for everything, so this is the only code that knows a format's layout:
 * if that layout grows, teach it here, and leave the frozen content as it is.
 */
export function readContent(dir, path) {
  const converted = runOrThrow(dir, ["spec", "convert", path, "--to", "prd-json", "-o", "-"]);
  const { name, description, branchName, userStories, metadata } = JSON.parse(converted);
  const { version: _, shownAs: __, tasks = {}, ...rest } = metadata.agentlint;
  const readTask = ({ passes, acceptanceCriteria, priority: _, ...story }) => {
    const { shownAs: __, ...stored } = tasks[story.id] ?? {};
    return { ...story, criteria: acceptanceCriteria, status: passes ? "done" : "pending", ...stored };
  };
  return { name, goal: description, branchName, ...rest, tasks: userStories.map(readTask) };
}

export function readProgress(dir, path) {
  const { format, tasks, batches, next } = JSON.parse(runOrThrow(dir, ["spec", "status", path, "--format", "json"]));
  return { format, statuses: Object.fromEntries(tasks.map(({ id, status }) => [id, status])), batches, next };
}

export function markDone(dir, path, id) {
  return runOrThrow(dir, ["spec", "verify", id, "--plan", path, "--mark", "--accept", "--format", "json"]);
}

export function openPlan(release, format) {
  return release.copyFolder(`written/plans/${format}`, folder({ "prd.md": release.readText("given/prd.md") }));
}

/** What each variable of the frozen template gives for the fullest task, with the folder's own path left out. */
export function renderVariables(release) {
  const dir = write(openPlan(release, "prd-json"), {
    "prd.md": "The PRD's text.\n",
    "progress.txt": "## Codebase Patterns\n- Sums are cents.\n",
  });
  const prompt = runOrThrow(dir, ["spec", "prompt", "US-003", "--template", release.locate("given/template.hbs")]);
  const parts = [...prompt.replaceAll(dir, "<folder>").matchAll(/^([\w.]+)=«(.*?)»/gms)];
  return Object.fromEntries(parts.map(([, name, text]) => [name, text.trim()]));
}
