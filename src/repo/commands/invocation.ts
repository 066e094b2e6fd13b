import runners from "../../../standards/runners.json" with { type: "json" };
import { getName } from "../../system/paths.js";
import { listValues, type OptionTable, readCommandLine } from "./options.js";

/** A command once the wrappers around the real program are peeled off. */
export interface Invocation {
  /** The program as written, which may be a path. */
  executable: string;
  /** Its bare name: `./node_modules/.bin/jest` and `jest@29` are both `jest`. */
  program: string;
  args: string[];
  /** A wrapper downloads it or runs it somewhere else, so the repository need not hold it. */
  provided: boolean;
  /** Where a wrapper runs it. */
  directory?: string;
  /** The kinds of its wrappers, outermost first. */
  wrappers: WrapperKind[];
  /** False when a wrapper has an option that we do not know, so that `program` is only a guess. */
  isUnderstood: boolean;
}

/**
 * A `plain` wrapper starts the command as a shell would. An `environment` adds programs and may choose an interpreter.
 * `tasks` also runs the tasks of its own manifest. A `provider` downloads the program, or runs it somewhere else.
 */
type WrapperKind = "plain" | "environment" | "tasks" | "provider";

interface Wrapper {
  kind: WrapperKind;
  /** The words that introduce the wrapped command. */
  names: string[];
  options?: OptionTable;
  /** How many operands stand before the wrapped command. */
  operands?: number;
}

const NO_OPTIONS: OptionTable = {};
const WRAPPERS = new Map(
  (runners.wrappers as Wrapper[]).flatMap((wrapper) => wrapper.names.map((name) => [name, wrapper])),
);

/** Programs that run the script file named by their first operand. */
export const INTERPRETERS = /^((ba|z|da|k)?sh|source|\.|python[\d.]*|node|tsx|ts-node|ruby|php|perl|pwsh|powershell)$/;
export const SHELLS = /^((ba|z|da|k)?sh|source|\.)$/;

export function parseInvocation(words: readonly string[]): Invocation {
  let rest = [...words];
  const layers: Layer[] = [];
  for (let layer = peel(rest); layer; layer = peel(rest)) {
    rest = layer.rest;
    layers.push(layer);
  }
  const [executable = "", ...args] = rest;
  const wrappers = layers.map(({ kind }) => kind);
  return {
    executable,
    program: getProgramName(executable),
    args,
    provided: wrappers.includes("provider"),
    directory: layers.findLast(({ directory }) => directory !== undefined)?.directory,
    wrappers,
    isUnderstood: layers.every(({ isUnderstood }) => isUnderstood),
  };
}

export function getProgramName(executable: string): string {
  return getName(executable).replace(/(?<=.)@.*$|\.(exe|cmd|bat)$/, "");
}

/** One wrapper, and the words that it wraps. */
interface Layer {
  kind: WrapperKind;
  rest: string[];
  directory?: string;
  isUnderstood: boolean;
}

function peel(words: string[]): Layer | undefined {
  const [first = "", second, third] = [getProgramName(words[0] ?? ""), ...words.slice(1, 3)];
  if (/^(python[\d.]*|py)$/.test(first) && second === "-m" && third)
    return { kind: "environment", rest: words.slice(2), isUnderstood: true };
  if (first === "sail" && second && second !== "test")
    return { kind: "provider", rest: words.slice(1), isUnderstood: true };

  for (const length of [3, 2, 1]) {
    const wrapper = words.length > length && WRAPPERS.get([first, second, third].slice(0, length).join(" "));
    if (!wrapper) continue;
    const { kind, options = NO_OPTIONS, operands = 0 } = wrapper;
    const isOperand = (word: string): boolean => !/^\w+=/.test(word);
    const line = readCommandLine(
      words.slice(length),
      options,
      (word, earlier) => isOperand(word) && earlier.filter(isOperand).length === operands,
    );
    const rest = words.slice(length + line.stop);
    const directory = listValues(line, "directory").at(-1);
    return rest.length > 0 ? { kind, rest, directory, isUnderstood: line.isUnderstood } : undefined;
  }
  return undefined;
}

export interface Arguments {
  operands: string[];
  /** Each option with its value, or "" if it has none. */
  options: [name: string, value: string][];
}

/** Splits arguments, up to a `--`. `valued` matches the options that take the next word. */
export function splitArguments(args: readonly string[], valued?: RegExp): Arguments {
  const split: Arguments = { operands: [], options: [] };
  for (let index = 0; index < args.length && args[index] !== "--"; index++) {
    const word = args[index] ?? "";
    const equals = word.indexOf("=");
    if (!word.startsWith("-")) split.operands.push(word);
    else if (equals > 0) split.options.push([word.slice(0, equals), word.slice(equals + 1)]);
    else split.options.push([word, valued?.test(word) ? (args[++index] ?? "") : ""]);
  }
  return split;
}

/** A variable, a glob or a placeholder: text that does not name one particular thing. */
export function isVariable(word: string): boolean {
  return /[$*?<>{}[\]…`|%]|\.\.\./.test(word);
}
