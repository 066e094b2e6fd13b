import fc from "fast-check";
import { expect, test } from "vitest";
import { folder } from "../support/repository.js";
import { TOOLS } from "./projects.js";
import { listCalledDead, runReal } from "./real-tools.js";

/** Node-based tools take a while to start, so they get fewer projects. */
const PROJECTS = { make: 30, just: 30, npm: 3, pnpm: 8, classic: 2, berry: 1, bun: 15 };

test.each(Object.keys(TOOLS))("%s fails on what we call dead, and we call a plain missing name dead", async (tool) => {
  const { project, prepare, works, cause } = TOOLS[tool];
  const projects = fc.sample(project, Number(process.env.TOOL_PROJECTS ?? PROJECTS[tool]));
  let compared = 0;
  for (const { files, commands, missing } of projects) {
    const dir = folder(files);
    if (prepare) expect(runReal(tool, dir, prepare)).toMatchObject({ status: 0 });
    // Random lines can clash, such as an alias and a recipe of one name. The tool then runs nothing at all.
    if (runReal(tool, dir, works).status !== 0) continue;
    compared++;
    const dead = await listCalledDead(dir, [...new Set([works, ...commands, ...missing])]);
    const scene = JSON.stringify(files, null, 1);
    expect.soft(dead, scene).toEqual(expect.arrayContaining(missing));
    for (const command of dead) {
      const { status, output } = runReal(tool, dir, command);
      expect.soft(status, `${command} in ${scene}`).not.toBe(0);
      if (!/ (-q|-s|--silent) /.test(command)) expect.soft(output, `${command} in ${scene}`).toMatch(cause);
    }
  }
  expect(compared).toBeGreaterThan(projects.length / 2);
});
