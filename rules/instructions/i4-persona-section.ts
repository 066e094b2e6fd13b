import { listEnglishInstructions, listPassages } from "../../src/agents/instructions.js";
import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { getReadableText } from "../../src/markdown/outline.js";

/** A cheap first test, which most headings fail. */
const PERSONA_WORD = /role|persona|identity|character|expertise|mindset|you|who am/i;
const PERSONA_HEADING =
  /^(?:(?:your|ai|agent|assistant|claude['’]?s?) (?:role|persona|identity|personality|character|expertise|mindset)\b.*|who (?:you are|are you|am i)|about you|you are .*)$/i;
/** These also name things in software, so the section must be addressed to the agent. */
const AMBIGUOUS_HEADING =
  /^(?:core |system )?(?:role|persona|identity|personality|character|expertise)(?: (?:and|&) \w+| definition)?$/i;
const ADDRESSES_AGENT =
  /\b(you are|you['’]re|act as|your (role|job|personality|name)|i am|assistant|friendly|helpful|expert|senior)\b/i;

export const personaSection: Rule = {
  id: "I4",
  name: "persona-section",
  dimension: "instructions",
  severity: "note",
  title: "Sections are about work to do, not a persona",
  description:
    "A section on who the agent is takes room in every session and says nothing about the project. A section on roles or identity in the product is fine. It reads English only.",
  remedy: "Replace the section with what the agent should do in this project.",
  evidence: ["agentlint-ai-claims"],
  inputs: ["instructions"],
  examples: {
    good: { files: { "AGENTS.md": "## Testing\n\nAdd a test beside each change.\n" } },
    bad: { files: { "AGENTS.md": "## Your personality\n\nFriendly, curious and precise.\n" } },
  },
  check(repo) {
    const files = listEnglishInstructions(repo);
    if (files.length === 0) return skipCheck("The instructions are not in English.");
    const passages = listPassages(files);
    const personas = passages.filter((heading) => {
      if (heading.node.type !== "heading" || !PERSONA_WORD.test(heading.prose)) return false;
      const title = heading.prose.replace(/^\P{L}+|(?<=\p{L})\P{L}+$/gu, "");
      if (!AMBIGUOUS_HEADING.test(title)) return PERSONA_HEADING.test(title);
      return passages.some(({ headings, prose }) => headings.includes(heading) && ADDRESSES_AGENT.test(prose));
    });
    return scoreFaults(
      personas.map((at) => ({
        at,
        subject: getReadableText(at),
        message: `The section "${getReadableText(at)}" describes a persona, not work to do.`,
      })),
    );
  },
};
