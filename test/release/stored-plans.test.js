import { describe, expect, test } from "vitest";
import { commit, git } from "../support/repository.js";
import { markDone, openPlan, readContent, readProgress } from "./support/plans.js";
import { RELEASES } from "./support/releases.js";
import { run, runOrThrow } from "./support/run.js";

describe.each(RELEASES)("a plan that $version wrote", (release) => {
  describe.each(Object.entries(release.readJson("given/plans.json").formats))("as %s", (format, given) => {
    const { path, isMarkable } = given;
    const { content, progress } = release.readJson(`observed/plans/${format}.json`);
    const ids = Object.keys(progress.statuses);

    test("opens whole, with its progress", () => {
      const dir = openPlan(release, format);
      expect(readContent(dir, path)).toMatchObject(content);
      expect(readProgress(dir, path)).toEqual(progress);
      expect(run(dir, ["spec", "next", path]).stdout.split(/\s/)[0]).toBe(progress.next ?? "");
    });

    test("keeps all of it when its PRD is converted again", () => {
      const dir = openPlan(release, format);
      runOrThrow(dir, ["spec", "convert", "prd.md", "--to", format]);
      expect(readContent(dir, path)).toMatchObject(content);
    });

    test("takes a new task, and a mark where the format has a place for one", () => {
      const dir = openPlan(release, format);
      const expected = structuredClone(content);
      if (isMarkable) {
        // The edit boundary is checked against a commit.
        git(dir, "init", "-q");
        const { tasks } = JSON.parse(markDone(commit(dir), path, ids[1]));
        expect(tasks[0].criteria.flatMap(({ command }) => command ?? []).join()).toContain(content.tasks[1].verify);
        expected.tasks[1].status = "done";
      }
      runOrThrow(dir, ["spec", "add", "Archive them", "--plan", path, "--criterion", "One file is kept per year"]);
      const { tasks, ...plan } = readContent(dir, path);
      const added = tasks.filter(({ title }) => title === "Archive them");
      expect(added).toMatchObject([
        { status: "pending", criteria: expect.arrayContaining(["One file is kept per year"]) },
      ]);
      expect({ ...plan, tasks: tasks.filter((task) => task !== added[0]) }).toMatchObject(expected);
    });
  });

  // The mark added `completed_at` beside them, which must not count as an edit.
  test("as queue, shows the unknown keys of a task that was marked done", () => {
    const { formats, taskEdits } = release.readJson("given/plans.json");
    expect(readContent(openPlan(release, "queue"), formats.queue.path).tasks[0]).toMatchObject(taskEdits["US-001"]);
  });
});
