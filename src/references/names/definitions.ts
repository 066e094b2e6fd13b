// Whether source code defines a name, as opposed to using, importing or mentioning it.
import definitions from "../../../standards/definitions.json" with { type: "json" };
import { isBuildOutput, isForeign, isTestPath, isVendored } from "../../repo/files/file-roles.js";
import { GENERATED_MARK } from "../../repo/files/large-files.js";
import { getExtension, getName } from "../../system/paths.js";
import { limits } from "../../text/limits.js";

interface Form {
  pattern: string;
  /** A method or field. In a test it usually belongs to a fake of someone else's class. */
  isMember?: boolean;
}

const FORMS = new Map<string, Form[]>(
  definitions.languages.flatMap(({ extensions, forms }) => extensions.split(" ").map((name) => [name, forms] as const)),
);
const FRAMEWORK_NAMES = new Set(definitions.frameworkNames.flatMap((names) => names.split(" ")));

const HEADER_CHARACTERS = 500;

/** Block comments, and strings of several lines, which hold samples and templates. */
const QUOTED_BLOCK = /^[ \t]*\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))|"""[\s\S]*?"""|'''[\s\S]*?'''|[=(] ?`\\?\r?\n[^`]*`/gm;

/** A project defines it for a framework to call, so advice about it holds while nothing defines it. */
export function isFrameworkName(name: string): boolean {
  return FRAMEWORK_NAMES.has(name);
}

/** Hand-written code of this project, in a language whose definitions we know. */
export function isOwnSource(path: string): boolean {
  return (
    FORMS.has(getExtension(path)) &&
    !/\.d\.[cm]?ts$/.test(path) &&
    ![isForeign, isVendored, isBuildOutput].some((test) => test(path))
  );
}

export function getStem(path: string): string {
  return getName(path).split(".")[0] ?? "";
}

/** `name` has only word characters, here and below. */
export function hasName(text: string, name: string): boolean {
  return text.includes(name) && new RegExp(`\\b${name}\\b`).test(text);
}

function matchesForm({ pattern }: Form, name: string, line: string): boolean {
  return new RegExp(pattern.replaceAll("NAME", `${name}\\b`)).test(line);
}

export function isDefinition(path: string, line: string, name: string): boolean {
  if (line.length > limits.patternCharacters || !line.includes(name)) return false;
  return (FORMS.get(getExtension(path)) ?? []).some(
    (form) => !(form.isMember && isTestPath(path)) && matchesForm(form, name, line),
  );
}

export function definesName(path: string, text: string, name: string): boolean {
  if (!hasName(text, name) || GENERATED_MARK.test(text.slice(0, HEADER_CHARACTERS))) return false;
  const lines = text.replace(QUOTED_BLOCK, "").split(/\r?\n/);
  return lines.some((line, index) => {
    if (!isDefinition(path, line, name)) return false;
    const above = lines[index - 1]?.trim() ?? "";
    const annotated = above.startsWith("@") ? `${above} ${line}` : line;
    return !definitions.borrowings.some((form) => matchesForm(form, name, annotated));
  });
}

/** Where a name's words meet, as after `handle` and `handle_` in `handle_refund`. */
function listJoints(name: string): number[] {
  return [...name.matchAll(/(?<=[a-z\d])(?=[A-Z_])|(?<=[A-Za-z\d]_)/g)].map(({ index }) => index);
}

/** `"handle_#{kind}"`, `on##Kind`, `[<get_ $field>]` or `kind + "Job"`, where the text has the other part too. */
function isConcatenated(text: string, name: string): boolean {
  return listJoints(name).some((joint) => {
    const [head, tail] = [name.slice(0, joint), name.slice(joint)];
    const hasPart = (part: string): boolean => new RegExp(`\\b${part.replace(/^_|_$/g, "")}\\b`, "i").test(text);
    return (
      (new RegExp(`\\b${head}([#$]?\\{|%s| ?##| \\$|["'] ?[+.] )`).test(text) && hasPart(tail)) ||
      (new RegExp(`(\\}|%s|## ?|\\$\\w+ |[+.] ["'])${tail}\\b`).test(text) && hasPart(head))
    );
  });
}

/** `getTotal`, which Lombok or Kotlin makes from a field called `total`. */
function isGeneratedAccessor(path: string, text: string, name: string): boolean {
  const [, initial, rest] = /^(?:get|set|is|with)([A-Z])(\w*)$/.exec(name) ?? [];
  const makesAccessors = getExtension(path) === "kt" || text.includes("lombok");
  return !!initial && makesAccessors && hasName(text, initial.toLowerCase() + rest);
}

/** Whether code that does not spell a name out may still make it. */
export function mayBuildName(path: string, text: string, name: string): boolean {
  return isConcatenated(text, name) || isGeneratedAccessor(path, text, name);
}
