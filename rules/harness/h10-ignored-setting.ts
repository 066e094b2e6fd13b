import { listSettingsPaths, readClaudeSettings } from "../../src/agents/harness/claude-settings.js";
import { findSettingsFaults } from "../../src/agents/harness/settings-faults.js";
import { nameCauseInFile } from "../../src/engine/causes.js";
import { type Rule, scoreAllButNotes, skipCheck } from "../../src/engine/rule.js";
import { reportSyntaxError } from "../../src/text/fault.js";
import { buildSettingsExample } from "./examples.js";

export const ignoredSetting: Rule = {
  id: "H10",
  name: "ignored-setting",
  dimension: "harness",
  severity: "error",
  title: "Settings parse strictly, and each permission rule is consulted",
  description:
    "Claude Code sets aside a settings file that is not strict JSON, and skips a permission rule that it cannot use. Only `Read` and `Edit` rules take a path, so `Write(secrets/**)` in `deny` protects nothing. A rule that is never consulted but is covered by one beside it is a note. One in `allow` exposes nothing, and is a warning.",
  remedy: "Write each setting in the form that Claude Code reads.",
  evidence: ["claude-permissions"],
  inputs: ["settings"],
  examples: {
    good: buildSettingsExample({ permissions: { deny: ["Edit(secrets/**)"] } }),
    bad: buildSettingsExample({ permissions: { deny: ["Write(secrets/**)"] } }),
  },
  nameCause: nameCauseInFile,
  check(repo) {
    if (listSettingsPaths(repo).length === 0) return skipCheck("There are no Claude Code settings.");
    const faults = readClaudeSettings(repo).flatMap(({ data }) => findSettingsFaults(data));
    const broken = [...repo.unreadable.values()].flatMap(({ input, path, cause }) => {
      const source = input === "settings" ? repo.read(path) : undefined;
      if (!source) return [];
      // An empty file has no hook or permission to lose.
      return source.text.trim() === ""
        ? { ...reportSyntaxError(source, cause, "Claude Code sets it aside"), severity: "note" as const }
        : reportSyntaxError(source, cause, "Claude Code ignores every hook and permission in it");
    });
    return { ...scoreAllButNotes([...broken, ...faults]), unblocks: broken.length > 0 ? ["settings"] : undefined };
  },
};
