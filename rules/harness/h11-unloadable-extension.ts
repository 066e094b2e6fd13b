import { listExtensionFiles } from "../../src/agents/extensions/discovery.js";
import { findFrontMatterFaults } from "../../src/agents/extensions/front-matter-faults.js";
import {
  findManifestFaults,
  findMisplacedSkills,
  listPluginManifests,
} from "../../src/agents/extensions/layout-faults.js";
import { type Rule, scoreAllButNotes, skipCheck } from "../../src/engine/rule.js";

const REASONS_ABOUT_A_NAME = ["missing-field", "unknown-field", "unknown-tool"];

export const unloadableExtension: Rule = {
  id: "H11",
  name: "unloadable-extension",
  dimension: "harness",
  severity: "error",
  title: "Skills, subagents, commands and plugins load",
  description:
    "Each is held to its own client's rules. Claude Code needs no field in a skill, and skips a subagent without a name or description. It reads an unquoted colon in a one-line value, which is then only a note. Skills for other clients follow the stricter Agent Skills format. An unknown field is reported only when it is a slip of a real one.",
  remedy: "Correct the front matter or the manifest, so that the client can load it.",
  evidence: ["claude-skills", "agent-skills-format", "claude-plugins"],
  inputs: ["settings"],
  examples: {
    good: {
      files: {
        ".github/skills/deploy/SKILL.md":
          '---\nname: deploy\ndescription: "Deploy: staging only"\n---\nRun the release script.\n',
      },
    },
    bad: {
      files: {
        ".github/skills/deploy/SKILL.md":
          "---\nname: deploy\ndescription: Deploy: staging only\n---\nRun the release script.\n",
      },
    },
  },
  nameCause: ({ reason, subject }) =>
    reason && REASONS_ABOUT_A_NAME.includes(reason) ? `${reason} ${subject}` : reason,
  check(repo) {
    const [files, manifests, misplaced] = [
      listExtensionFiles(repo),
      listPluginManifests(repo),
      findMisplacedSkills(repo),
    ];
    if (files.length + manifests.length + misplaced.length === 0)
      return skipCheck("There are no skills, subagents, commands or plugins.");
    return scoreAllButNotes([
      ...files.flatMap(findFrontMatterFaults),
      ...misplaced,
      ...manifests.flatMap((source) => findManifestFaults(repo, source)),
    ]);
  },
};
