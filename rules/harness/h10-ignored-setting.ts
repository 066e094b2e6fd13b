import { claudeSettings, settingsPaths } from "../../src/agents/harness/claude-settings.js";
import { settingsFaults } from "../../src/agents/harness/settings-faults.js";
import { counted, notApplicable, type Rule, withNotes } from "../../src/engine/rule.js";
import { syntaxFault } from "../../src/text/fault.js";
import { withSettings } from "./examples.js";

export const ignoredSetting: Rule = {
  id: "H10",
  name: "ignored-setting",
  dimension: "harness",
  severity: "error",
  title: "Settings parse strictly, and each permission rule is consulted",
  description:
    "Claude Code sets aside a settings file that is not strict JSON, and skips a permission rule that it cannot use. Only `Read` and `Edit` rules take a path, so `Write(secrets/**)` in `deny` protects nothing. A rule that is never consulted but is covered by one beside it is a note.",
  remedy: "Write each setting in the form that Claude Code reads.",
  evidence: ["claude-permissions"],
  inputs: ["settings"],
  examples: {
    good: withSettings({ permissions: { deny: ["Edit(secrets/**)"] } }),
    bad: withSettings({ permissions: { deny: ["Write(secrets/**)"] } }),
  },
  check(repo) {
    if (settingsPaths(repo).length === 0) return notApplicable("There are no Claude Code settings.");
    const faults = claudeSettings(repo).flatMap(({ data }) => settingsFaults(data));
    const broken = [...repo.unreadable.values()].flatMap(({ input, path, cause }) => {
      const source = input === "settings" ? repo.read(path) : undefined;
      return source ? syntaxFault(source, cause, "Claude Code ignores every hook and permission in it") : [];
    });
    return withNotes(
      counted([...broken, ...faults.filter(({ severity }) => severity !== "note")]),
      faults.filter(({ severity }) => severity === "note"),
    );
  },
};
