import { execFileSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, inject, test } from "vitest";
import { pickNextTask } from "../../src/plan/schedule.js";
import { PRD, read, workspace } from "../support/plans.js";

const runner = inject("runnerFolder");
copyFileSync(new URL("tracker.mjs", import.meta.url), join(runner, "tracker.mjs"));

function work({ dir }) {
  const bun = join(runner, "node_modules/.bin/bun");
  return JSON.parse(execFileSync(bun, ["tracker.mjs", join(dir, "tasks/prd.json")], { cwd: runner, encoding: "utf8" }));
}

function converted(files, input) {
  const project = workspace(files);
  expect(project.spec(["convert", input, "--gate", "npm test"])).toMatchObject({ status: 0 });
  return project;
}

test("stories that depend on later ones are worked after them", () => {
  const ids = Array.from({ length: 9 }, (_, index) => `US-00${index + 1}`);
  const stories = ids.map(
    (id, index) => `### ${id}: Step\n\nDepends on: ${ids[index + 1] ?? "none"}\n\n- [ ] It works\n`,
  );
  const project = converted({ "a.md": `# Steps\n\n${stories.join("\n")}` }, "a.md");
  expect(work(project)).toEqual({ loaded: 9, worked: ids.toReversed(), isComplete: true });
});

test("a nested plan with keys that the tracker rejects loads once converted", () => {
  const tasks = [
    { id: "A", title: "First", status: "done", files: ["a.ts"] },
    { id: "B", title: "Third", status: "open", dependencies: ["C"], estimated_hours: 2 },
    { id: "C", title: "Second", status: "open" },
  ];
  const project = converted({ "old.json": JSON.stringify({ prd: { name: "Old", tasks } }) }, "old.json");
  expect(work(project)).toEqual({ loaded: 3, worked: ["C", "B"], isComplete: true });
});

test("the tracker's progress survives converting again, and our metadata survives the tracker", () => {
  const project = converted({ "a.md": PRD }, "a.md");
  const { agentlint } = project.json().metadata;
  work(project);
  expect(project.json().metadata.agentlint).toEqual(agentlint);

  expect(project.spec(["convert", "a.md"])).toMatchObject({ status: 0 });
  expect(project.json().userStories).toMatchObject([
    { passes: true, completionNotes: "finished US-001" },
    { passes: true, completionNotes: "finished US-002" },
  ]);
});

test("the next task is the tracker's, on 200 random plans", () => {
  const story = fc.record(
    {
      passes: fc.boolean(),
      priority: fc.constantFrom(null, 0, 1, 2, 3, 4, 5, 6, 9),
      dependsOn: fc.subarray(["S0", "S1", "S2", "S5", "gone"], { maxLength: 2 }),
    },
    { requiredKeys: ["passes"], noNullPrototype: true },
  );
  const plans = fc
    .sample(fc.array(story, { minLength: 1, maxLength: 9 }), { seed: 11, numRuns: 200 })
    .map((stories) => ({
      name: "A",
      userStories: stories.map((own, index) => ({ id: `S${index}`, title: "t", ...own })),
    }));
  const { dir } = workspace(Object.fromEntries(plans.map((plan, index) => [`${index}.json`, plan])));
  copyFileSync(new URL("next.mjs", import.meta.url), join(runner, "next.mjs"));
  const paths = plans.map((_, index) => join(dir, `${index}.json`));
  const theirs = JSON.parse(
    execFileSync(join(runner, "node_modules/.bin/bun"), ["next.mjs", ...paths], { cwd: runner, encoding: "utf8" }),
  );
  const ours = plans
    .map((plan) => read(plan, "prd.json"))
    .map((loaded) => pickNextTask({ ...loaded, format: { name: loaded.format } })?.id ?? null);
  expect(ours).toEqual(theirs);
  expect(new Set(theirs).size).toBeGreaterThan(5);
});
