import { RULES } from "../rules/index.js";
import { evidenceFor } from "../src/engine/evidence.js";
import type { Example, Rule } from "../src/engine/rule.js";
import { ruleWeight } from "../src/engine/scoring.js";
import { exampleParts } from "../src/report/examples.js";
import { codeBlock, table } from "../src/report/renderers/markdown-text.js";
import { groupTitle, ruleFacts } from "../src/report/terminal/explanation.js";
import { extensionOf } from "../src/system/paths.js";
import { groupBy, unique } from "../src/text/collections.js";

const NOTICE = "<!-- Generated from rules/ and standards/ by `npm run docs`. Edit those instead. -->";

function pageOf(dimension: Rule["dimension"]): string {
  return `rules/${dimension ?? "unscored"}.md`;
}

function example(title: string, shown: Example): string[] {
  const parts = exampleParts(shown).flatMap(({ caption, text }) => {
    const [path = "", ...when] = caption.split(",");
    return text === undefined
      ? caption
      : [[`\`${path}\``, ...when].join(","), codeBlock(text, extensionOf(path) || "text")];
  });
  return [`**${title}**`, ...parts];
}

function section(rule: Rule): string[] {
  const sources = rule.evidence.map(evidenceFor).map(({ id, title }) => `[${title}](../evidence.md#${id})`);
  return [
    `## ${rule.id} ${rule.name}`,
    `${rule.title}. *${ruleFacts(rule)}.*`,
    rule.description,
    `**Remedy:** ${rule.remedy}`,
    `**Evidence:** ${sources.join("; ")}`,
    ...(rule.examples ? [...example("Reported", rule.examples.bad), ...example("Fine", rule.examples.good)] : []),
  ];
}

/** The generated pages, by their path under docs/. */
export function ruleDocs(): Map<string, string> {
  const groups = [...groupBy(RULES, ({ dimension }) => dimension)];
  const index = groups.flatMap(([dimension, rules]) => [
    `## ${groupTitle(dimension)}`,
    table(
      ["Rule", "Severity", "Weight", "Holds when"],
      rules.map((rule) => [
        `[${rule.id}](${pageOf(dimension)}#${rule.id.toLowerCase()}-${rule.name})`,
        rule.severity,
        String(ruleWeight(rule) || "none"),
        rule.title,
      ]),
    ),
  ]);
  const evidence = unique(RULES.flatMap((rule) => rule.evidence))
    .sort()
    .map(evidenceFor)
    .flatMap(({ id, title, url, grade, date, shows }) => [
      `## ${id}`,
      `[${title}](${url}). Grade: ${grade}. As of ${date}.`,
      shows,
    ]);

  const pages: [string, string[]][] = [
    [
      "rules.md",
      [
        "# Rules",
        "`agentlint explain ID` prints any of these. [Scoring](scoring.md) explains severities and weights.",
        ...index,
      ],
    ],
    [
      "evidence.md",
      [
        "# Evidence",
        "Each rule cites its sources. `vendor` is an agent's own documentation, `study` is published research, and `practice` is a report or a recommendation. No agent was run to confirm them, and some vendor pages were seen only as copies or quotations.",
        ...evidence,
      ],
    ],
    ...groups.map(([dimension, rules]): [string, string[]] => [
      pageOf(dimension),
      [`# ${groupTitle(dimension)}`, ...rules.flatMap(section)],
    ]),
  ];
  return new Map(pages.map(([path, blocks]) => [path, `${[NOTICE, ...blocks].join("\n\n")}\n`]));
}
