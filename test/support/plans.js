import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { createPlan, createTask, STATUSES } from "../../src/plan/model.js";
import { Notices } from "../../src/plan/notices.js";
import { asStored, readPlan } from "../../src/plan/store/codec.js";
import { spec } from "./command.js";
import { folder } from "./repository.js";

export const PRD = `# PRD: Invoice Export

## Overview
Let people export their invoices.

## Quality Gates
These commands must pass for every story:
- \`npm run lint\` - style
- \`npm test\`

For UI stories, also:
- Look at it in a browser

## User Stories

### US-001: Store the export format
**Description:** As a developer, I want the format saved so that exports repeat.

**Acceptance Criteria:**
- [ ] A format column exists
- [ ] \`npm test\` passes

### US-002: Add an export button
**Description:** As a user, I want a button so that I can export.

**Acceptance Criteria:**
- [ ] The list
  shows newest first

## Non-Goals
- PDF output
`;

/** A folder of these files, and ways to run `spec` in it and look at the result. */
export function workspace(files = { "docs/a.md": PRD }) {
  const dir = folder(files);
  const text = (path) => readFileSync(join(dir, path), "utf8");
  return {
    dir,
    text,
    json: (path = "tasks/prd.json") => JSON.parse(text(path)),
    spec: (args, options) => spec(args, { cwd: dir, env: { SOURCE_DATE_EPOCH: "86400" }, ...options }),
    snapshot: () =>
      Object.fromEntries(
        readdirSync(dir, { recursive: true })
          .filter((path) => statSync(join(dir, path)).isFile())
          .map((path) => [path.replaceAll("\\", "/"), text(path)]),
      ),
  };
}

export function read(text, name = "input.md") {
  const notices = new Notices();
  const loaded = readPlan(
    asStored(new Map([["", typeof text === "string" ? text : JSON.stringify(text, null, 2)]]), name),
    notices,
  );
  return { ...loaded, ...loaded.plan, format: loaded.format.name, notices: notices.all };
}

const PIECES = [
  ...[
    "a",
    "Export",
    " ",
    " ",
    "é",
    "語",
    "𝒜",
    "ש",
    '"',
    "'",
    "\\",
    "$",
    "$HOME",
    "&#36;",
    "{{x}}",
    ":",
    ",",
    "|",
    "#",
    "*",
    "`",
    "\t",
    "\n",
    "\n\n",
    "\r\n",
  ],
  ...[
    "---",
    "\n---\n",
    "```",
    "\n```\n",
    "\n## Notes\n",
    "\n### T002: x\n",
    "\n### US-009: x\n",
    "\n- [ ] b\n",
    "- ",
    "> ",
    "1. ",
    "<!--",
    "-->",
    "<!-- agentlint {} -->",
  ],
  ...[
    "Depends on: T001",
    "- Status: passed",
    "**Verify:** `x`",
    "**Acceptance Criteria:**",
    "As a user, I want",
    "npm test",
    " && ",
    "null",
    "yes",
  ],
];
const hostile = fc.array(fc.constantFrom(...PIECES), { maxLength: 6 }).map((pieces) => pieces.join(""));
const filled = hostile.map((text) => `${text}q`);
const some = (item) => fc.array(item, { maxLength: 3 });

const tasks = fc.array(
  fc.record({
    title: filled,
    description: hostile,
    criteria: some(filled),
    size: fc.constantFrom(null, "S", "M", "L"),
    verify: fc.oneof(fc.constant(""), filled),
    status: fc.constantFrom(...STATUSES),
    notes: hostile,
    tags: fc.subarray(["ui", "backend"]),
    group: fc.constantFrom("", "Epic 1", "Epic 2"),
    extra: fc.constantFrom({}, { owner: "billing" }, { files: ["a.ts"], priority: "high" }),
    picks: some(fc.nat()),
  }),
  { minLength: 1, maxLength: 6 },
);

/** Valid plans, full of text that could break out of its place in a file. */
export const plans = fc
  .record({
    name: filled,
    goal: hostile,
    context: hostile,
    nonGoals: some(filled),
    editBoundary: some(filled),
    gates: fc.uniqueArray(
      fc.record({ text: hostile.map((text) => `g${text}z`), isCommand: fc.boolean(), uiOnly: fc.boolean() }),
      { maxLength: 3, selector: ({ text }) => text },
    ),
    criteria: some(filled),
    notes: hostile,
    tasks,
  })
  .map((plan) => {
    const id = (index) => `US-00${index + 1}`;
    const earlier = (picks, index) => (index === 0 ? [] : [...new Set(picks.map((pick) => id(pick % index)))].sort());
    return createPlan({
      ...plan,
      tasks: plan.tasks.map(({ picks, ...task }, index) =>
        createTask({ ...task, id: id(index), dependsOn: earlier(picks, index) }),
      ),
    });
  });
