// The entries of Claude Code's settings that are never consulted.
import claudeCode from "../../../standards/claude-code.json" with { type: "json" };
import type { DataNode } from "../../data/data-node.js";
import { createGlobMatcher } from "../../system/globs.js";
import { fixByReplacing } from "../../text/edits.js";
import type { Fault } from "../../text/fault.js";
import { findNearMiss, formatList, suggestName } from "../../text/wording.js";
import { findToolSlip, isTool } from "./tool-names.js";

const LISTS = ["allow", "ask", "deny"];
const RULE_FORM = "a rule is `Tool` or `Tool(specifier)`";
const pathToolFor: Record<string, string | undefined> = claudeCode.pathToolFor;

interface Verdict extends Pick<Fault, "message" | "help" | "severity" | "reason"> {
  /** The rule that would work in its place. */
  meant?: string;
}

/** Whether every path of one rule is among those of another: `lib/**` covers `lib/*.js`. */
function coversPaths(wider: string, narrower: string): boolean {
  const [outer = "", inner = ""] = [wider, narrower].map((glob) => glob.replace(/^\.\//, ""));
  if (outer === inner) return true;
  if (outer === "**") return !/^(~|\/\/|\.\.)/.test(inner);
  if (outer.endsWith("/**") && inner.startsWith(outer.slice(0, -2))) return true;
  return !/[*?[{]/.test(inner) && createGlobMatcher(outer)(inner);
}

function findCoveringRule(tool: string, specifier: string, siblings: string[]): string | undefined {
  return siblings.find(
    (rule) => rule === tool || (rule.startsWith(`${tool}(`) && coversPaths(rule.slice(tool.length + 1, -1), specifier)),
  );
}

function judgeRule(text: string, list: string, siblings: string[]): Verdict | undefined {
  const [, tool, specifier] = /^([\w*.:-]+)(?:\((.*)\))?$/s.exec(text.trim()) ?? [];
  const reportSkipped = (why: string, help?: string, meant?: string): Verdict => ({
    message: `\`${text}\` is never consulted: ${why}.`,
    help: help ?? suggestName(meant),
    meant,
  });
  if (tool === undefined)
    return /^[a-z][^()]*$/.test(text)
      ? reportSkipped(RULE_FORM, undefined, `Bash(${text})`)
      : reportSkipped(RULE_FORM, "Write it in that form.");
  if (tool.includes("*"))
    return list === "allow" && !/^mcp__[^*]+__/.test(tool)
      ? reportSkipped("`allow` takes no wildcard for a tool or server", "Name each tool or server.")
      : undefined;
  if (!isTool(tool)) {
    const meant = findToolSlip(tool);
    if (meant || !/^[A-Z][A-Za-z]+$/.test(tool))
      return reportSkipped(
        `there is no tool \`${tool}\``,
        meant ? undefined : "Start the rule with a tool's name, such as `Bash`.",
        meant && text.replace(tool, meant),
      );
    return {
      message: `\`${tool}\` is not a tool that we know; unless it is new, \`${text}\` is never consulted.`,
      severity: "warning",
    };
  }
  if (specifier === undefined || specifier === "*") return undefined;
  const consulted = /^\w+:(?![/\\])/.test(specifier) ? undefined : pathToolFor[tool];
  if (consulted) {
    const right = `${consulted}(${specifier})`;
    const covering = findCoveringRule(consulted, specifier, siblings);
    return {
      ...reportSkipped(
        "only `Read` and `Edit` rules take a path",
        covering ? `Remove it; \`${covering}\` already covers it.` : `Write \`${right}\`.`,
        covering ? undefined : right,
      ),
      severity: covering ? "note" : undefined,
      reason: "path-on-other-tool",
    };
  }
  // In `npm run test:* --watch` the colon belongs to the name, and the star is a wildcard.
  if (
    claudeCode.shellTools.includes(tool) &&
    /^[^*]*?(^|\s)(git|rm|curl|wget|sudo|cat|docker|npm|find)( \w+)?:\*\s*\S/.test(specifier)
  )
    return reportSkipped(
      "`:*` works only at the end, and elsewhere the colon must be in the command",
      undefined,
      `${tool}(${specifier.replace(/:\*(?!$)/g, " *")})`,
    );
  if (tool === "WebFetch" && !specifier.includes("domain:") && (list === "allow" || !/^\w+:(?!\/)/.test(specifier))) {
    const host = /^(?:https?:\/\/)?([\w*.-]+)/.exec(specifier)?.[1];
    return reportSkipped("`WebFetch` takes `domain:` and a host", undefined, host && `WebFetch(domain:${host})`);
  }
  return undefined;
}

function findListFaults(list: string, node: DataNode): Fault[] {
  if (node.isMap || node.scalar !== undefined)
    return [
      {
        at: node.place,
        subject: list,
        message: `\`${list}\` must be a list of rules, so Claude Code rejects these settings.`,
        help: "Put the rules in `[ ]`.",
      },
    ];
  const siblings = node.strings;
  return node.items.flatMap(({ string: text, place: at }): Fault | [] => {
    if (text === undefined)
      return {
        at,
        subject: list,
        message: "A permission rule must be a string.",
        help: 'Write it as `"Tool(specifier)"`.',
      };
    // JSON has no comments, so people write them as entries.
    const verdict = /^\s*(#|\/\/|_|$)/.test(text) ? undefined : judgeRule(text, list, siblings);
    if (!verdict) return [];
    const { meant, ...fault } = verdict;
    // In `allow`, a rule that starts to work is a new permission.
    const fix = meant === undefined ? undefined : fixByReplacing(at, JSON.stringify(meant), list === "allow");
    // Where an `allow` rule is skipped, the agent only asks first.
    const severity = fault.severity ?? (list === "allow" ? "warning" : undefined);
    return { at, subject: text, ...fault, severity, fix };
  });
}

function findModeFaults(mode: DataNode | undefined): Fault[] {
  const subject = mode?.string;
  if (!mode || subject === undefined || claudeCode.projectModes.includes(subject)) return [];
  if (claudeCode.userModes.includes(subject))
    return [
      {
        at: mode.place,
        subject,
        message: `\`defaultMode: ${subject}\` has no effect in a project's settings.`,
        help: "Remove it; each user sets this mode for themselves.",
        severity: "warning",
      },
    ];
  const meant = findNearMiss(subject, claudeCode.projectModes);
  return [
    {
      at: mode.place,
      subject,
      message: `\`${subject}\` is not a permission mode that we know, and a rejected value sidelines the whole file.`,
      help: suggestName(meant) ?? `Use ${formatList(claudeCode.projectModes, "or")}.`,
      severity: meant ? undefined : "warning",
    },
  ];
}

const MISPLACED: Record<string, string> = {
  mcpServers: "Move the servers to `.mcp.json`.",
  allowedTools: "Move the rules to `permissions.allow`.",
  disallowedTools: "Move the rules to `permissions.deny`.",
  ...Object.fromEntries([...LISTS, "defaultMode"].map((key) => [key, "Move it into `permissions`."])),
  ...Object.fromEntries(claudeCode.hookEvents.map((key) => [key, "Move it into `hooks`."])),
};

export function findSettingsFaults(data: DataNode): Fault[] {
  const permissions = data.get("permissions");
  const reportUnread = (owner: DataNode | undefined, advice: (key: string) => string | undefined): Fault[] =>
    (owner?.entries ?? []).flatMap(({ key, keyPlace, value }) => {
      const help = value.items.length + value.entries.length > 0 || value.scalar ? advice(key) : undefined;
      return help ? { at: keyPlace, subject: key, message: `Claude Code does not read \`${key}\` here.`, help } : [];
    });
  const suggestKey = (key: string, known: string[]): string | undefined =>
    known.includes(key) || findToolSlip(key) || isTool(key) ? undefined : suggestName(findNearMiss(key, known));
  return [
    ...reportUnread(data, (key) =>
      Object.hasOwn(MISPLACED, key) ? MISPLACED[key] : suggestKey(key, ["permissions", "hooks"]),
    ),
    ...reportUnread(permissions, (key) =>
      /^(allowed|denied|disallowed)(Tools)?$/.test(key)
        ? suggestName(key.startsWith("a") ? "allow" : "deny")
        : suggestKey(key, [...LISTS, "defaultMode"]),
    ),
    ...(permissions && !permissions.isMap
      ? [
          {
            at: permissions.place,
            subject: "permissions",
            message: "`permissions` must be an object, so Claude Code rejects these settings.",
            help: 'Write `{ "allow": [ … ] }`.',
          },
        ]
      : []),
    ...(permissions?.entries ?? []).flatMap(({ key, value }) =>
      LISTS.includes(key) ? findListFaults(key, value) : [],
    ),
    ...findModeFaults(permissions?.get("defaultMode")),
  ];
}
