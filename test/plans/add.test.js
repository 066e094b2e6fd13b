import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Notices } from "../../src/plan/notices.js";
import { readPlan } from "../../src/plan/store/codec.js";
import { loadStored } from "../../src/plan/store/storage.js";
import { workspace } from "../support/plans.js";

test.each([
  ["v2", "plan.md", "T003", "T001"],
  ["prd-json", "plan.json", "US-003", "US-001"],
  ["ralph", "plan.json", "US-003", "US-001"],
  ["raffaello", "plan.json", "US-003", "US-001"],
  ["phased", "plan.json", "US-003", "US-001"],
  ["queue", "plan.json", "RQ-0003", "RQ-0001"],
  ["dr-done", "queue", "003", "001"],
  ["rex", "plan.json", "US-003", "US-001"],
  ["prd", "plan.md", "US-003", "US-001"],
])("to %s, with the next id, and the rest as it was", (format, path, id, first) => {
  const space = workspace();
  space.spec(["convert", "docs/a.md", "--to", format, "-o", path]);
  const load = () => readPlan(loadStored(space.dir, path), new Notices()).plan;
  const content = ({ origin, ...task }) => task;
  const before = load();

  const flags = [
    "--plan",
    path,
    "--depends-on",
    first,
    "--criterion",
    "A mail is sent",
    "--verify",
    "npm run mail",
    "--size",
    "l",
  ];
  expect(space.spec(["add", "Mail", "the", "export", ...flags]).stdout).toBe(
    `Added ${id} to ${path}, after ${first}\n`,
  );
  const after = load();
  expect(after.tasks.find((task) => task.id === id)).toMatchObject({
    title: "Mail the export",
    criteria: ["A mail is sent"],
    verify: "npm run mail",
    size: "L",
    dependsOn: [first],
  });
  expect({ ...after, tasks: after.tasks.filter((task) => task.id !== id).map(content) }).toEqual({
    ...before,
    tasks: before.tasks.map(content),
  });
});

test("the only plan is found, and the new story gets its gates and the last priority", () => {
  const space = workspace();
  space.spec(["convert", "docs/a.md"]);
  space.spec(["add", "Mail it after US-2"]);
  expect(space.json().userStories[2]).toMatchObject({
    priority: 3,
    passes: false,
    dependsOn: ["US-002"],
    acceptanceCriteria: ["npm run lint passes", "npm test passes"],
  });
});

test("a queue takes new work at the top, below the task in hand and its dependencies, with an id that was never used", () => {
  const task = (id, status) => ({ id, title: id, status, created_at: "2026-01-01T00:00:00Z" });
  const queue = `// our queue\n${JSON.stringify({ version: 1, tasks: [task("RQ-0001", "doing"), task("RQ-0002", "todo"), task("RQ-0003", "todo")] }, null, 4)}\n`;
  const space = workspace({
    ".ralph/queue.jsonc": queue,
    ".ralph/done.jsonc": { version: 1, tasks: [task("RQ-0007", "done")] },
  });
  space.spec(["add", "Urgent"]);
  space.spec(["add", "Later", "--depends-on", "RQ-0002"]);
  const text = space.text(".ralph/queue.jsonc");
  expect(text.startsWith("// our queue\n{\n    ")).toBe(true);
  expect(text.match(/(?<="id": "RQ-000)\d/g).join(" ")).toBe("1 8 2 9 3");
});

test("a task list keeps its encoding and line endings", () => {
  const saved = (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
  const space = workspace({ "tasks.md": saved("# Tasks\n\n- [x] T009 Café\n\n## Notes\nNone.\n") });
  space.spec(["add", "Thé", "--plan", "tasks.md", "--depends-on", "T009"]);
  expect(readFileSync(join(space.dir, "tasks.md"))).toEqual(
    saved("# Tasks\n\n- [x] T009 Café\n- [ ] T010 Thé (depends on T009)\n\n## Notes\nNone.\n"),
  );
});

test("Task Master's other tags and fields are untouched", () => {
  const tag = { tasks: [{ id: 1, title: "A", testStrategy: "", complexity: 3 }], metadata: { created: "today" } };
  const space = workspace({ "tasks.json": { master: tag, next: tag } });
  expect(space.spec(["add", "B", "--plan", "tasks.json"]).stderr).toContain("--tag");
  space.spec(["add", "B", "--plan", "tasks.json", "--tag", "next", "--depends-on", "1"]);
  expect(space.json("tasks.json")).toEqual({
    master: tag,
    next: { ...tag, tasks: [...tag.tasks, expect.objectContaining({ id: 2, status: "pending", dependencies: [1] })] },
  });
});

test("checks are appended to their list", () => {
  const space = workspace({ "checks.yaml": "checks:\n- saved: # mine\n    check: It saves\ncontext: An app\n" });
  space.spec(["add", "Load", "--plan", "checks.yaml", "--criterion", "It loads"]);
  expect(space.text("checks.yaml")).toBe(
    'checks:\n- saved: # mine\n    check: It saves\n- us-001-1:\n    check: "It loads"\n    note: "US-001: Load"\ncontext: An app\n',
  );
});

test.each([
  [["add", "X"], /several plans: tasks\/prd.json and prd.json/],
  [["add", "X", "--plan", "prd.json", "--depends-on", "US-009"], /no task US-009/],
  [["add", "Add an export button", "--plan", "prd.json"], /already has this task, as US-002/],
  [["add", "X", "--plan", "gone.json"], /no such file/],
])("%j exits 2 and changes nothing", (args, cause) => {
  const space = workspace();
  for (const format of ["prd-json", "phased"]) space.spec(["convert", "docs/a.md", "--to", format]);
  const before = space.snapshot();
  expect(space.spec(args)).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
  expect(space.snapshot()).toEqual(before);
});
