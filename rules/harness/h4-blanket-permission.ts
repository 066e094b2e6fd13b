import {
  listPermissionRules,
  type PermissionRule,
  readClaudeSettings,
} from "../../src/agents/harness/claude-settings.js";
import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { getName } from "../../src/system/paths.js";
import claudeCode from "../../standards/claude-code.json" with { type: "json" };
import { buildSettingsExample } from "./examples.js";

/** What a rule lets the agent do, by the words before its wildcard. */
const GRANTS: [prefix: RegExp, grant: string][] = [
  [/^$/, "run any shell command"],
  [
    /^((ba|z|da|k|fi)?sh|pwsh|powershell|cmd)( -\w*c| \/c| -Command)?$|^(eval|exec|xargs|env|sudo|su|doas)$/,
    "run any command",
  ],
  [/^(python[\d.]*|node|ruby|perl|php|deno|osascript)( -[cer]| --eval| eval| -)?$/, "run any code"],
  [/^(sudo )?rm( -\w+)*( [/~]| \$HOME)?\/?$/, "delete any file"],
  [/^git (push (--force|-f)|reset --hard|clean -\w{0,9}f\w{0,9})$/, "destroy work in git"],
  [/^(dd|mkfs[.\w]*|shred)$/, "overwrite a disk or any file"],
];
/** Ruinous even as an exact command. */
const DESTRUCTIVE =
  /^(sudo )?rm -\w{0,9}r\w{0,9} (\/|~\/?|\$HOME\/?|\.)$|^git push (--force|-f)( origin (main|master))?$/;

function normaliseSpecifier({ specifier = "*" }: PermissionRule): string {
  return specifier.replace(/:\*$/, " *").replace(/\s+/g, " ").trim();
}

/** Anything narrower was picked by someone, who may have weighed the risk. */
function isWholeShell(rule: PermissionRule): boolean {
  return /^[\s*]+$/.test(normaliseSpecifier(rule));
}

function findGrant(rule: PermissionRule): string | undefined {
  if (!claudeCode.shellTools.includes(rule.tool)) return undefined;
  const pattern = normaliseSpecifier(rule);
  if (!pattern.endsWith("*")) return DESTRUCTIVE.test(pattern) ? "run a destructive command" : undefined;
  const [program = "", ...args] = pattern.replace(/[\s"']{0,20}\*{1,20}$/, "").split(" ");
  // `./scripts/*` is a folder of scripts, not a program with an empty name.
  const prefix = [getName(program) || program, ...args].join(" ");
  return GRANTS.find(([words]) => words.test(prefix))?.[1];
}

export const blanketPermission: Rule = {
  id: "H4",
  name: "blanket-permission",
  dimension: "harness",
  severity: "error",
  title: "`allow` grants no blanket shell, interpreter or destructive command",
  description:
    "One rule such as `Bash(*)`, `Bash(python *)` or `Bash(rm *)` lets the agent, or text that has misled it, do anything without asking. Allowing the whole shell is an error, and the rest are warnings. Rules in `deny` and `ask` are never a fault, and the same rule there cancels the one in `allow`.",
  remedy: "Allow the specific commands that the work needs, such as `Bash(npm test *)`.",
  evidence: ["claude-permissions"],
  inputs: ["settings"],
  examples: {
    good: buildSettingsExample({ permissions: { allow: ["Bash(npm test *)"], deny: ["Bash(sudo *)"] } }),
    bad: buildSettingsExample({ permissions: { allow: ["Bash(*)"] } }),
  },
  check(repo) {
    const settings = readClaudeSettings(repo);
    if (!settings.some(({ data }) => data.get("permissions")?.entries.length))
      return skipCheck("No permissions are configured.");
    const toKey = (rule: PermissionRule): string => `${rule.tool}(${normaliseSpecifier(rule)})`;
    const overridden = new Set(
      settings
        .flatMap((file) => [...listPermissionRules(file, "deny"), ...listPermissionRules(file, "ask")])
        .map(toKey),
    );
    return scoreFaults(
      settings
        .flatMap((file) => listPermissionRules(file, "allow"))
        .flatMap((rule) => {
          const grant = overridden.has(toKey(rule)) ? undefined : findGrant(rule);
          return grant
            ? {
                at: rule.place,
                subject: rule.text,
                message: `\`${rule.text}\` lets the agent ${grant} without asking.`,
                severity: isWholeShell(rule) ? undefined : ("warning" as const),
              }
            : [];
        }),
    );
  },
};
