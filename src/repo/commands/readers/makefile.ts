import type { SourceText } from "../../../text/source-text.js";
import { listLogicalLines, type ParsedTaskFile, type Task, toShellLine } from "./task-file.js";

const ASSIGNMENT = /^(?:(?:export|override|private) +)*([^\s:#=+?!]+) *(:{0,3}=|[+?!]=) *(.*)$/;
const DEFINITION = /^(?:(?:export|override) +)*define +(\S+)/;
const CONDITIONAL = /^(ifn?eq|ifn?def|else|endif)(?=[ (]|$)/;
const INCLUSION = /^[-s]?include +(.*)/;
const DEFINES_NOTHING = /^(export|unexport|undefine)( |$)|^\$[({](info|warning|error) /;
const RULE = /^([^:=]+?) ?&?::?(.*)$/;
/** These give make rules or files that no line shows. */
const OPENS_FILE = /\$[({](eval|guile)\s|^[ \t]*(\.RECIPEPREFIX|VPATH|vpath|MAKEFLAGS.*-[fI])\b|^\.DEFAULT *:/m;

const MOST_EXPANSIONS = 5;
const MOST_EXPANDED_CHARACTERS = 20_000;

/** The variables that are assigned once. Any other's value depends on what make evaluates. */
type Variables = Map<string, string | undefined>;

function expand(text: string, variables: Variables): string {
  let expanded = text;
  let room = MOST_EXPANDED_CHARACTERS;
  for (let round = 0; round < MOST_EXPANSIONS && expanded.includes("$"); round++) {
    expanded = expanded.replace(/\$[({](\w+)[)}]/g, (whole, name: string) => {
      const value = variables.get(name) ?? whole;
      room -= value.length;
      return room > 0 ? value : whole;
    });
  }
  return expanded;
}

interface WrittenRule {
  targets: string;
  prerequisites: string;
  recipe: string;
  start: number;
}

/** Sorts each line by what it is to make. `isOpen` is set by a line that is none of them. */
function classifyLines(text: string) {
  const rules: WrittenRule[] = [];
  const includes: string[] = [];
  const variables: Variables = new Map([["MAKE", "make"]]);
  const lastValues: Variables = new Map();
  let isOpen = OPENS_FILE.test(text);
  let current: WrittenRule | undefined;
  let definitions = 0;
  for (const { line, start } of listLogicalLines(text)) {
    if (current && definitions === 0 && line.startsWith("\t")) {
      current.recipe += toShellLine(line);
      continue;
    }
    const statement = line.replaceAll("\\\n", " ").replace(/#.*/, "").replace(/\s+/g, " ").trim();
    const defined = DEFINITION.exec(statement)?.[1];
    if (defined) variables.set(defined, undefined);
    if (defined || definitions > 0) {
      definitions += defined ? 1 : -Number(statement === "endef");
      continue;
    }
    if (statement === "" || CONDITIONAL.test(statement)) continue;
    current = undefined;
    const [, name, operator = "", value = ""] = ASSIGNMENT.exec(statement) ?? [];
    const included = INCLUSION.exec(statement)?.[1];
    const [, targets, rest = ""] = RULE.exec(statement) ?? [];
    if (name) {
      const isPlain = !/[+!]/.test(operator);
      variables.set(name, isPlain && !variables.has(name) ? value : undefined);
      if (isPlain) lastValues.set(name, value);
    } else if (included !== undefined) {
      includes.push(...included.split(" "));
    } else if (targets !== undefined && !statement.startsWith("$(info")) {
      const [prerequisites = "", ...inline] = rest.split(";");
      // `target: NAME = value` sets a variable for the target, and names no prerequisite.
      current = {
        targets,
        prerequisites: /=/.test(prerequisites) ? "" : prerequisites,
        recipe: inline.join(";"),
        start,
      };
      rules.push(current);
    } else if (!DEFINES_NOTHING.test(statement)) {
      isOpen = true;
    }
  }
  return { rules, includes, variables, likelyValues: lastValues.set("MAKE", "make"), isOpen };
}

export function parseMakefile(source: SourceText): ParsedTaskFile {
  const { rules, includes, variables, likelyValues, isOpen } = classifyLines(source.text);
  const parsed: ParsedTaskFile = { tasks: new Map(), patterns: [], isOpen, includes };
  const listWords = (text: string, values: Variables): string[] =>
    (expand(text, values).match(/[^\s|]+/g) ?? []).map((word) => word.replace(/^\.\//, ""));
  for (const { targets, prerequisites, recipe, start } of rules) {
    const needs = listWords(prerequisites, likelyValues);
    // Make accepts a phony name that has no rule.
    const accepted = listWords(targets === ".PHONY" ? prerequisites : targets, variables);
    parsed.isOpen ||= accepted.some((name) => /[$*?[\\]/.test(name));
    parsed.patterns = parsed.patterns.concat(accepted.filter((name) => targets === ".PHONY" || /^\.|%/.test(name)));
    const script = expand(recipe, likelyValues).replaceAll("$$", "$");
    for (const name of listWords(targets, likelyValues).filter((word) => !/^\.|[%$]/.test(word))) {
      const task: Task = parsed.tasks.get(name) ?? { script: "", needs: [], place: source.lineAt(start) };
      parsed.tasks.set(name, { ...task, script: task.script + script, needs: task.needs.concat(needs) });
    }
  }
  return parsed;
}
