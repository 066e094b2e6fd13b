// Applies excludes, configured severities and suppression comments to what a rule found.
import type { Repository } from "../../repo/repository.js";
import type { Fault } from "../../text/fault.js";
import { type Outcome, type Rule, scoreFaults } from "../rule.js";
import type { Levels } from "./levels.js";
import { isSilenced } from "./suppression.js";

function adjustFault(repo: Repository, rule: Rule, levels: Levels, fault: Fault): Fault[] {
  const { at } = fault;
  const path = typeof at === "object" ? at.source.path : at;
  const level = levels.at(rule, path);
  if (level === "off" || (path !== undefined && repo.policy.excludes(path))) return [];
  const source = typeof at === "string" ? repo.read(at) : at?.source;
  if (source && isSilenced(source, rule, typeof at === "object" ? source.position(at.start).line : 0)) return [];
  return [{ ...fault, severity: level ?? fault.severity }];
}

/** A fault that the project has set aside no longer counts against its score. */
export function adjustOutcome(repo: Repository, rule: Rule, levels: Levels, outcome: Outcome): Outcome {
  const faults = outcome.faults.flatMap((fault) => adjustFault(repo, rule, levels, fault));
  const [before, after] = [outcome.faults, faults].map((list) => list.filter(({ isAdvisory }) => !isAdvisory)) as [
    Fault[],
    Fault[],
  ];
  if (outcome.score === null || before.length === after.length) return { ...outcome, faults };
  const countsFaults = outcome.score === scoreFaults(before).score;
  const measured = outcome.measured === before.length ? after.length : outcome.measured;
  if (after.length === 0)
    return { ...outcome, faults, measured, score: 1, dimensionCap: undefined, detail: "Its findings are set aside." };
  return { ...outcome, faults, measured, score: countsFaults ? scoreFaults(after).score : outcome.score };
}
