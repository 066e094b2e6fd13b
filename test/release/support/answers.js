// Turns frozen answers and drafts into plans.
import { folder, write } from "../../support/repository.js";
import { converse, pick, say } from "../../support/terminal.js";
import { readContent } from "./plans.js";

export function buildAnswersFolder(release) {
  return folder({
    "prd.md": release.readText("given/prd.md"),
    ".ralphie/analysis.md": release.readText("given/analysis.md"),
  });
}

/** A plan's notes and context are in our own words, which may change, so they are set apart. */
export function readAnswered(dir, path) {
  const { notes, context, ...answered } = readContent(dir, path);
  return { answered, prose: `${notes}\n${context}` };
}

/** The draft was saved at the analysis's last gap, so only that and the approval are left to answer. */
export async function finishDraft(release) {
  const draft = release.readText("written/spec-draft.json");
  const dir = write(buildAnswersFolder(release), { ".agentlint/spec-draft.json": draft });
  const { status, screen } = await converse(
    dir,
    ["new", "-o", "plan.md"],
    [
      say("Resume"),
      pick("What should happen"),
      say("The criterion", "WHEN the sum is 0, THEN nothing is stored"),
      pick("sizes right"),
      pick("Is this the spec"),
    ],
  );
  if (status !== 0) throw new Error(screen);
  return readAnswered(dir, "plan.md");
}
