// Reads the commands' arguments and flags from their --help.
import { ROOT } from "./releases.js";
import { runOrThrow } from "./run.js";

/** A default that is described in words is left out, since words may change. */
function readValues(description = "") {
  const choices = /choices: ((?:"[^"]*"(?:, )?)+)/.exec(description)?.[1].match(/[^", ]+/g);
  const [, quoted, bare] = /default: (?:"([^"]*)"|(\d+|HEAD))\)/.exec(description) ?? [];
  return { ...(choices && { choices }), ...((quoted ?? bare) !== undefined && { default: quoted ?? bare }) };
}

function readFlag([term, description]) {
  const [, short, long, bracket] = /^(?:(-\w), )?(--[\w-]+)(?: ([<[]))?/.exec(term);
  const value = { "<": "required", "[": "optional" }[bracket] ?? "none";
  return [long, { value, ...(short && { short }), ...readValues(description) }];
}

function readHelp(command) {
  const help = runOrThrow(ROOT, [...command.split(" "), "--help"]).replace(/\n {7,}/g, " ");
  const listRows = (text = "") => [...text.matchAll(/^ {2,6}(\S.*?)(?: {2,}(.*))?$/gm)].map((row) => row.slice(1));
  const listSection = (title) => listRows(help.split("\n\n").find((section) => section.startsWith(title)));
  const described = Object.fromEntries(listSection("Arguments:"));
  const positionals = [...help.split("\n")[0].matchAll(/([<[])(?!options\]|command\])([\w-]+)(\.\.\.)?/g)];
  return {
    subcommands: listSection("Commands:").map(([term]) => term.split(/[ |]/)[0]),
    arguments: positionals.map(([, bracket, name, dots]) => ({
      ...(bracket === "[" && { optional: true }),
      ...(dots && { variadic: true }),
      ...readValues(described[name]),
    })),
    flags: Object.fromEntries(
      listRows(help)
        .filter(([term]) => term.startsWith("-"))
        .map(readFlag),
    ),
  };
}

/** A command and all below it, by their full names. */
export function readCommands(command) {
  const { subcommands, ...own } = readHelp(command);
  const below = subcommands.filter((name) => name !== "help").map((name) => readCommands(`${command} ${name}`));
  return Object.assign({ [command]: own }, ...below);
}
