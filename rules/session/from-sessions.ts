// What the Session rules share.
import { join } from "node:path";
import { type History, readHistory, type Said, type SessionOptions } from "../../src/agents/sessions/history.js";
import { findTopics, type Topic } from "../../src/agents/sessions/topics.js";
import { type Outcome, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import type { Repository } from "../../src/repo/repository.js";
import { dedupe } from "../../src/text/collections.js";
import { digest } from "../../src/text/digest.js";
import type { Fault } from "../../src/text/fault.js";
import { count } from "../../src/text/wording.js";

export async function checkSessions(
  repo: Repository,
  options: SessionOptions | undefined,
  faultsOf: (history: History) => Fault[] | Promise<Fault[]>,
): Promise<Outcome> {
  if (!options) return skipCheck("It runs only with --session.");
  const history = readHistory(options, join(repo.disk.root, repo.scope));
  const { sessions, prompts, skipped, unread } = history;
  const gaps = [
    skipped > 0 && `skipped ${count(skipped, "unknown or unreadable record")}`,
    unread > 0 && `${count(unread, "transcript")} could not be read to the end, or came after the limit on prompts`,
  ].filter(Boolean);
  if (prompts === 0) {
    const why =
      sessions > 0
        ? `nothing that a person typed was found in ${count(sessions, "transcript")}`
        : `no Claude Code transcripts of this folder were found ${options.sessionRoot ? "under --session-root" : "(--session-root says where they are)"}`;
    return {
      ...skipCheck("There is no session to read."),
      notice: [`${why}, so Session is not scored`, ...gaps].join("; "),
    };
  }
  const faults = await faultsOf(history);
  const read = `${count(prompts, "prompt")} in ${count(sessions, "session")}`;
  return {
    ...scoreFaults(faults, { measured: { findings: faults.length, sessions, prompts, skipped } }),
    detail: `${[`${count(faults.length, "finding")} from ${read}`, ...gaps].join("; ")}.`,
    notice: gaps.length > 0 ? [`read ${read}`, ...gaps].join("; ") : undefined,
  };
}

function countSessions(said: readonly Said[]): number {
  return dedupe(said.map(({ session }) => session)).length;
}

/** Each topic belongs to one rule at most. */
function chooseRule(repo: Repository, { said, rule }: Topic): "SS1" | "SS2" | "SS4" | undefined {
  const { sessionRepeats } = repo.policy.thresholds;
  const corrections = said.filter(({ isCorrection }) => isCorrection);
  const isCorrected = corrections.length >= Math.min(sessionRepeats, Math.max(2, said.length / 2));
  if (said.length < sessionRepeats) return undefined;
  if (rule && isCorrected) return "SS2";
  // Within one session, a repeat is about that task.
  if (countSessions(said) < 2) return undefined;
  return isCorrected ? "SS4" : "SS1";
}

/** A finding for each topic of one rule. Its text holds none of the user's words, which go in `quotation` alone. */
export async function findTopicFaults(
  repo: Repository,
  history: History,
  id: string,
  messageOf: (howOften: string, isWritten: boolean) => Pick<Fault, "message" | "help">,
): Promise<Fault[]> {
  const topics = (await findTopics(repo)(history)).filter((topic) => chooseRule(repo, topic) === id);
  return topics
    .sort((a, b) => b.said.length - a.said.length)
    .map(({ said, rule }) => {
      const [first, last] = [said[0], said.at(-1)] as [Said, Said];
      const subject = `topic ${digest(8, ...first.terms.toSorted())}`;
      const when = `${new Date(last.time).toISOString().slice(0, 10)}, in ${last.session.slice(0, 8)}`;
      const howOften = `${count(said.length, "time")} in ${count(countSessions(said), "session")} (${subject}; last on ${when})`;
      return { at: rule, subject, ...messageOf(howOften, !!rule), quotation: last.text };
    });
}

/** For the examples: three sessions with these prompts in each. */
export function repeatInThreeSessions(...prompts: string[]): string[][] {
  return [prompts, prompts, prompts];
}
