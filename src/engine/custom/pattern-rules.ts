// The rules that a project declares in its configuration.
import { errorAt } from "../../data/schema.js";
import type { Config, PatternRule } from "../../repo/config.js";
import { pathFilter } from "../../system/globs.js";
import { sum } from "../../text/collections.js";
import { describeError } from "../../text/errors.js";
import type { Fault } from "../../text/fault.js";
import type { Place, SourceText } from "../../text/source-text.js";
import { withinSeconds } from "../../text/time-limit.js";
import { count, shorten } from "../../text/wording.js";
import { counted, notApplicable, type Rule } from "../rule.js";
import { customRule } from "./coded-rules.js";

/** A sound pattern is many times quicker. */
const CHARACTERS_PER_SECOND = 2_000_000;
const MOST_MATCHES_PER_FILE = 1000;

function matchesIn(sources: SourceText[], pattern: RegExp): Place[][] {
  const search = (): Place[][] =>
    sources.map((source) => {
      const places: Place[] = [];
      for (const { 0: text, index } of source.text.matchAll(pattern))
        if (places.push(source.place(index, index + text.length)) >= MOST_MATCHES_PER_FILE) break;
      return places;
    });
  const seconds = Math.round(2 + sum(sources.map(({ text }) => text.length)) / CHARACTERS_PER_SECOND);
  const matches = withinSeconds(seconds, search);
  if (!matches) throw new Error(`its pattern took more than the limit of ${count(seconds, "second")}`);
  return matches;
}

function patternRule(declared: PatternRule, home: string, at: Place): Rule {
  const { name, files, exclude = [], forbid, require: required, ignoreCase, message, remedy, severity } = declared;
  if ((forbid === undefined) === (required === undefined))
    throw errorAt(at, `the rule \`${name}\` needs either \`forbid\` or \`require\`.`);
  let pattern: RegExp;
  try {
    pattern = new RegExp(forbid ?? required ?? "", ignoreCase ? "gmi" : "gm");
  } catch (error) {
    throw errorAt(at, `the pattern of \`${name}\` does not compile: ${describeError(error)}.`);
  }
  const [covers, spares] = [pathFilter(files, home), pathFilter(exclude, home)];
  const usual = forbid === undefined ? `Add text that matches /${required}/.` : "Remove or rewrite this text.";

  const description = `In ${files.join(", ")}, /${forbid ?? required}/ is ${forbid === undefined ? "required" : "forbidden"}: ${message}`;
  return customRule({ name, title: message, description, remedy: remedy ?? usual, severity }, (repo) => {
    const sources = repo.scopedFiles
      .filter((path) => covers(path) && !spares(path))
      .flatMap((path) => repo.read(path) ?? []);
    if (sources.length === 0) return notApplicable("No text file matches its `files`.");
    const matches = matchesIn(sources, pattern);
    return counted(
      sources.flatMap((source, index): Fault[] => {
        const found = matches[index] ?? [];
        if (forbid !== undefined)
          return found.map((place) => ({ at: place, subject: shorten(source.slice(place), 80), message }));
        return found.length > 0 ? [] : [{ at: source.path, subject: name, message }];
      }),
    );
  });
}

export function patternRules({ customRules = [], data, home }: Config): Rule[] {
  return (data?.get("customRules")?.items ?? []).flatMap(({ place }, index) =>
    customRules[index] ? patternRule(customRules[index], home, place) : [],
  );
}
