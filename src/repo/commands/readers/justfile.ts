import type { SourceText } from "../../../text/source-text.js";
import { listLogicalLines, type ParsedTaskFile, type Task, toShellLine } from "./task-file.js";

const ALIAS = /^alias +([\w-]+) *:= *([\w:-]+)/;
const IMPORT = /^import\?? +["']([^"']+)["']/;
const RECIPE = /^@?([\w-]+)(?: (?:[^:"']|"[^"]*"|'[^']*')*)?:(?!=)(.*)/;
/** These hand a name that the file lacks to another file. */
const OPENS_FILE = /^(mod\?? [^:]*$|set +fallback\b)/;
/** A setting, a variable, a line of attributes, or the end of a value that spans lines. */
const DEFINES_NO_RECIPE = /^(set|unexport) |^(export +)?[\w-]+ *:=|^\[.*\] *(#.*)?$|^([)}\]]|'''|"""|```)/;

export function parseJustfile(source: SourceText): ParsedTaskFile {
  const parsed: ParsedTaskFile = { tasks: new Map(), patterns: [], isOpen: false, includes: [] };
  let current: Task | undefined;
  for (const { line, start } of listLogicalLines(source.text)) {
    // A comment ends with its line, even after a backslash, so the line that was joined to it is unread.
    if (line.includes("#") && /\n\S/.test(line)) parsed.isOpen = true;
    if (line === "" || line.startsWith("#")) continue;
    if (/^[ \t]/.test(line)) {
      if (current) current.script += toShellLine(line);
      continue;
    }
    current = undefined;
    const statement = line.replaceAll("\\\n", " ").replace(/\s+/g, " ");
    const [, alias, target = ""] = ALIAS.exec(statement) ?? [];
    const imported = IMPORT.exec(statement)?.[1];
    const [, name, needs = ""] = RECIPE.exec(statement) ?? [];
    if (alias) {
      parsed.tasks.set(alias, { script: "", needs: [target], place: source.lineAt(start) });
    } else if (imported) {
      parsed.includes.push(imported);
    } else if (name) {
      current = { script: "", needs: needs.replace(/#.*/, "").match(/[\w-]+/g) ?? [], place: source.lineAt(start) };
      parsed.tasks.set(name, current);
    } else if (OPENS_FILE.test(statement) || !DEFINES_NO_RECIPE.test(statement)) {
      parsed.isOpen = true;
    }
  }
  return parsed;
}
