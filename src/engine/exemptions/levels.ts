import type { DataNode } from "../../data/data-node.js";
import { createErrorAt } from "../../data/schema.js";
import type { Config, Level } from "../../repo/config.js";
import { createPathFilter } from "../../system/globs.js";
import { InputError } from "../../text/errors.js";
import { isProjectRuleId, type Rule } from "../rule.js";
import { findRule } from "../selection.js";

/** What the configuration says about a rule: in one file, or without a path in general. */
export interface Levels {
  at(rule: Rule, path?: string): Level | undefined;
  isOffEverywhere(rule: Rule): boolean;
}

function indexByRule(rules: readonly Rule[], levels: DataNode | undefined): Map<Rule, Level> {
  return new Map(
    (levels?.entries ?? []).flatMap(({ key, keyPlace, value }): [Rule, Level][] => {
      if (isProjectRuleId(key) && !rules.some(({ id }) => id === key)) return [];
      try {
        return [[findRule(rules, key), value.string as Level]];
      } catch (error) {
        throw error instanceof InputError ? createErrorAt(keyPlace, error.message) : error;
      }
    }),
  );
}

export function buildLevels({ data, home }: Config, rules: readonly Rule[]): Levels {
  const general = indexByRule(rules, data?.get("rules"));
  const overrides = (data?.get("overrides")?.items ?? []).map((override) => ({
    covers: createPathFilter(override.get("files")?.strings ?? [], home),
    levels: indexByRule(rules, override.get("rules")),
  }));
  return {
    at: (rule, path) =>
      overrides
        .findLast(({ covers, levels }) => path !== undefined && levels.has(rule) && covers(path))
        ?.levels.get(rule) ?? general.get(rule),
    isOffEverywhere: (rule) =>
      general.get(rule) === "off" && overrides.every(({ levels }) => (levels.get(rule) ?? "off") === "off"),
  };
}
