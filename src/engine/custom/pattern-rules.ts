// The rules that a project declares in its configuration.
import { createErrorAt } from "../../data/schema.js";
import type { Config, PatternRule } from "../../repo/config.js";
import { createPathFilter, findGlobLimit } from "../../system/globs.js";
import { sum } from "../../text/collections.js";
import { describeError, Unreadable } from "../../text/errors.js";
import type { Fault } from "../../text/fault.js";
import { limits } from "../../text/limits.js";
import type { Place, SourceText } from "../../text/source-text.js";
import { runWithinSeconds } from "../../text/time-limit.js";
import { count, shorten } from "../../text/wording.js";
import { type Rule, scoreFaults, skipCheck } from "../rule.js";
import { buildCustomRule } from "./coded-rules.js";

/** A sound pattern is many times quicker. */
const CHARACTERS_PER_SECOND = 2_000_000;

function findMatches(sources: SourceText[], pattern: RegExp): Place[][] {
  const search = (): Place[][] =>
    sources.map((source) => {
      const places: Place[] = [];
      for (const { 0: text, index } of source.text.matchAll(pattern))
        if (places.push(source.place(index, index + text.length)) > limits.matchesPerFile) break;
      return places;
    });
  const seconds = Math.round(2 + sum(sources.map(({ text }) => text.length)) / CHARACTERS_PER_SECOND);
  const matches = runWithinSeconds(seconds, search);
  if (!matches) throw new Error(`its pattern took more than the limit of ${count(seconds, "second")}`);
  return matches;
}

function explainTooManyMatches(name: string): Unreadable {
  return new Unreadable(
    `has more than the limit of ${limits.matchesPerFile} matches of \`${name}\`, and the rest are not listed`,
    "Mend those that are listed, or narrow the rule's pattern.",
  );
}

function buildPatternRule(declared: PatternRule, home: string, at: Place): Rule {
  const { name, files, exclude = [], forbid, require: required, ignoreCase, message, remedy, severity } = declared;
  if ((forbid === undefined) === (required === undefined))
    throw createErrorAt(at, `the rule \`${name}\` needs either \`forbid\` or \`require\`.`);
  let pattern: RegExp;
  try {
    pattern = new RegExp(forbid ?? required ?? "", ignoreCase ? "gmi" : "gm");
  } catch (error) {
    throw createErrorAt(at, `the pattern of \`${name}\` does not compile: ${describeError(error)}.`);
  }
  const limit = files.map(findGlobLimit).find(Boolean);
  if (limit) throw createErrorAt(at, `the rule \`${name}\` ${limit.reason}.`);
  const [covers, spares] = [createPathFilter(files, home), createPathFilter(exclude, home)];
  const usual = forbid === undefined ? `Add text that matches /${required}/.` : "Remove or rewrite this text.";

  const description = `In ${files.join(", ")}, /${forbid ?? required}/ is ${forbid === undefined ? "required" : "forbidden"}: ${message}`;
  return buildCustomRule({ name, title: message, description, remedy: remedy ?? usual, severity }, (repo) => {
    const sources = repo.scopedFiles
      .filter((path) => covers(path) && !spares(path))
      .flatMap((path) => repo.read(path) ?? []);
    if (sources.length === 0) return skipCheck("No text file matches its `files`.");
    const matches = findMatches(sources, pattern);
    return scoreFaults(
      sources.flatMap((source, index): Fault[] => {
        const found = matches[index] ?? [];
        if (forbid === undefined) return found.length > 0 ? [] : [{ at: source.path, subject: name, message }];
        const [unlisted] = found.splice(limits.matchesPerFile);
        if (unlisted) repo.recordSkipped("matches", unlisted, explainTooManyMatches(name));
        return found.map((place) => ({ at: place, subject: shorten(source.slice(place), 80), message }));
      }),
    );
  });
}

export function buildPatternRules({ customRules = [], data, home }: Config): Rule[] {
  return (data?.get("customRules")?.items ?? []).flatMap(({ place }, index) =>
    customRules[index] ? buildPatternRule(customRules[index], home, place) : [],
  );
}
