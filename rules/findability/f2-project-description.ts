import { findEntry, isInEnglish } from "../../src/agents/instructions.js";
import { failCheck, passCheck, type Rule, skipCheck } from "../../src/engine/rule.js";
import { splitWords } from "../../src/markdown/language.js";
import { buildOutline, CODE, type Passage } from "../../src/markdown/outline.js";
import { splitSentences } from "../../src/markdown/sentences.js";
import { measureSubstance } from "../../src/markdown/substance.js";
import type { SourceText } from "../../src/text/source-text.js";

const OPENING_PASSAGES = 10;
const LONGEST_SENTENCE = 1000;
const OVERVIEW_HEADING =
  /\b(overview|about|what (this|it) is|what is|purpose|introduction|summary|context|description|mission)\b/i;

const ABOUT_THE_FILE =
  /^\W*(this|these|the following) (\S+ )?(file|document|guide|guidelines|instructions|rules|page)\b|\b(guidance|guidelines|instructions|rules) (to|for) (claude|ai|agents?|coding|llms?|copilot|gemini|codex|working)/i;
const INSTRUCTION =
  /^\W*(you|always|never|do|don['’]t|use|run|read|see|follow|please|make|keep|write|prefer|avoid|before|after|when|if|for|add|check|ensure|be|important|note|todo)\b/i;
const KIND_OF_PROJECT =
  /\b(app(lication)?s?|librar(y|ies)|cli|tool(kit|chain|ing)?s?|service|server|api|sdk|framework|platform|monorepo|package|plugin|extension|web ?site|site|backend|frontend|client|engine|compiler|parser|linter|formatter|bot|agent|game|system|dashboard|pipeline|database|crate|gem|module|wrapper|utility|daemon|driver|editor|template|starter|demo|proxy|gateway|store|shop|blog|implementation|interface|program)\b/i;
const SAYS_WHAT_IT_IS =
  /^\W*(?:(?:this|the) (?:\w+ )?(?:repo(?:sitory)?|project|codebase|package|workspace|monorepo) \w+s\b|(?:\S+ ){1,5}(?:is|are) (?:an?|the|our|my)\b|(?:an?|the) \S+ )/i;
const SAYS_WHAT_IT_DOES = new RegExp(
  `^\\W*(?:[A-Z][\\w.-]*|${CODE}+|[a-z]+[-.][\\w.-]+) +(?!(?:is|was|has|does|needs|uses|tests|files|commands|changes)\\b)[a-z]+s \\w`,
);

function describesProject(passage: Passage): boolean {
  const underOverview = passage.headings.some(({ prose }) => OVERVIEW_HEADING.test(prose));
  return splitSentences(passage).some(({ prose }) => {
    const text = prose.slice(0, LONGEST_SENTENCE).replace(/\s+/g, " ");
    // "You are working on Tally, a billing service" says what it is, after all.
    if (/\b(working (on|in|with)|repo(sitory)? for|codebase (of|for)) [^,.]+, an? \w+/i.test(text)) return true;
    if (
      splitWords(text).length < 3 ||
      measureSubstance(text) < 3 ||
      ABOUT_THE_FILE.test(text) ||
      INSTRUCTION.test(text)
    )
      return false;
    if (passage.node.type === "heading")
      return (
        /\S\s*[-–—:|]\s+\S+ \S/.test(text) && KIND_OF_PROJECT.test(text) && !/instructions|guide|rules/i.test(text)
      );
    if (passage.opensItem && !underOverview) return /^\W*(project|purpose|what|product)\b/i.test(text);
    return (
      underOverview ||
      SAYS_WHAT_IT_IS.test(text) ||
      SAYS_WHAT_IT_DOES.test(text) ||
      (passage.headings.length <= 1 && KIND_OF_PROJECT.test(text))
    );
  });
}

function listOpeningPassages(source: SourceText): Passage[] {
  const { passages } = buildOutline(source);
  const overview = passages.filter(
    ({ headings }) => headings.length <= 2 && OVERVIEW_HEADING.test(headings.at(-1)?.prose ?? ""),
  );
  return [...passages.slice(0, OPENING_PASSAGES), ...overview.slice(0, 3)];
}

export const projectDescription: Rule = {
  id: "F2",
  name: "project-description",
  dimension: "findability",
  severity: "note",
  title: "The entry file opens by saying what the project is",
  description:
    "One sentence on what the project is gives every later rule its context. A generator's line about the file itself does not count. It reads English only.",
  remedy: "Open the entry file with a sentence that says what the project is and does.",
  evidence: ["agentlint-ai-claims", "context-files-study"],
  inputs: ["instructions"],
  examples: {
    good: { files: { "AGENTS.md": "# Tally\n\nTally is a command-line tool that sums invoices.\n" } },
    bad: { files: { "AGENTS.md": "# AGENTS.md\n\nThis file gives guidance to coding agents.\n" } },
  },
  check(repo) {
    const found = findEntry(repo);
    if (!found) return { score: 0, faults: [], detail: "There is no entry file." };
    const { main, sources } = found;
    if (!isInEnglish(main)) return skipCheck("The entry file is not in English.");
    if ([main, ...sources.slice(0, 2)].flatMap(listOpeningPassages).some(describesProject))
      return passCheck("The opening describes the project.");
    const name = repo.display(main.path);
    return failCheck({
      at: main.line(1),
      subject: name,
      message: `The opening of ${name} does not say what the project is.`,
    });
  },
};
