// What a PRD says outside its stories.
import { joinParagraphs, toOneLine } from "../../text/wording.js";
import { dedupeGates } from "../gates.js";
import type { Plan } from "../model.js";
import type { Notices } from "../notices.js";
import { readStatements } from "./criteria.js";
import { readGates } from "./gates-section.js";
import { asMarkdown, type Line, unbold } from "./lines.js";
import { getLabel, getSectionTitle, isSection, meansNone } from "./vocabulary.js";

const KINDS = ["gates", "nonGoals", "editBoundary", "criteria", "notes", "overview", "context"] as const;
type Kind = (typeof KINDS)[number] | "preamble" | "aroundStories" | "unknown";

interface Section {
  kind: Kind;
  heading?: Line;
  lines: Line[];
}

/** A label can open a section too, where a document has no heading for it. */
function classifyLabel(line: Line, next: Line | undefined, hasHeadings: boolean): Kind | undefined {
  if (line.kind !== "text" || line.depth > 0) return undefined;
  const label = getLabel(line);
  const isTitleLine =
    !hasHeadings && !line.continues && line.text.length < 40 && !/[.。]$/.test(line.text) && next !== undefined;
  const name = label?.isMarked || (label && !hasHeadings) ? label.name : isTitleLine ? line.text : "";
  return name.split(" ").length > 5
    ? undefined
    : (hasHeadings ? KINDS.slice(0, 3) : KINDS).find((kind) => isSection(kind, name));
}

function findSections(lines: readonly Line[], title: Line | undefined, aroundStories: ReadonlySet<Line>): Section[] {
  const hasHeadings = lines.some((line) => line.kind === "heading" && line !== title);
  const sections: Section[] = [{ kind: "preamble", lines: [] }];
  let enclosing: Section[] = [];
  for (const [index, line] of lines.entries()) {
    const current = sections.at(-1) as Section;
    if (line === title) continue;
    if (line.kind !== "heading" || line.isQuoted) {
      const kind =
        current.kind === "gates" && hasHeadings ? undefined : classifyLabel(line, lines[index + 1], hasHeadings);
      const value = getLabel(line)?.value;
      if (kind)
        sections.push({
          kind,
          heading: { ...line, text: getLabel(line)?.name ?? line.text },
          lines: value ? [{ ...line, text: value }] : [],
        });
      else if (line.kind !== "rule") current.lines.push(line);
      continue;
    }
    enclosing = enclosing.filter(({ heading }) => (heading?.level ?? 0) < line.level);
    const parent = enclosing.at(-1);
    const named = KINDS.find((kind) => isSection(kind, line.text));
    const own =
      aroundStories.has(line) && !(named && /^(nonGoals|gates|editBoundary)$/.test(named)) ? "aroundStories" : named;
    const isPartOfParent =
      parent &&
      parent.kind !== "aroundStories" &&
      (parent.kind === "gates" || !own || (parent.kind === "unknown" && !/^(gates|nonGoals|editBoundary)$/.test(own)));
    if (isPartOfParent) {
      parent.lines.push(line);
      if (current !== parent) sections.push(...sections.splice(sections.indexOf(parent), 1));
    } else {
      const section: Section = { kind: own ?? "unknown", heading: line, lines: [] };
      sections.push(section);
      enclosing.push(section);
    }
  }
  return sections.filter((section) => section.lines.length > 0);
}

/** The first paragraph that is prose, and the lines around it. */
function splitGoal(lines: Line[]): { goal: string; rest: Line[] } {
  const isGoal = (line: Line): boolean =>
    getLabel(line)?.isMarked ? /^(goal|purpose|summary|input)$/i.test(getLabel(line)?.name ?? "") : !line.continues;
  const from = lines.findIndex((line) => line.kind === "text" && line.depth === 0 && isGoal(line));
  const length = from < 0 ? 0 : lines.slice(from + 1).findIndex((line) => !line.continues || getLabel(line)?.isMarked);
  const paragraph = from < 0 ? [] : lines.slice(from, length < 0 ? undefined : from + 1 + length);
  const goal = toOneLine(paragraph.map(({ text }) => text).join("\n"))
    .replace(/^\W*(goal|purpose|summary|input)\W*:\W*\s/i, "")
    .replace(/^User description: "(.*)"$/, "$1");
  return { goal, rest: lines.toSpliced(Math.max(0, from), paragraph.length) };
}

type Surroundings = Pick<Plan, "goal" | "context" | "nonGoals" | "editBoundary" | "gates" | "criteria" | "notes">;

/** `lines` are those outside every story; `aroundStories` are the headings that stories stand under. */
export function readSurroundings(
  lines: readonly Line[],
  title: Line | undefined,
  aroundStories: ReadonlySet<Line>,
  file: string,
  notices: Notices,
): Surroundings {
  const sections = findSections(lines, title, aroundStories);
  const selectKind = (...kinds: Kind[]): Section[] => sections.filter(({ kind }) => kinds.includes(kind));
  const listStatements = (kind: Kind): string[] =>
    selectKind(kind)
      .flatMap(({ lines: own }) =>
        readStatements(
          own.filter(
            (line, index) => !(line.kind === "text" && /[:：]$/.test(line.text) && own[index + 1]?.kind === "item"),
          ),
        ),
      )
      .filter((text) => !(meansNone(text) && text.length < 8));

  const withGoal = [...selectKind("overview"), ...selectKind("preamble"), ...selectKind("context")].find(
    (section) => splitGoal(section.lines).goal,
  );
  const { goal, rest } = splitGoal(withGoal?.lines ?? []);
  if (withGoal) withGoal.lines = rest;
  const renderTitled = ({ heading, lines: own, kind }: Section): string => {
    const name =
      heading && own.length > 0 && !/^(context|notes)$/i.test(getSectionTitle(heading.text)) && kind !== "overview"
        ? `**${getSectionTitle(heading.text)}**`
        : "";
    return joinParagraphs(name, asMarkdown(own));
  };

  const gateSections = selectKind("gates").map((section) => readGates(section.lines));
  const conditional = gateSections.flatMap((section) => section.conditional);
  for (const { text, condition, line } of conditional)
    notices.warn(`the gate "${text}" depends on a condition (${condition}), so it is in the notes and on no story`, {
      file,
      line,
    });
  const once = gateSections.flatMap((section) => section.once);
  if (once.length > 0)
    notices.note("gates that run once became criteria of the whole plan", {
      file,
      line: selectKind("gates")[0]?.heading?.number,
    });
  for (const { heading } of selectKind("unknown"))
    notices.warn(`the section "${unbold(heading?.text ?? "")}" is not carried into the plan`, {
      file,
      line: heading?.number,
    });

  return {
    goal,
    context: joinParagraphs(...selectKind("preamble", "overview", "context", "aroundStories").map(renderTitled)),
    nonGoals: listStatements("nonGoals"),
    editBoundary: listStatements("editBoundary").map((text) => /^`([^`]+)`$/.exec(text)?.[1] ?? text),
    gates: dedupeGates(gateSections.flatMap((section) => section.gates)),
    criteria: [...listStatements("criteria"), ...once],
    notes: joinParagraphs(
      ...selectKind("notes").map(renderTitled),
      ...conditional.map(({ text, condition }) => `${condition}: ${text}`),
    ),
  };
}
