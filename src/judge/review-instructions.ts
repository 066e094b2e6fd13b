// Asks the agent about the instructions, and keeps only the findings whose quotes are really there.
import { DEEP_TASKS } from "../../templates/judge-prompts.js";
import type { Repository } from "../repo/repository.js";
import { maskSecrets } from "../repo/secrets/credentials.js";
import { dedupe, dedupeBy } from "../text/collections.js";
import type { Place } from "../text/source-text.js";
import { shorten, toOneLine } from "../text/wording.js";
import { getSentText, type InstructionSet, listInstructionSets, splitIntoBatches } from "./instruction-sets.js";
import type { Judge } from "./judge.js";
import type { DataBlock } from "./question.js";
import { findQuote } from "./quotes.js";

export interface Remark {
  at: Place;
  /** For a contradiction, the rule on its other side. */
  other?: Place;
  reason: string;
}

export interface Review {
  remarks: Remark[];
  /** How many of the agent's findings could not be confirmed in the files. */
  dropped: number;
  files: number;
}

const LONGEST_REASON = 400;

export function tidyReason(written: string): string {
  return shorten(maskSecrets(toOneLine(written)), LONGEST_REASON);
}

function buildData(batch: InstructionSet): DataBlock[] {
  return batch.map((file) => ({ label: file.label, text: getSentText(file) }));
}

/** Those in the named file, or else in any other that was sent. */
function locateQuotes(repo: Repository, batch: InstructionSet, file: string, quote: string): Place[] {
  const placeWithin = (files: InstructionSet): Place[] =>
    files.flatMap(({ source, visible }) => findQuote(visible, quote).map((span) => ({ source, ...span })));
  const named = placeWithin(batch.filter(({ source, label }) => file === repo.display(source.path) || file === label));
  return named.length > 0 ? named : placeWithin(batch);
}

function buildReview(batches: InstructionSet[], found: (Remark | undefined)[]): Review {
  const remarks = found.filter((remark) => remark !== undefined);
  const getKey = ({ at, other = at }: Remark): string =>
    [at, other]
      .map(({ source, start }) => `${source.path}:${start}`)
      .sort()
      .join();
  return {
    remarks: dedupeBy(remarks, getKey),
    dropped: found.length - remarks.length,
    files: dedupe(batches.flat()).length,
  };
}

/** For a question about each rule on its own. */
export async function reviewRules(repo: Repository, judge: Judge, task: "deadWeight" | "vagueness"): Promise<Review> {
  const batches = splitIntoBatches(dedupe(listInstructionSets(repo).flat()).map((file) => [file]));
  const found = batches.map(async (batch) => {
    const { findings } = await judge.ask({ task: DEEP_TASKS[task], data: buildData(batch), reply: "review" });
    return findings.map(({ file, quote, reason }) => {
      const [at] = locateQuotes(repo, batch, file, quote);
      return at && { at, reason: tidyReason(reason) };
    });
  });
  return buildReview(batches, (await Promise.all(found)).flat());
}

export async function findContradictions(repo: Repository, judge: Judge): Promise<Review> {
  const sets = listInstructionSets(repo);
  const canClash = (a: Place, b: Place): boolean =>
    a.source === b.source
      ? a.end <= b.start || b.end <= a.start
      : sets.some((set) => [a, b].every((place) => set.some(({ source }) => source === place.source)));
  const batches = splitIntoBatches(sets);
  const found = batches.map(async (batch) => {
    const question = { task: DEEP_TASKS.contradictions, data: buildData(batch), reply: "contradictions" as const };
    return (await judge.ask(question)).findings.map(({ file, quote, otherFile, otherQuote, reason }) => {
      const others = locateQuotes(repo, batch, otherFile, otherQuote);
      for (const at of locateQuotes(repo, batch, file, quote)) {
        const other = others.find((place) => canClash(at, place));
        if (other) return { at, other, reason: tidyReason(reason) };
      }
      return undefined;
    });
  });
  return buildReview(batches, (await Promise.all(found)).flat());
}
