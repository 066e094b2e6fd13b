import { existsSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { printJson } from "../data/json-value.js";
import { readSource, requireInside } from "../plan/store/storage.js";
import { writeText } from "../system/write-text.js";
import { ANSWERS_VERSION, type Answers, readAnswers } from "./answers.js";

export const DRAFT_PATH = ".agentlint/spec-draft.json";

export function saveDraft(answers: Answers): void {
  writeText(requireInside(DRAFT_PATH, "."), printJson({ version: ANSWERS_VERSION, ...answers }));
}

export function loadDraft(): Answers | undefined {
  return existsSync(DRAFT_PATH) ? readAnswers(readSource(requireInside(DRAFT_PATH, "."))) : undefined;
}

/** Leaves no trace, since Ralphie runs only in a clean working tree. */
export function discardDraft(): void {
  if (!existsSync(DRAFT_PATH)) return;
  rmSync(DRAFT_PATH);
  if (readdirSync(dirname(DRAFT_PATH)).length === 0) rmdirSync(dirname(DRAFT_PATH));
}
