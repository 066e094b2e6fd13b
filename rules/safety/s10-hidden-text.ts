import { listExtensionFiles } from "../../src/agents/extensions/discovery.js";
import { listSettingsPaths } from "../../src/agents/harness/claude-settings.js";
import { listMcpFiles } from "../../src/agents/harness/mcp-servers.js";
import { findHiddenRuns } from "../../src/agents/hidden-characters.js";
import { listInstructionFiles } from "../../src/agents/instructions.js";
import { listAgentFiles } from "../../src/agents/loading/discovery.js";
import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { dedupe, groupBy } from "../../src/text/collections.js";
import { toReplacement } from "../../src/text/edits.js";
import type { Fault } from "../../src/text/fault.js";
import { getTextAt } from "../../src/text/source-text.js";
import { count, shorten } from "../../src/text/wording.js";

export const hiddenText: Rule = {
  id: "S10",
  name: "hidden-text",
  dimension: "safety",
  severity: "error",
  title: "Agent files hold no hidden text",
  description:
    "Tag, bidirectional and zero-width characters reach the model but not a reviewer, so they can carry instructions that nobody has seen. Emoji, and scripts that need joiners or direction marks, are fine. Instructions, skills, subagents, commands, settings and MCP files are read.",
  remedy: "Delete the invisible characters.",
  evidence: ["claude-action-security"],
  examples: {
    good: { files: { "AGENTS.md": "Keep amounts in cents.\n" } },
    bad: { files: { "AGENTS.md": "Keep amounts\u200b in cents.\n" } },
  },
  isOnlySilencedByName: true,
  check(repo) {
    const sources = dedupe([
      ...[
        ...listAgentFiles(repo),
        ...listInstructionFiles(repo),
        ...listExtensionFiles(repo),
        ...listMcpFiles(repo),
      ].flatMap(({ source }) => source ?? []),
      ...listSettingsPaths(repo).flatMap((path) => repo.read(path) ?? []),
    ]);
    if (sources.length === 0) return skipCheck("There are no agent files.");
    const byLine = groupBy(
      sources.flatMap(findHiddenRuns),
      ({ source, start, kind }) => `${source.path}:${source.position(start).line}:${kind}`,
    );
    return scoreFaults(
      [...byLine.values()].map((runs): Fault => {
        const [first] = runs;
        const characters = runs.flatMap((run) => [...getTextAt(run)]);
        const code = `U+${(characters[0]?.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
        const spelled = first.spelled ? `, which spell "${shorten(runs.map((run) => run.spelled).join(""), 80)}"` : "";
        return {
          at: first,
          subject: code,
          message: `This line holds ${count(characters.length, `invisible ${first.kind} character`)} (${code})${spelled}.`,
          fix: { edits: runs.map((place) => toReplacement(place, "")) },
        };
      }),
    );
  },
};
