import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { folder } from "../support/repository.js";
import { buildProject } from "./support/outputs.js";
import { RELEASES } from "./support/releases.js";
import { buildScene, checkScene, pickRule, runCheck } from "./support/scenes.js";

/** A release may drop wrong findings, but if it dropped more than this share, the scenes would prove little. */
const MOST_SILENT_SCENES = 0.1;

/**
 * A release may drop a finding or make a new one. But when a rule does both in one small scene, it is the same
 * finding under another identity.
 */
function listRenamed(stored, today) {
  const isAnyGone = stored.some((identity) => !today.includes(identity));
  return isAnyGone ? today.filter((identity) => !stored.includes(identity)) : [];
}

const listFingerprints = (findings) => findings.map(({ fingerprint }) => fingerprint);

describe.each(RELEASES)("what $version found", (release) => {
  describe("in each rule's scenes", () => {
    const scenes = release.readJson("given/scenes.json");
    const baselines = release.readJson("written/baselines.json");
    const fingerprints = release.readJson("observed/fingerprints.json");
    const reports = {};

    beforeAll(async () => {
      for (const [name, given] of Object.entries(scenes)) {
        const [scene, rule] = [buildScene(given), pickRule(name)];
        const baseline = join(folder({ "baseline.json": baselines[name] }), "baseline.json");
        reports[name] = { all: await checkScene(scene, rule), left: await checkScene(scene, rule, { baseline }) };
      }
    }, 180_000);

    test.each(Object.keys(scenes))("%s stays in its baseline, and keeps its fingerprints", (name) => {
      const { all, left } = reports[name];
      expect(all.checks[0].status).not.toBe("error");
      const hasIdleEntry = left.omitted.baseline < baselines[name].findings.length;
      expect(hasIdleEntry ? left.findings : []).toEqual([]);
      expect(listRenamed(fingerprints[name], listFingerprints(all.findings))).toEqual([]);
    });

    test("is nearly all still found", () => {
      const silent = Object.keys(scenes).filter((name) => reports[name].left.omitted.baseline === 0);
      expect(silent.length / Object.keys(scenes).length, silent.join(", ")).toBeLessThanOrEqual(MOST_SILENT_SCENES);
    });
  });

  describe("in the sample project, with pattern rules and a plugin", () => {
    const stored = release.readJson("written/baseline.json").findings;
    const isOwn = ({ rule }) => rule.startsWith("custom/");
    // These findings are certainly right, so none of them may be dropped.
    const isCertain = (finding) => isOwn(finding) || ["F5", "W12"].includes(finding.rule);
    const only = [...new Set(stored.filter(isCertain).map(({ rule }) => rule))].join();
    const checkProject = (...args) =>
      runCheck({ dir: buildProject(release), flags: ["--plugin", release.locate("given/plugin.mjs")] }, args);

    test("stays in its baseline", () => {
      const { findings, omitted } = checkProject("--only", only, "--baseline", release.locate("written/baseline.json"));
      expect([findings, omitted.baseline]).toEqual([[], stored.filter(isCertain).length]);
    });

    test("keeps its fingerprints", () => {
      const earlier = release.readJson("written/report.json").findings.filter(isCertain);
      expect(listFingerprints(checkProject("--only", only).findings).sort()).toEqual(listFingerprints(earlier).sort());
    });

    test("survives an update of the baseline for one rule", () => {
      const path = join(folder({ "baseline.json": release.readText("written/baseline.json") }), "baseline.json");
      checkProject("--only", "F5", "--baseline", path, "--update-baseline");
      expect(JSON.parse(readFileSync(path, "utf8")).findings).toMatchObject(stored);
    });
  });
});
