import { getName } from "../../system/paths.js";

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
}

interface Wrapper {
  /** The words that introduce the wrapped command. */
  prefix: RegExp;
  /** Options that take the next word as their value. */
  valued?: RegExp;
  /** How many operands stand before the wrapped command. */
  operands?: number;
  provides?: boolean;
}

const WRAPPERS: Wrapper[] = [
  { prefix: /^(sudo|env|time|nice|nohup|exec|xvfb-run|cross-env|corepack|c8|nyc)$/, valued: /^-[unC]$/ },
  { prefix: /^(timeout|direnv exec)$/, operands: 1 },
  { prefix: /^dotenv(x run)?$/, valued: /^-[efv]$/ },
  {
    prefix: /^(npx|bunx|pnpx|uvx|pnpm dlx|yarn dlx|bun x|npm exec|pipx run)$/,
    valued: /^(-p|--package|--from|--with)$/,
    provides: true,
  },
  {
    prefix: /^(uv|poetry|pipenv|pdm|rye|pixi|conda|coverage) run$/,
    valued: /^(-[pnew]|--(with|python|project|directory|package|extra|group|only-group|env-file|name))$/,
  },
  { prefix: /^(bundle|pnpm|yarn|composer|asdf) exec$/ },
  { prefix: /^(mise (exec|x)|nix develop|devbox run|fvm)$/, provides: true },
  {
    prefix: /^(docker(-| )compose (exec|run)|docker exec)$/,
    valued: /^(-[euw]|--(env|user|workdir))$/,
    operands: 1,
    provides: true,
  },
];

const DIRECTORY_OPTIONS = /^(--directory|--project|-C)$/;

/** Programs that run the script file named by their first operand. */
export const INTERPRETERS = /^((ba|z|da|k)?sh|source|\.|python[\d.]*|node|tsx|ts-node|ruby|php|perl|pwsh|powershell)$/;
export const SHELLS = /^((ba|z|da|k)?sh|source|\.)$/;

export function parseInvocation(words: readonly string[]): Invocation {
  let rest = [...words];
  let provided = false;
  let directory: string | undefined;
  for (let peeled = peel(rest); peeled; peeled = peel(rest)) {
    rest = peeled.rest;
    provided ||= peeled.provides;
    directory = peeled.directory ?? directory;
  }
  const [executable = "", ...args] = rest;
  return { executable, program: getProgramName(executable), args, provided, directory };
}

function getProgramName(executable: string): string {
  return getName(executable).replace(/(?<=.)@.*$|\.(exe|cmd|bat)$/, "");
}

function peel(words: string[]): { rest: string[]; provides: boolean; directory?: string } | undefined {
  const [first = "", second, third] = [getProgramName(words[0] ?? ""), ...words.slice(1, 3)];
  if (/^python[\d.]*$/.test(first) && second === "-m" && third) return { rest: words.slice(2), provides: false };
  if (first === "sail" && second && second !== "test") return { rest: words.slice(1), provides: true };

  for (const length of [3, 2, 1]) {
    const prefix = [first, second, third].slice(0, length).join(" ");
    const wrapper = words.length > length ? WRAPPERS.find((candidate) => candidate.prefix.test(prefix)) : undefined;
    if (!wrapper) continue;
    let directory: string | undefined;
    let index = length;
    for (let operands = wrapper.operands ?? 0; index < words.length; index++) {
      const word = words[index] ?? "";
      if (wrapper.valued?.test(word)) {
        index++;
        if (DIRECTORY_OPTIONS.test(word)) directory = words[index];
      } else if (!word.startsWith("-") && !/^\w+=/.test(word) && operands-- === 0) {
        break;
      }
    }
    return index < words.length ? { rest: words.slice(index), provides: !!wrapper.provides, directory } : undefined;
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

export function getOptionValue({ options }: Arguments, name: RegExp): string | undefined {
  return options.findLast(([option]) => name.test(option))?.[1];
}

/** A variable, a glob or a placeholder: text that does not name one particular thing. */
export function isVariable(word: string): boolean {
  return /[$*?<>{}[\]…`|%]|\.\.\./.test(word);
}
