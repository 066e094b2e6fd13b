import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { parseJson } from "../../src/data/json.js";
import { patchJson } from "../../src/data/json-patch.js";
import { FORMATS } from "../../src/plan/formats/index.js";
import { addGates } from "../../src/plan/gates.js";
import { Notices } from "../../src/plan/notices.js";
import { asStored, readPlan } from "../../src/plan/store/codec.js";
import { renderPlan } from "../../src/plan/store/save.js";
import { SourceText } from "../../src/text/source-text.js";
import { plans } from "../support/plans.js";

const write = (name, plan) =>
  renderPlan(".", plan, FORMATS[name], { home: "no-such-folder", displaced: [] }, new Notices());
const content = ({ tasks, ...plan }) => ({ ...plan, tasks: tasks.map(({ origin, hasGeneratedId, ...task }) => task) });
const textOf = (name, plan) => write(name, plan).files.get("");

describe.each(Object.keys(FORMATS).filter((name) => name !== "checks"))("%s", (name) => {
  test("reads back as the plan that was written, whatever its text", () => {
    fc.assert(
      fc.property(plans, (given) => {
        const { plan, files } = write(name, given);
        const loaded = readPlan(asStored(files), new Notices());
        expect(loaded.format.name).toBe(name);
        expect(content(loaded.plan)).toEqual(content(plan));
        expect(plan.tasks.map(({ title, status }) => [title, status])).toEqual(
          given.tasks.map(({ title, status }) => [title, status]),
        );
      }),
    );
  });
});

test("checks hold every criterion and gate, as strings under one key each", () => {
  fc.assert(
    fc.property(plans, (given) => {
      const { plan, files } = write("checks", given);
      const expected = plan.tasks.map((task) => addGates(task, plan.gates, "criteria").criteria);
      const entries = parseYaml(files.get("")).checks.map((entry) => Object.values(entry).map(({ check }) => check));
      expect(entries).toEqual([...expected.flat(), ...plan.criteria].map((check) => [check]));
      expect(
        readPlan(asStored(files), new Notices()).plan.tasks.map(({ title, criteria }) => [title, criteria]),
      ).toEqual(plan.tasks.map(({ title }, index) => [title, expected[index]]));
    }),
  );
});

test("no text in a V2 spec springs one of Ralphie's traps", () => {
  fc.assert(
    fc.property(plans, (given) => {
      const { plan, files } = write("v2", given);
      // Ralphie skips no fences, and takes the first match anywhere up to the next task.
      const [head, ...sections] = files.get("").split(/(?=### T\d{3}:)/);
      expect(/## Context\n([\s\S]*?)(?=\n## )/.exec(head)?.[1] ?? "").not.toMatch(/\$|^---/m);
      expect(files.get("")).not.toMatch(/\r|^```|^- (npm|git|cd) /m);
      expect(sections).toHaveLength(plan.tasks.length);
      for (const [index, section] of sections.entries()) {
        const { dependsOn, status } = plan.tasks[index];
        expect(/- Status: (\w+)/.exec(section)[1] === "passed").toBe(status === "done");
        expect(/Depends on: (.*)/i.exec(section.replace(/\*\*Verify:\*\* `.*/, ""))?.[1].split(", ") ?? []).toEqual(
          dependsOn,
        );
      }
    }),
  );
});

test("an edit to the file wins over what was stored beside it", () => {
  const [given] = fc.sample(plans, 1);
  const plan = { ...given, tasks: [{ ...given.tasks[0], title: "Two\nlines", status: "blocked" }] };
  const edited = textOf("v2", plan)
    .replace("T001: Two lines", "T001: One line")
    .replace("Status: pending", "Status: passed");
  expect(readPlan(asStored(new Map([["", edited]])), new Notices()).plan.tasks[0]).toMatchObject({
    title: "One line",
    status: "done",
  });
});

test("patching JSON gives the new value, and keeps the comments", () => {
  const object = fc.dictionary(fc.constantFrom("id", "a", "b", "tasks"), fc.jsonValue({ maxDepth: 2 }), {
    noNullPrototype: true,
  });
  fc.assert(
    fc.property(object, object, fc.constantFrom(0, 2, "\t"), (before, after, indent) => {
      const patched = patchJson(
        parseJson(new SourceText("a", `// mine\n${JSON.stringify(before, null, indent)}\n`), true),
        after,
      );
      expect(patched.startsWith("// mine\n")).toBe(true);
      expect(JSON.parse(patched.slice(8))).toEqual(JSON.parse(JSON.stringify(after)));
    }),
  );
});
