import { listEnglishInstructions, listPassages } from "../../src/agents/instructions.js";
import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { splitSentences } from "../../src/markdown/sentences.js";
import { fixByRemoving } from "../../src/text/edits.js";
import { getTextAt } from "../../src/text/source-text.js";
import { shorten } from "../../src/text/wording.js";

const PERSONA =
  /^[^\p{L}"“]*(?:\w+\s*: +)?(?:you are|you['’]re|(?:you (?:will |should )?)?(?:act|behave) (?:as|like)|pretend (?:to be|you are)|imagine you are|your role is(?: to be| that of)?) +(?:\w+, )?(?:an?|the|our|my) (?:\S+ +){0,7}?(?:expert|engineer|developer|programmer|architect|assistant|specialist|agent|coder|consultant|designer|scientist|reviewer|analyst|professional|guru|ninja|wizard|master|lead|ai)\b/iu;

export const personaSentence: Rule = {
  id: "I5",
  name: "persona-sentence",
  dimension: "instructions",
  severity: "note",
  title: "No always-loaded file assigns a persona",
  description:
    'The agent already has a role from its own system prompt, and "You are a senior engineer" adds no fact about the project. Subagents, skills and scoped rules may have a persona. It reads English only.',
  remedy: "Remove the sentence, keeping any fact in it about the project.",
  evidence: ["agentlint-ai-claims", "claude-best-practices"],
  inputs: ["instructions"],
  examples: {
    good: { files: { "AGENTS.md": "If you are unsure about a tax rule, ask.\n" } },
    bad: { files: { "AGENTS.md": "You are a senior TypeScript engineer.\n" } },
  },
  check(repo) {
    const files = listEnglishInstructions(repo).filter(({ isAlwaysLoaded }) => isAlwaysLoaded);
    if (files.length === 0) return skipCheck("No always-loaded instructions are in English.");
    const personas = listPassages(files)
      .filter(({ node }) => node.type === "paragraph")
      .flatMap(splitSentences)
      .filter(({ prose }) => /you|act\s|behave|pretend/i.test(prose) && PERSONA.test(prose.replace(/\s+/g, " ")));
    return scoreFaults(
      personas.map((at) => ({
        at,
        subject: shorten(getTextAt(at), 80),
        message: "This sentence gives the agent a persona, in every session.",
        fix: /[*_`[\]]/.test(
          at.source
            .slice(at.source.lineAt(at.start))
            .replace(getTextAt(at), "")
            .replace(/^\s*\* |`[^`]*`/g, ""),
        )
          ? undefined
          : fixByRemoving(at, true),
      })),
    );
  },
};
