import {
  listPermissionRules,
  type PermissionRule,
  readClaudeSettings,
} from "../../src/agents/harness/claude-settings.js";
import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { createGitignoreMatcher } from "../../src/repo/files/ignore-rules.js";
import { ENV_VARIANTS } from "../../src/repo/secrets/env-files.js";
import { fixByInsertingAfter } from "../../src/text/edits.js";
import { formatList } from "../../src/text/wording.js";
import { buildSettingsExample } from "./examples.js";

function covers({ specifier }: PermissionRule, name: string): boolean {
  return specifier === undefined || createGitignoreMatcher(specifier.replace(/^(\.\/|\/\/(?=\*\*))/, "")).ignores(name);
}

export const envDeny: Rule = {
  id: "H5",
  name: "env-deny",
  dimension: "harness",
  severity: "warning",
  title: "A deny rule on `.env` covers its variants",
  description:
    "`Read(.env)` matches that one name. Real values often live in `.env.local` or `.env.production`, which the agent can still read. It applies only where `.env` is denied.",
  remedy: "Deny `.env.*` as well.",
  evidence: ["claude-permissions"],
  inputs: ["settings"],
  examples: {
    good: buildSettingsExample({ permissions: { deny: ["Read(.env)", "Read(.env.*)"] } }),
    bad: buildSettingsExample({ permissions: { deny: ["Read(.env)"] } }),
  },
  check(repo) {
    const denied = readClaudeSettings(repo).flatMap((file) => listPermissionRules(file, "deny"));
    const onEnv = ["Read", "Edit"].flatMap(
      (tool) =>
        denied.find((rule) => rule.tool === tool && rule.specifier?.includes("env") && covers(rule, ".env")) ?? [],
    );
    if (onEnv.length === 0) return skipCheck("No rule denies `.env`.");
    return scoreFaults(
      onEnv.flatMap(({ tool, text, place, specifier }) => {
        const open = ENV_VARIANTS.filter((name) => !denied.some((rule) => rule.tool === tool && covers(rule, name)));
        if (open.length === 0) return [];
        const message = `\`${text}\` leaves ${formatList(open.map((name) => `\`${name}\``))} open.`;
        const wider = `${tool}(${specifier?.replace(/\*?\.env$/, ".env")}.*)`;
        return {
          fix: fixByInsertingAfter(place, [wider]),
          at: place,
          subject: text,
          message,
          help: `Deny \`${wider}\` as well.`,
        };
      }),
    );
  },
};
