import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { write } from "../support/repository.js";
import { buildProject } from "./support/outputs.js";
import { openPlan } from "./support/plans.js";
import { RELEASES } from "./support/releases.js";
import { run } from "./support/run.js";
import { buildScene, runCheck } from "./support/scenes.js";

const CONFIG = "agentlint.config.json";

function removeKey(config, path) {
  const copy = structuredClone(config);
  const keys = path.split(".");
  const last = keys.pop();
  delete keys.reduce((object, key) => object[key], copy)[last];
  return copy;
}

describe.each(RELEASES)("written for $version", (release) => {
  const config = release.readJson(`given/${CONFIG}`);

  test.each(Object.entries(release.readJson("given/config-effects.json")))(
    "the configuration's %s takes effect",
    async (key, { rule, scene: given, findings }) => {
      const scene = buildScene(given);
      // Every rule runs, since one that is off or undeclared cannot be asked for.
      const listFindings = async (settings) => {
        write(scene.dir, { [CONFIG]: settings });
        const report = scene.flags.length > 0 ? runCheck(scene, []) : await check(scene.dir);
        return report.findings.filter((finding) => finding.rule === rule);
      };
      const configured = await listFindings(config);
      expect(configured).toMatchObject(findings);
      expect(await listFindings(removeKey(config, key))).not.toEqual(configured);
    },
  );

  test("the configuration's verify.allow takes effect", () => {
    const dir = write(openPlan(release, "prd-json"), { [CONFIG]: config });
    const { tasks } = JSON.parse(run(dir, ["spec", "verify", "--format", "json"]).stdout);
    const commands = tasks[0].criteria.filter(({ command }) => command).map(({ command, status }) => [command, status]);
    expect(Object.fromEntries(commands)).toEqual({ "node -e 0": "passed", "node --version": "refused" });
  });

  test("each form of suppression comment covers what it did, and no more", async () => {
    const { files, rules, shown } = release.readJson("given/suppressions.json");
    const { findings } = await check({ dir: buildScene({ files }).dir, only: rules });
    expect(findings.map(({ subject }) => subject).sort()).toEqual(shown.toSorted());
  });

  test("a plugin gets the same context, and its reports mean the same", () => {
    const expected = release.readJson("given/plugin-findings.json");
    const project = { dir: buildProject(release), flags: ["--plugin", release.locate("given/plugin.mjs")] };
    const { findings } = runCheck(project, ["--only", [...new Set(expected.map(({ rule }) => rule))].join()]);
    expect(findings).toEqual(expect.arrayContaining(expected.map((finding) => expect.objectContaining(finding))));
    expect(findings).toHaveLength(expected.length);
  });
});
