import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { folder } from "../support/repository.js";
import { CTRL_C, converse } from "../support/terminal.js";
import { buildAnswersFolder, finishDraft, readAnswered } from "./support/answers.js";
import { RELEASES } from "./support/releases.js";
import { run, runOrThrow } from "./support/run.js";

/** The answers that reach a plan only inside sentences of ours. */
function listProseAnswers({ projectType, stack, useCase, testing, integrations, auth, priority, gaps }) {
  return [projectType, stack, useCase, testing, ...integrations, auth, priority, ...gaps.map(({ text }) => text)];
}

/** A hat preset without the sentences that we word. */
function pickWiring({ hats, ...preset }) {
  const wire = ([id, { name, triggers, publishes }]) => [id, { name, triggers, publishes }];
  return { ...preset, hats: Object.fromEntries(Object.entries(hats).map(wire)) };
}

describe.each(RELEASES)("from $version", (release) => {
  const observed = release.readJson("observed/answers.json");

  test.each(["answers.json", "answers.yaml"])("%s gives the same plan", (name) => {
    const dir = buildAnswersFolder(release);
    runOrThrow(dir, ["spec", "new", "--answers", release.locate(`given/${name}`), "-o", "plan.md"]);
    const { answered, prose } = readAnswered(dir, "plan.md");
    expect(answered).toMatchObject(observed[name]);
    for (const answer of listProseAnswers(parse(release.readText(`given/${name}`)))) expect(prose).toContain(answer);
  });

  test("a draft resumes at its open question, with every answer", async () => {
    const { answered, prose } = await finishDraft(release);
    expect(answered).toMatchObject(observed.draft);
    for (const answer of listProseAnswers(release.readJson("written/spec-draft.json"))) expect(prose).toContain(answer);
  });

  test("a draft outlives an interruption, which exits with 130", async () => {
    const dir = folder({ ".agentlint/spec-draft.json": release.readText("written/spec-draft.json") });
    expect((await converse(dir, ["new"], [["", CTRL_C]])).status).toBe(130);
    const draft = JSON.parse(readFileSync(join(dir, ".agentlint/spec-draft.json"), "utf8"));
    expect(draft).toEqual(release.readJson("written/spec-draft.json"));
  });

  test("the answers for hats give the same preset", () => {
    const dir = folder();
    runOrThrow(dir, ["spec", "hats", "new", "--answers", release.locate("given/hats-answers.yaml"), "-o", "a.yml"]);
    const preset = parse(readFileSync(join(dir, "a.yml"), "utf8"));
    expect(preset).toMatchObject(pickWiring(parse(release.readText("written/preset.yml"))));
    expect(Object.values(preset.hats).map(({ instructions }) => instructions)).toEqual(
      parse(release.readText("given/hats-answers.yaml")).hats.map((hat) => expect.stringContaining(hat.instructions)),
    );
  });

  test("a hat preset is still known as one, and is sound", () => {
    const dir = folder({ "preset.yml": release.readText("written/preset.yml") });
    const { status, stdout } = run(dir, ["spec", "lint", "preset.yml", "--format", "json"]);
    expect([status, JSON.parse(stdout).checks.find(({ id }) => id === "P11").status]).toEqual([0, "pass"]);
  });
});
