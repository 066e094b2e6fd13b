import { expect, test } from "vitest";
import { check } from "../src/index.js";
import { FAULTY, HOLLOW, SOUND } from "./support/projects.js";
import { repository, statusOf, TOKEN, workflow } from "./support/repository.js";

test("a hollow repository passes none of the checks that it fakes", async () => {
  const report = await check(repository(HOLLOW));
  const faked = "F2 F3 F6 I6 W1 W2 W3 W4 W6 W7 W8 W11 C2 C3 C4 C6 S1 S3 S4 H7".split(" ");
  expect(faked.filter((id) => statusOf(report, id) === "pass")).toEqual([]);
  expect(report.score).toBeLessThan(50);
});

test("a sound repository has no error or warning", async () => {
  const { findings } = await check(repository(SOUND));
  expect(findings.filter(({ severity }) => severity !== "note")).toEqual([]);
});

test("with no instruction file, the checks on it score 0 and only F1 reports", async () => {
  const { "AGENTS.md": _, ...files } = SOUND;
  const report = await check(repository(files));
  const onInstructions = "F2 F3 F5 F7 F9 I1 I2 I3 I4 I5 I6 I7 I8 W1 W7 C1".split(" ");
  expect(report.checks.filter(({ id }) => onInstructions.includes(id)).map(({ score }) => score)).toEqual(
    onInstructions.map(() => 0),
  );
  expect(report.findings.filter(({ rule }) => onInstructions.includes(rule))).toEqual([]);
  expect(report.fixPlan[0].rule).toBe("F1");
});

test("the total is the weighted mean of the dimensions that ran", async () => {
  const report = await check({ dir: repository(FAULTY), only: ["F1", "F5", "S6", "H1"] });
  // F1 passes and F5, of the same weight, has one error, which also takes 30%. H1 does not apply.
  expect(report.dimensions).toMatchObject({
    findability: { score: 5.3 },
    safety: { score: 10 },
    harness: { score: null },
  });
  expect(report.score).toBe(Math.round((100 * (0.75 * 0.7 * 0.25 + 1 * 0.17)) / 0.42));
});

test("more faults score less", async () => {
  const scoreWith = async (text) =>
    (await check({ dir: repository({ ...SOUND, "AGENTS.md": text }), only: ["F5"] })).checks[0].score;
  expect([await scoreWith("See `src/a.js`.\n"), await scoreWith("See `src/a.js`. See `src/b.js`.\n")]).toEqual([
    0.5, 0.3333,
  ]);
});

test.each([
  ["a dead path", { "AGENTS.md": `${SOUND["AGENTS.md"]}- See \`src/gone.js\`.\n` }],
  ["a dead command", { "AGENTS.md": `${SOUND["AGENTS.md"]}- Run \`npm run test:e2e\`.\n` }],
  ["a secret", { "src/key.js": `export const KEY = "${TOKEN}";\n` }],
  ["a gate that cannot fail", { ".github/workflows/ci.yml": workflow(["run: npm test || true"]) }],
  ["a broken workflow", { ".github/workflows/ci.yml": "on: [push\n" }],
])("planting %s lowers the score", async (_, fault) => {
  expect((await check(repository({ ...SOUND, ...fault }))).score).toBeLessThan((await check(repository(SOUND))).score);
});

test("the fix plan orders its advice by points, and taking its advice gains them", async () => {
  const before = await check(repository(FAULTY));
  const points = before.fixPlan.filter(({ severity }) => severity === "note").map((item) => item.points);
  expect(points).toEqual(points.toSorted((a, b) => b - a));
  const after = await check(repository({ ...FAULTY, "AGENTS.md": SOUND["AGENTS.md"] }));
  expect(Math.abs(after.score - before.score - before.fixPlan.find(({ rule }) => rule === "F5").points)).toBeLessThan(
    1,
  );
});
