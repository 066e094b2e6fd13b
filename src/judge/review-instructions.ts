// Asks the agent about the instructions, and keeps only the findings whose quotes are really there.
import { DEEP_TASKS } from "../../templates/judge-prompts.js";
import type { Repository } from "../repo/repository.js";
import { maskSecrets } from "../repo/secrets/credentials.js";
import { unique, uniqueBy } from "../text/collections.js";
import type { Place } from "../text/source-text.js";
import { oneLine, shorten } from "../text/wording.js";
import { type InstructionSet, inBatches, instructionSets, sentText } from "./instruction-sets.js";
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

export function reasonOf(written: string): string {
  return shorten(maskSecrets(oneLine(written)), LONGEST_REASON);
}

function dataOf(batch: InstructionSet): DataBlock[] {
  return batch.map((file) => ({ label: file.label, text: sentText(file) }));
}

/** Those in the named file, or else in any other that was sent. */
function placesOf(repo: Repository, batch: InstructionSet, file: string, quote: string): Place[] {
  const within = (files: InstructionSet): Place[] =>
    files.flatMap(({ source, visible }) => findQuote(visible, quote).map((span) => ({ source, ...span })));
  const named = within(batch.filter(({ source, label }) => file === repo.display(source.path) || file === label));
  return named.length > 0 ? named : within(batch);
}

function reviewOf(batches: InstructionSet[], found: (Remark | undefined)[]): Review {
  const remarks = found.filter((remark) => remark !== undefined);
  const keyOf = ({ at, other = at }: Remark): string =>
    [at, other]
      .map(({ source, start }) => `${source.path}:${start}`)
      .sort()
      .join();
  return {
    remarks: uniqueBy(remarks, keyOf),
    dropped: found.length - remarks.length,
    files: unique(batches.flat()).length,
  };
}

/** For a question about each rule on its own. */
export async function reviewRules(repo: Repository, judge: Judge, task: "deadWeight" | "vagueness"): Promise<Review> {
  const batches = inBatches(unique(instructionSets(repo).flat()).map((file) => [file]));
  const found = batches.map(async (batch) => {
    const { findings } = await judge.ask({ task: DEEP_TASKS[task], data: dataOf(batch), reply: "review" });
    return findings.map(({ file, quote, reason }) => {
      const [at] = placesOf(repo, batch, file, quote);
      return at && { at, reason: reasonOf(reason) };
    });
  });
  return reviewOf(batches, (await Promise.all(found)).flat());
}

export async function findContradictions(repo: Repository, judge: Judge): Promise<Review> {
  const sets = instructionSets(repo);
  const canClash = (a: Place, b: Place): boolean =>
    a.source === b.source
      ? a.end <= b.start || b.end <= a.start
      : sets.some((set) => [a, b].every((place) => set.some(({ source }) => source === place.source)));
  const batches = inBatches(sets);
  const found = batches.map(async (batch) => {
    const question = { task: DEEP_TASKS.contradictions, data: dataOf(batch), reply: "contradictions" as const };
    return (await judge.ask(question)).findings.map(({ file, quote, otherFile, otherQuote, reason }) => {
      const others = placesOf(repo, batch, otherFile, otherQuote);
      for (const at of placesOf(repo, batch, file, quote)) {
        const other = others.find((place) => canClash(at, place));
        if (other) return { at, other, reason: reasonOf(reason) };
      }
      return undefined;
    });
  });
  return reviewOf(batches, (await Promise.all(found)).flat());
}
