import { listInstructionFiles, listPassages } from "../../src/agents/instructions.js";
import { type Rule, scoreFaults } from "../../src/engine/rule.js";
import type { Passage } from "../../src/markdown/outline.js";
import { getSpan, listDescendants } from "../../src/markdown/parse.js";
import { getWordsAround } from "../../src/markdown/sentences.js";
import type { Fault } from "../../src/text/fault.js";
import { shorten } from "../../src/text/wording.js";

const PROMPT =
  "(?:your[-_ ]|insert[-_ ]|describe |fill in|add (?:your|a brief|project)|list (?:your|the main)|enter (?:your|the)|replace (?:this|with)|brief(?:ly)? descri|one[- ](?:line|sentence) (?:descri|summary)|project[-_ ](?:name|description|title)|extracted from|todo\\b|tbd\\b|placeholder)";

const PLACEHOLDER = new RegExp(
  [
    /(?<![$\w/{])\{\{\s*[A-Za-z][\w .-]{2,40}\}\}/.source,
    `(?<![\\w/\\]-])\\[${PROMPT}[^\\]\\n]{0,120}\\](?![(\\[/\\w])`,
    `(?<![\\w/=:-])[<{]${PROMPT}[^<>{}\\n]{0,120}[>}](?![/\\w])`,
    /\b(?:TODO|FIXME):? (?:fill|describe|add (?:a |your |project )?descri|replace this|write this)[^\n]{0,60}/.source,
    /(?<=^|: {1,4})(?:TBD|TODO)\.?\s*$/.source,
    /\blorem ipsum dolor\b/.source,
  ].join("|"),
  "gi",
);

/** Text that explains a notation, or lays out a form for the agent to fill. */
const NOTATION =
  /\b(templat\w+|placeholders?|variables?|syntax|format|pattern|examples?|e\.g|interpolat\w+|substitut\w+|replac\w+|handlebars|mustache|jinja|blade|liquid|vue|angular|i18n|output|respon\w+|reply|say|naming)\b/i;

/** Markdown takes `<project-name>` for a tag, which the prose leaves out. */
function restoreTags({ prose, node, start, source }: Passage): string {
  return listDescendants(node)
    .filter(({ type }) => type === "html")
    .map(getSpan)
    .filter((span) => !source.text.startsWith("<!--", span.start))
    .reduce(
      (text, span) => text.slice(0, span.start - start) + source.slice(span) + text.slice(span.end - start),
      prose,
    );
}

function findPlaceholders(passage: Passage): Fault[] {
  return [...restoreTags(passage).matchAll(PLACEHOLDER)].flatMap(({ 0: match, index }) => {
    const text = match.trimEnd();
    const at = passage.source.place(passage.start + index, passage.start + index + text.length);
    const { before, after } = getWordsAround(passage, at);
    const context = [
      before,
      after,
      passage.leadIn?.prose,
      passage.headings.at(-1)?.prose,
      passage.parents.at(-1)?.prose,
    ];
    const isStatus =
      /^(tbd|todo)\.?$/i.test(text) && (passage.node.type !== "paragraph" || text !== text.toUpperCase());
    if (isStatus || NOTATION.test(context.join(" ")) || /["“']\s*$/.test(before)) return [];
    const subject = shorten(passage.source.slice(at), 60);
    return { at, subject, message: `\`${subject}\` is a placeholder that was never filled in.` };
  });
}

export const unfilledPlaceholder: Rule = {
  id: "F9",
  name: "unfilled-placeholder",
  dimension: "findability",
  severity: "warning",
  title: "No template placeholder is left unfilled",
  description:
    "A placeholder left from a template takes the place of something that the agent needed to know. Notation in code, in examples, and in text about templates or formats is fine.",
  remedy: "Replace the placeholder with the real value, or delete the line.",
  evidence: ["agentlint-ai-claims"],
  inputs: ["instructions"],
  examples: {
    good: { files: { "AGENTS.md": "# Tally\n\nEmails greet the customer as `{{name}}`.\n" } },
    bad: { files: { "AGENTS.md": "# {{PROJECT_NAME}}\n\n[Describe the project here]\n" } },
  },
  check(repo) {
    return scoreFaults(listPassages(listInstructionFiles(repo)).flatMap(findPlaceholders));
  },
};
