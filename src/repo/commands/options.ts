// Reads a command's options by a table of those that we understand.
import { memoize } from "../../text/collections.js";

/** What an option does. A `flag`, `value`, `pair` or `count` has no bearing on where a task is looked up. */
type Role = "flag" | "value" | "pair" | "count" | "directory" | "file" | "filter" | "everyPackage" | "root";

/** The spellings of each role, with spaces between. */
export type OptionTable = Partial<Record<Role, string>>;

const VALUES_TAKEN: Partial<Record<Role, number>> = { value: 1, pair: 2, directory: 1, file: 1, filter: 1 };

export interface CommandLine {
  operands: string[];
  options: { role: Role; value: string }[];
  /** The index of the operand at which reading stopped; the number of arguments if it never did. */
  stop: number;
  /** False after an option that the table lacks. It may take a value, or change what is run. */
  isUnderstood: boolean;
}

const indexRoles = memoize(
  (table: OptionTable): Map<string, Role> =>
    new Map(Object.entries(table).flatMap(([role, names]) => names.split(" ").map((name) => [name, role as Role]))),
);

/** The option that a word spells, and the value joined to it, as in `--file=x` or `-j4`. */
function readOption(word: string, table: OptionTable): { role?: Role; joined?: string } {
  const roles = indexRoles(table);
  if (roles.has(word)) return { role: roles.get(word) };
  const [, name = "", joined] = /^(--?[\w-]+)=(.*)$/s.exec(word) ?? [];
  const named = roles.get(name);
  // A switch with a value, such as `--workspaces=false`, may mean its opposite.
  if (named) return VALUES_TAKEN[named] === 1 || named === "count" ? { role: named, joined } : {};
  if (roles.get(word.slice(0, 2)) === "count" && /^-.\d+$/.test(word)) return { role: "count", joined: word.slice(2) };
  return {};
}

/** `isLast` is asked about each operand, with those before it. What follows the last one is not the tool's own. */
export function readCommandLine(
  args: readonly string[],
  table: OptionTable,
  isLast: (operand: string, earlier: readonly string[]) => boolean = () => false,
): CommandLine {
  const line: CommandLine = { operands: [], options: [], stop: args.length, isUnderstood: true };
  for (let index = 0; index < args.length; index++) {
    const word = args[index] ?? "";
    if (word === "--") continue;
    if (!word.startsWith("-")) {
      const stops = isLast(word, line.operands);
      line.operands.push(word);
      if (stops) return { ...line, stop: index };
      continue;
    }
    const { role, joined } = readOption(word, table);
    if (!role) {
      line.isUnderstood = false;
      continue;
    }
    const isCounted = role === "count" && /^\d+$/.test(args[index + 1] ?? "");
    const taken = joined === undefined ? (VALUES_TAKEN[role] ?? Number(isCounted)) : 0;
    line.options.push({ role, value: joined ?? (taken > 0 ? (args[index + 1] ?? "") : "") });
    index += taken;
  }
  return line;
}

export function listValues({ options }: CommandLine, role: Role): string[] {
  return options.filter((option) => option.role === role).map(({ value }) => value);
}

/** The arguments before a `--`, after which they are handed on. */
export function listOwnArguments(args: readonly string[]): readonly string[] {
  return args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
}
