// What keeps a Claude Code hook from running.
import claudeCode from "../../../standards/claude-code.json" with { type: "json" };
import type { DataEntry, DataNode } from "../../data/data-node.js";
import { type Fix, fixByInserting, toReplacement } from "../../text/edits.js";
import type { Fault } from "../../text/fault.js";
import { limits } from "../../text/limits.js";
import { findNearMiss, formatList, suggestName } from "../../text/wording.js";
import { findToolSlip, isTool, matchesSomeTool } from "./tool-names.js";

const SHAPE = 'Write it as `[{ "matcher": "…", "hooks": [{ "type": "command", "command": "…" }] }]`.';
const matcherValues: Record<string, string[] | undefined> = claudeCode.matcherValues;
const handlerFields: Record<string, string[] | undefined> = claudeCode.handlerFields;

function findRegexFault(text: string): Pick<Fault, "message" | "help" | "severity"> | undefined {
  let pattern: RegExp;
  try {
    pattern = new RegExp(text);
  } catch {
    return {
      message: `The matcher \`${text}\` is not a valid regular expression, so this hook never runs.`,
      help: "Write tool names joined by `|`.",
    };
  }
  if (text.length > limits.patternCharacters || /mcp|__/.test(text) || matchesSomeTool(pattern)) return undefined;
  const tool = /^(\w+)[(:]/.exec(text)?.[1];
  const message = `The matcher \`${text}\` matches no tool's name, so this hook never runs.`;
  return tool && isTool(tool)
    ? { message, help: `Match \`${tool}\`, and put the condition in the handler's \`if\`.` }
    : { message, severity: "warning" };
}

function findNameFault(event: string, names: string[]): Pick<Fault, "message" | "help" | "severity"> | undefined {
  const values = matcherValues[event];
  const isServer = (name: string): boolean => /^mcp__(?!.+__.)/.test(name);
  const dead = names.filter((name) => (values ? !values.includes(name) : !isTool(name) || isServer(name)));
  const findSlip = (name: string): string | undefined =>
    values ? findNearMiss(name, values) : isServer(name) ? `${name.replace(/_{0,9}$/, "")}__.*` : findToolSlip(name);
  const isAllDead = dead.length === names.length;
  // Beside a name that works, one in another case is usually there for another agent.
  const slip = dead.find((name) => findSlip(name) && (isAllDead || !names.includes(findSlip(name) ?? "")));
  const effect = isAllDead ? "this hook never runs" : "it matches nothing";
  if (slip)
    return {
      message: `\`${slip}\` is not ${values ? `a matcher of ${event}` : "a tool's name"}, so ${effect}.`,
      help: suggestName(findSlip(slip)),
    };
  if (!isAllDead) return undefined;
  const help = values
    ? `Use ${formatList(values, "or")}.`
    : "Use the name of a Claude Code tool, such as `Edit|Write`.";
  return {
    message: `\`${names.join("|")}\` is not ${values ? `a matcher of ${event}` : "a tool"} that we know; unless it is new, this hook never runs.`,
    help,
    severity: "warning",
  };
}

function findMatcherFaults(event: string, matcher: DataNode | undefined): Fault[] {
  if (!matcher || matcher.scalar === null) return [];
  const { place: at, string: text } = matcher;
  if (text === undefined)
    return [
      {
        at,
        subject: "matcher",
        message: "A matcher must be one string.",
        help: 'Join the names with `|`, as in `"Edit|Write"`.',
      },
    ];
  const isToolEvent = claudeCode.toolEvents.includes(event);
  if (/^\s*\*?$/.test(text) || (!isToolEvent && !matcherValues[event])) return [];
  const names = text
    .split(/[|,]/)
    .map((name) => name.trim())
    .filter(Boolean);
  const fault = /^[\w ,|-]+$/.test(text) ? findNameFault(event, names) : isToolEvent ? findRegexFault(text) : undefined;
  return fault ? [{ at, subject: text, ...fault }] : [];
}

function findHandlerFaults(event: string, handler: DataNode): Fault[] {
  const type = handler.get("type");
  const report = (at: DataNode, subject: string, message: string, help?: string): Fault[] => [
    { at: at.place, subject, message, help },
  ];
  if (!type?.string) {
    const key = type ? undefined : handler.entry("command")?.keyPlace;
    const fix = key && fixByInserting(key.source, key.start - 1, '"type": "command", ');
    return [
      {
        at: handler.place,
        subject: "type",
        message: "This hook has no `type`, so it never runs.",
        help: 'Write it as `{ "type": "command", "command": "…" }`.',
        fix,
      },
    ];
  }
  const required = handlerFields[type.string];
  if (!required) {
    const meant = findNearMiss(type.string, Object.keys(handlerFields));
    return [
      {
        at: type.place,
        subject: type.string,
        message: `\`${type.string}\` is not a type of hook that we know.`,
        help: suggestName(meant) ?? `Use ${formatList(Object.keys(handlerFields), "or")}.`,
        severity: meant ? undefined : "warning",
      },
    ];
  }
  const missing = required.find((key) => !handler.get(key)?.string?.trim());
  if (missing)
    return report(
      handler,
      missing,
      `A hook of type \`${type.string}\` needs \`${missing}\` as a string.`,
      `Add \`${missing}\`.`,
    );
  if (
    /^(prompt|agent)$/.test(type.string)
      ? !claudeCode.promptEvents.includes(event)
      : type.string === "http" && /^(SessionStart|Setup)$/.test(event)
  )
    return report(type, type.string, `A hook of type \`${type.string}\` does not run on ${event}.`, "Use a command.");
  const condition = handler.get("if");
  return condition && !claudeCode.toolEvents.includes(event)
    ? report(
        condition,
        "if",
        `\`if\` tests a tool call, and ${event} has none, so this hook never runs.`,
        "Remove `if`.",
      )
    : [];
}

/** Wraps a command, handler or group in the levels that it lacks. One with a matcher or switch in the wrong place is left. */
function fixByReshaping(node: DataNode, needsList: boolean): Fix | undefined {
  const isHandler =
    !!node.get("command")?.string && node.keys.every((key) => /^(type|command|timeout|args)$/.test(key));
  const wrapping = node.string
    ? ['{ "hooks": [{ "type": "command", "command": ', " }] }"]
    : isHandler
      ? ['{ "hooks": [', "] }"]
      : needsList && node.get("hooks")
        ? ["", ""]
        : undefined;
  if (!wrapping) return undefined;
  const { source, start, end } = node.place;
  const [open, close] = needsList ? [`[${wrapping[0]}`, `${wrapping[1]}]`] : wrapping;
  return {
    edits: [toReplacement(source.place(start, start), open ?? ""), toReplacement(source.place(end, end), close ?? "")],
  };
}

/** A misspelt event is H1's, and is judged here as the one that it means. */
export function findEventFaults({ key, keyPlace, value }: DataEntry): Fault[] {
  const event = claudeCode.hookEvents.includes(key) ? key : findNearMiss(key, claudeCode.hookEvents);
  if (event === undefined) return [];
  if (value.isMap || value.scalar !== undefined)
    return [
      {
        at: keyPlace,
        subject: event,
        message: `\`${event}\` must be a list of matcher groups, so its hooks never run.`,
        help: SHAPE,
        fix: fixByReshaping(value, true),
      },
    ];
  return value.items.flatMap((group): Fault[] => {
    const handlers = group.get("hooks");
    if (!handlers || handlers.isMap || handlers.scalar !== undefined)
      return [
        {
          at: group.place.source.lineAt(group.place.start),
          subject: event,
          message: `This entry of \`${event}\` has no \`hooks\` list, so it never runs.`,
          help: SHAPE,
          fix: fixByReshaping(group, false),
        },
      ];
    return [
      ...findMatcherFaults(event, group.get("matcher")),
      ...handlers.items.flatMap((handler) => findHandlerFaults(event, handler)),
    ];
  });
}
