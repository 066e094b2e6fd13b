// Asks the agent whether a change meets a standard.
import { buildChangeTask } from "../../templates/judge-prompts.js";
import type { Repository } from "../repo/repository.js";
import { maskSecrets } from "../repo/secrets/credentials.js";
import { dedupe } from "../text/collections.js";
import { InputError } from "../text/errors.js";
import { limits } from "../text/limits.js";
import { getTextAt, type Place } from "../text/source-text.js";
import { formatBytes } from "../text/wording.js";
import { type FileDiff, renderDiffText, splitDiff } from "./diff.js";
import type { Judge } from "./judge.js";
import type { DataBlock, Replies } from "./question.js";
import { findQuote } from "./quotes.js";
import { tidyReason } from "./review-instructions.js";

export interface Change {
  files: FileDiff[];
  /** The data of each prompt. */
  parts: DataBlock[][];
}

export interface Violation {
  /** A range, or only the file where the quote is not in it. Absent if the change has no such file. */
  at?: Place | string;
  reason: string;
  replacement?: string;
}

export interface ChangeVerdict {
  pass: boolean;
  reason: string;
  violations: Violation[];
}

export function buildChange(files: FileDiff[]): Change {
  const whole = renderDiffText(files);
  const bytes = Buffer.byteLength(whole);
  if (bytes <= limits.promptBytes)
    return { files, parts: files.length > 0 ? [[{ label: "the diff", text: whole }]] : [] };
  const list = { label: "every file of the change", text: files.map(({ head }) => head).join("\n") };
  const room = limits.promptBytes - Buffer.byteLength(list.text);
  const texts = room > limits.promptBytes / 2 ? splitDiff(files, room) : undefined;
  if (!texts || texts.length > limits.promptsPerCheck)
    throw new InputError(
      `the diff is ${formatBytes(bytes)}, over the limit of ${limits.promptsPerCheck} prompts of ${formatBytes(limits.promptBytes)}; choose a nearer --base, or put generated files under \`exclude\` in the configuration`,
    );
  const parts = texts.map((text, index) => [list, { label: `part ${index + 1} of ${texts.length} of the diff`, text }]);
  return { files, parts };
}

function buildViolation(
  repo: Repository,
  { files }: Change,
  { file, quote, reason, replacement }: Replies["change"]["findings"][number],
): Violation {
  const diff = files.find(({ path }) => [file, file.replace(/^(\.|[ab])\//, "")].includes(repo.display(path)));
  const source = diff && !diff.withheld ? repo.read(diff.path) : undefined;
  const text = maskSecrets(source?.text ?? "");
  const spans = [quote, quote.replace(/^[+ ]/gm, "")].map((spelling) => findQuote(text, spelling));
  const places = source ? spans.flat().map((span) => ({ source, ...span })) : [];
  const at = places.find((place) => diff?.added.has(place.source.position(place.start).line)) ?? places[0];
  if (at && replacement !== null && getTextAt(at) === quote.trim()) {
    // The range starts after the quote's indentation, which the replacement repeats.
    const indent = quote.slice(0, quote.length - quote.trimStart().length);
    return {
      at,
      reason: tidyReason(reason),
      replacement: replacement.slice(replacement.startsWith(indent) ? indent.length : 0).trimEnd(),
    };
  }
  const suggested = replacement ? ` Suggested: ${replacement}` : "";
  return { at: at ?? source?.path, reason: tidyReason(reason + suggested) };
}

/** One part that fails is enough to fail the change. */
export async function reviewChange(
  repo: Repository,
  judge: Judge,
  change: Change,
  { standard, model }: { standard: string; model?: string },
): Promise<ChangeVerdict> {
  const task = buildChangeTask(standard, change.parts.length > 1);
  const replies = await Promise.all(change.parts.map((data) => judge.ask({ task, data, reply: "change", model })));
  const failing = replies.filter(({ pass }) => !pass);
  return {
    pass: failing.length === 0,
    reason: tidyReason(dedupe((failing.length > 0 ? failing : replies).map(({ reason }) => reason)).join(" ")),
    violations: failing.flatMap(({ findings }) => findings.map((finding) => buildViolation(repo, change, finding))),
  };
}
