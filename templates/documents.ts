// The documents that `fix` and `setup` write. Each says only what it is given.
import { joinParagraphs } from "../src/text/wording.js";

export type CommandList = [purpose: string, command: string][];

function renderSection(title: string, items: string[]): string {
  return items.length > 0 ? `## ${title}\n\n${items.map((item) => `- ${item}`).join("\n")}` : "";
}

export function renderCommandsSection(commands: CommandList, title = "Commands"): string {
  return renderSection(
    title,
    commands.map(([purpose, command]) => `${purpose}: \`${command}\``),
  );
}

export interface ProjectFacts {
  name: string;
  summary: string;
  commands: CommandList;
  layout: string[];
  documents: string[];
}

export function renderAgentsDocument({ name, summary, commands, layout, documents }: ProjectFacts): string {
  return `${joinParagraphs(`# ${name}`, summary, renderCommandsSection(commands), renderSection("Layout", layout), renderSection("Read when needed", documents))}\n`;
}

export function renderIndexDocument(folder: string, entries: { file: string; title: string }[]): string {
  const renderLink = (file: string): string =>
    encodeURIComponent(file).replace(/[()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `# ${folder}\n\nThe documents in this folder:\n\n${entries.map(({ file, title }) => `- [${title.replace(/[[\]<\\]/g, "\\$&")}](${renderLink(file)})\n`).join("")}`;
}

export interface WorkState {
  date: string;
  branch: string;
  commits: string[];
  check: string;
}

export function renderHandoffDocument({ date, branch, commits, check }: WorkState): string {
  return `${joinParagraphs(
    "# Handoff",
    `On ${date}, the work stood on \`${branch}\`. Before you stop, rewrite this file: what is done, and what comes next.`,
    renderSection("Latest commits", commits),
    `## Verify\n\n${check}`,
  )}\n`;
}

/** `github` is OWNER/REPO. */
export function renderSecurityPolicy(name: string, github?: string): string {
  const channel = github
    ? `through [GitHub's private form](https://github.com/${github}/security/advisories/new). If that form is turned off, ask the maintainers for a private channel, without giving details`
    : "to its maintainers in private. If you have no way to reach them, ask for one, without giving details";
  return `# Security

Report a vulnerability in ${name} ${channel}.

Say which version is affected, how to reproduce the problem, and what it allows. Please keep it out of public issues
until a fix is released.
`;
}

export function renderPlanTemplate(gates: string[]): string {
  return `${joinParagraphs(
    "# Plan template",
    "Copy this file for a piece of work, and replace the sentence under each heading. `spec convert` turns the result into a plan for a runner.",
    "## Goal\n\nOne sentence on what is true once the work is done.",
    "## Non-Goals\n\n- What must not be built or changed.",
    renderSection(
      "Quality Gates",
      gates.map((gate) => `\`${gate}\``),
    ),
    "## User Stories\n\n### US-001: One change that fits a session\n\n**Acceptance Criteria:**\n\n- A result that someone can observe.",
  )}\n`;
}
