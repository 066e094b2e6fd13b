import { failCheck, passCheck, type Rule, skipCheck } from "../../src/engine/rule.js";
import { traceScript } from "../../src/repo/ci/workflows.js";
import { listScriptNames } from "../../src/repo/commands/package-scripts.js";
import { findPackageManager } from "../../src/repo/commands/project-commands.js";
import { describeReason, markLive } from "../../src/repo/commands/resolution.js";
import { findIdleReason } from "../../src/repo/commands/work.js";
import { isForeign } from "../../src/repo/files/file-roles.js";
import { findRealTest } from "../../src/repo/files/test-files.js";
import { detectEcosystem, findNearest, getPackageAt, type Package } from "../../src/repo/manifests.js";
import type { Repository } from "../../src/repo/repository.js";

/** Why a package's `test` script runs no tests; undefined when it does. */
function explainNoTests(repo: Repository, { data, directory }: Package, name = "test"): string | undefined {
  const execution = traceScript(repo, data.get("scripts", name), directory);
  if (!execution) return "has no `test` script";
  if (/no test specified/.test(execution.body.script)) return "has only npm's placeholder as its `test` script";
  const reason = findIdleReason({ resolution: markLive(["test"], [execution.body]), calls: [execution] });
  return reason && `has a \`test\` script that runs no tests: ${describeReason(reason)}`;
}

/** A Rails or Laravel application keeps a package.json for its assets, and is tested another way. */
function servesAnotherStack(repo: Repository, { directory }: Package): boolean {
  return repo.files
    .listChildren(directory)
    .some((path) => !/\.(py|swift|txt)$|package\.json$/.test(path) && detectEcosystem(path));
}

/** Scripts such as `test:unit` do the job, and Bun, Nx, Gulp and Grunt run tests without any script. */
function hasOtherWayToTest(repo: Repository, found: Package): boolean {
  return (
    listScriptNames(found).some((name) => /^test[-:_]/.test(name) && explainNoTests(repo, found, name) === undefined) ||
    findPackageManager(repo, found.directory) === "bun" ||
    repo.files.listChildren(found.directory).some((path) => /(^|\/)(gulp|grunt)file\./i.test(path)) ||
    findNearest(repo, found.directory, "nx.json") !== undefined
  );
}

const TAX_TEST = 'import test from "node:test";\n\ntest("rate", () => {});\n';

export const testScript: Rule = {
  id: "W8",
  name: "test-script",
  dimension: "workability",
  severity: "warning",
  title: "A Node project has a real `test` script",
  description:
    "`npm test` is the first thing that an agent tries. The root package or one of its workspaces needs a `test` script that does more than print. It does not apply where there are no JavaScript or TypeScript tests, where scripts such as `test:unit`, Bun, Nx, Gulp or Grunt run them, or where package.json only serves the assets of a project in another language.",
  remedy: "Add a `test` script to package.json that runs the tests.",
  evidence: ["agentlint-ai-claims"],
  inputs: ["manifests"],
  examples: {
    good: { files: { "package.json": '{ "scripts": { "test": "node --test" } }\n', "tax.test.js": TAX_TEST } },
    bad: {
      files: {
        "package.json": '{ "scripts": { "test": "echo \\"Error: no test specified\\" && exit 1" } }\n',
        "tax.test.js": TAX_TEST,
      },
    },
  },
  check(repo) {
    const packages = repo
      .find("package.json")
      .filter((path) => !isForeign(repo.display(path)))
      .flatMap((path) => getPackageAt(repo, path) ?? []);
    const tested = packages.find((found) => explainNoTests(repo, found) === undefined);
    if (tested) return passCheck(`${repo.display(tested.path)} has one.`);
    const main = packages.find(({ path }) => path === findNearest(repo, repo.scope, "package.json"));
    if (!main || servesAnotherStack(repo, main)) return skipCheck("This is not a Node project.");
    if (!findRealTest(repo, (path) => /\.[cm]?[jt]sx?$/.test(path)))
      return skipCheck("There are no tests for it to run.");
    if (!main.data.get("scripts", "test") && hasOtherWayToTest(repo, main))
      return skipCheck("The tests are run another way.");
    const at = main.data.get("scripts", "test")?.place ?? main.data.entry("scripts")?.keyPlace ?? main.path;
    return failCheck({ at, subject: "test", message: `${repo.display(main.path)} ${explainNoTests(repo, main)}.` });
  },
};
