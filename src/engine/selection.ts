import { InputError } from "../text/errors.js";
import { findNearMiss } from "../text/wording.js";
import type { Rule } from "./rule.js";

/** The rule with this id or name, in any letter case. */
export function findRule(rules: readonly Rule[], wanted: string): Rule {
  const key = wanted.trim().toLowerCase();
  const rule = rules.find(({ id, name }) => id.toLowerCase() === key || name === key);
  if (rule) return rule;
  const near = findNearMiss(
    key,
    rules.map(({ name }) => name),
  );
  throw new InputError(
    `unknown rule "${wanted}"; ${near ? `did you mean ${near}?` : "`agentlint explain` lists the rules"}`,
  );
}

export function selectRules(rules: readonly Rule[], only?: readonly string[], skip: readonly string[] = []): Rule[] {
  const resolveNames = (ids: readonly string[]): Rule[] =>
    ids.flatMap((id) => {
      const dimension = rules.filter((rule) => rule.dimension === id.trim().toLowerCase());
      return dimension.length > 0 ? dimension : findRule(rules, id);
    });
  const wanted = new Set(only ? resolveNames(only) : rules);
  const skipped = new Set(resolveNames(skip));
  const selected = rules.filter((rule) => wanted.has(rule) && !skipped.has(rule));
  if (selected.length === 0) throw new InputError("no rule is left to run; name at least one that is not skipped");
  return selected;
}
