import { type Command, forEachChild, parse, type SyntaxNode, type Word } from "unbash";
import { limits } from "../../text/limits.js";
import type { Span } from "../../text/source-text.js";

/** One simple command of a script. Offsets are into the script's text. */
export interface ShellCommand extends Span {
  /** The program and its arguments, unquoted. Expansions stay as they were written. */
  words: string[];
  /** The targets of the `cd` commands that ran before it, in order. */
  moves: string[];
  /** Its failure is discarded by `|| true` or the like. */
  failureIgnored: boolean;
  /** The command that reads its output, through a pipe or a substitution. */
  feeds?: ShellCommand;
  /** Where standard output is redirected to; "&2" for standard error. */
  output?: string;
  /** The text of a here-document or here-string. */
  input?: string;
}

export interface ShellScript {
  commands: ShellCommand[];
  /** The last value written to each variable, expansions left in. */
  variables: Map<string, string>;
  /** It nests so deep that some or all of its commands are missing. */
  isTooDeep?: boolean;
}

interface Context {
  /** Shared by all commands of one shell process, since `cd` affects what follows it. */
  process: { moves: string[] };
  failureIgnored: boolean;
  feeds?: ShellCommand;
  output?: string;
}

/** The parser leaves out what lies below 256 groups, loops or conditions, and each of those is two nodes or more. */
const DEEPEST_TREE = 512;

/** Lists the commands that a script can execute. Comments and quoted text are not commands. */
export function parseShell(text: string): ShellScript {
  const script: ShellScript = { commands: [], variables: new Map() };
  let depth = 0;

  function visit(node: SyntaxNode, context: Context): void {
    if (++depth > DEEPEST_TREE) script.isTooDeep = true;
    visitNode(node, context);
    depth--;
  }

  function visitNode(node: SyntaxNode, context: Context): void {
    if (node.type === "Command") {
      visitCommand(node, context);
    } else if (node.type === "AndOr") {
      const fallback = node.operators.at(-1) === "||" ? node.commands.at(-1) : undefined;
      const failureIgnored = context.failureIgnored || (fallback !== undefined && alwaysSucceeds(fallback));
      for (const child of node.commands) visit(child, { ...context, failureIgnored });
    } else if (node.type === "Pipeline") {
      let previous: ShellCommand | undefined;
      for (const child of node.commands) {
        const before = script.commands.length;
        visit(child, context);
        if (previous) previous.feeds = script.commands[before];
        previous = script.commands[before];
      }
    } else {
      if (node.type === "Assignment")
        script.variables.set(node.name, node.value.type === "Word" ? node.value.value : "");
      const forks = node.type === "Subshell" || node.type === "CommandExpansion" || node.type === "Function";
      const process = forks ? { ...context.process } : context.process;
      const output = node.type === "Redirected" ? (getOutput(node.redirects) ?? context.output) : context.output;
      forEachChild(node, (child) => visit(child, { ...context, process, output }));
    }
  }

  function visitCommand(node: Command, context: Context): void {
    const { process, failureIgnored, feeds } = context;
    const args = node.args.map((arg) => (arg.type === "Word" ? getWordValue(arg) : arg.text));
    const command: ShellCommand | undefined = node.name && {
      start: node.pos,
      end: node.end,
      words: [getWordValue(node.name), ...args],
      moves: process.moves,
      failureIgnored,
      feeds,
      output: getOutput(node.redirects) ?? context.output,
      input: getInput(node),
    };
    if (command) script.commands.push(command);
    forEachChild(node, (child) => visit(child, { process, failureIgnored, feeds: command }));
    if (node.name?.value === "cd" || node.name?.value === "pushd")
      process.moves = [...process.moves, args.at(-1) ?? "~"];
    if (node.name?.value === "popd") process.moves = process.moves.slice(0, -1);
  }

  if (nestsTooDeep(text)) return { ...script, isTooDeep: true };
  try {
    visit(parse(text), { process: { moves: [] }, failureIgnored: false });
  } catch (error) {
    // Absurd nesting: keep the commands found before it.
    if (!(error instanceof RangeError)) throw error;
    script.isTooDeep = true;
  }
  return script;
}

/** The parser reads a substitution again for each one around it. A bracket in a string counts too, which no real script minds. */
function nestsTooDeep(text: string): boolean {
  let depth = 0;
  for (const [mark] of text.length > limits.nestingLevels ? text.matchAll(/[$<]\(|\$\{|[)}]/g) : []) {
    depth = mark.length > 1 ? depth + 1 : Math.max(0, depth - 1);
    if (depth > limits.nestingLevels) return true;
  }
  return false;
}

/** An unquoted Windows path keeps its separators, which a POSIX shell would drop. */
function getWordValue(word: Word): string {
  return /^[\w.-]+(\\[\w.-]+)+$/.test(word.text) ? word.text.replaceAll("\\", "/") : word.value;
}

function alwaysSucceeds(node: SyntaxNode): boolean {
  if (node.type !== "Command") return false;
  const name = node.name?.value ?? "";
  return ["true", ":", "echo", "printf"].includes(name)
    ? node.redirects.length === 0
    : name === "exit" && node.args[0]?.text === "0";
}

function getOutput(redirects: Command["redirects"]): string | undefined {
  for (const redirect of redirects.toReversed()) {
    if (redirect.type !== "Redirect" || !redirect.operator.includes(">")) continue;
    if (redirect.descriptor && !(redirect.descriptor.type === "FileDescriptor" && redirect.descriptor.value === 1))
      continue;
    const target = redirect.target?.value;
    return target === "/dev/stderr" || (redirect.operator === ">&" && target === "2") ? "&2" : target;
  }
  return undefined;
}

function getInput({ redirects }: Command): string | undefined {
  for (const redirect of redirects) {
    if (redirect.type === "HereDoc") return redirect.body.text;
    if (redirect.type === "HereString") return redirect.target?.value;
  }
  return undefined;
}
