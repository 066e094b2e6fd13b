import { describe, expect, test } from "vitest";
import { readShape, runCall } from "./support/outputs.js";
import { readRules } from "./support/package.js";
import { renderVariables } from "./support/plans.js";
import { RELEASES } from "./support/releases.js";
import { listLosses } from "./support/subset.js";

/** A key may gain keywords, but a second type would surprise the program that reads it. */
function listNewTypes(frozen, today) {
  const isNew = (path, type) => !type.startsWith("=") && frozen[path]?.length > 0 && !frozen[path].includes(type);
  return Object.entries(today).flatMap(([path, types]) =>
    types.filter((type) => isNew(path, type)).map((type) => `${path}: gained ${type}`),
  );
}

/** A corrected result may rate a finding otherwise, with a word that the release already used. */
function withSeveritiesOf(frozen, today) {
  const isKnown = (type) => ["string", "=error", "=warning", "=note"].includes(type);
  const isRerated = (path) => path.endsWith(".severity") && today[path].every(isKnown);
  return Object.fromEntries(
    Object.entries(today).map(([path, types]) => [path, (isRerated(path) && frozen[path]) || types]),
  );
}

describe.each(RELEASES)("as in $version", (release) => {
  const calls = Object.entries(release.readJson("given/calls.json"));
  const shapes = release.readJson("observed/shapes.json");

  test.each(calls)("%s keeps its exit code, and any keys and types that it prints", (name, call) => {
    const { status, stdout, stderr } = runCall(release, call);
    expect(status, stderr).toBe(call.exit);
    if (!call.prints) return;
    const shape = withSeveritiesOf(shapes[name], readShape(stdout, call.prints));
    expect([...listLosses(shapes[name], shape), ...listNewTypes(shapes[name], shape)]).toEqual([]);
  });

  test("each rule keeps its id, name and dimension", () => {
    expect(listLosses(release.readJson("observed/rules.json"), readRules())).toEqual([]);
  });

  test("each variable of a prompt template keeps its value", () => {
    expect(renderVariables(release)).toEqual(release.readJson("observed/template-variables.json"));
  });
});
