import { findVagueWords } from "../vagueness.js";

export interface Weakness {
  why: string;
  help: string;
  severity?: "note";
}

const OBSERVABLE = "Say what someone would see, or give a command that proves it.";
const TAUTOLOGY =
  /^(the |this )?(feature|story|task|functionality|implementation|it|everything|work|requirements?) (is|are|has been) (fully |successfully )?(implemented|complete(d)?|done|finished|met|working)$|^(done|implemented|works)$/i;
const UNVERIFIABLE =
  /\b(no bugs|bug[- ]free|never (fails|crashes|breaks)|all possible|every possible|future[- ]proof|users? (will )?(love|like|enjoy|are happy))\b/i;
/** Only a short statement is all vagueness. A longer one usually names something to look at as well. */
const MOST_VAGUE_WORDS = 4;

export function cannotFail(command: string): boolean {
  return /^(true|:|exit 0|echo\b[^|&;]*)$|(\|\| *(true|:|exit 0)|; *(true|exit 0))$/.test(command.trim());
}

/** Why a criterion cannot settle whether a task is done. It reads English only. */
export function findWeakness(criterion: string): Weakness | undefined {
  const text = criterion.trim().replace(/[.!]$/, "");
  if (TAUTOLOGY.test(text)) return { why: "only says that the task is done", help: OBSERVABLE };
  const claim = UNVERIFIABLE.exec(text)?.[0];
  if (claim) return { why: `claims what no check can show ("${claim}")`, help: OBSERVABLE };
  const vague = findVagueWords(text);
  if (vague && !/^etc/.test(vague) && text.replace(vague, "").trim().split(/\s+/).length <= MOST_VAGUE_WORDS)
    return { why: `is vague ("${vague}")`, help: OBSERVABLE };
  if (/\b(on|at) line \d+ of\b/i.test(text))
    return {
      why: "names a line number, which the work will move",
      help: "Name the behaviour instead.",
      severity: "note",
    };
  const isCompound =
    text.length < 160 &&
    !/\b(given|when)\b/i.test(text) &&
    (text.replace(/`[^`]*`|\([^)]*\)/g, "").match(/ and /g) ?? []).length >= 3;
  return isCompound
    ? { why: "joins several checks, so it can be half true", help: "Give each its own criterion.", severity: "note" }
    : undefined;
}
