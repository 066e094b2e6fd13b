import { expect, test } from "vitest";
import { check } from "../src/index.js";
import { renderTerminal } from "../src/report/terminal/report.js";
import { PLAIN } from "../src/report/terminal/text.js";
import { HOLLOW } from "./support/projects.js";
import { repository } from "./support/repository.js";

test.each([
  [80, false],
  [80, true],
  [50, false],
])("at %i columns (verbose: %s), the last screen has the score and the first things to do", async (width, verbose) => {
  const report = await check(repository(HOLLOW));
  const run = { projects: [{ path: "hollow", report }], isMany: false, verbose };
  const lines = renderTerminal(run, { ...PLAIN, width }).split("\n");
  expect(lines.length).toBeGreaterThan(24);
  const screen = lines.slice(-23).join("\n");
  expect(screen).toContain(`Score: ${report.score}/100`);
  const [first, second] = report.fixPlan;
  expect(screen).toMatch(
    new RegExp(`points gained\\)\\n +\\+[\\d.]+ +${first.rule} +${first.severity}.* ${second.rule} `, "s"),
  );
});
