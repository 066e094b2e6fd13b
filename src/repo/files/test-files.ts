import { getExtension, getParent, joinPath, listAncestors } from "../../system/paths.js";
import { memoize } from "../../text/collections.js";
import { blankComments } from "../commands/execution.js";
import type { Repository } from "../repository.js";
import { isDependency, isFixture, isForeign, isSource, isTestPath, isVendored } from "./file-roles.js";

/** How each language declares a test case, or asserts without a framework. */
const DECLARES_TEST = new RegExp(
  [
    /\b(it|test|specify|scenario|describe|suite)(\.\w+)*\s*[(`]|^[ \t]*(it|test|specify|scenario) ["'{d]/,
    /\b(def|func|function|fun|void|fn) (test|Test|Benchmark|Example|Fuzz)\w*/,
    /@(Test|ParameterizedTest|test)\b|\[(Fact|Theory|Test|TestMethod|TestCase)\b|\[<(Fact|Test)|#\[(\w+::)?(test|rstest|Test)\b/,
    /\b(TEST(_[FP]|_CASE)?|assert\w*|expect|should\w*)\s*[(.!]|^[ \t]*assert |\(deftest |^[ \t]*Scenario\b/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "m",
);

/** What a generator leaves behind: a test whose whole body is commented out. */
const COMMENTED_OUT_TEST = /\b(it|test)\(.{0,200}\{[ \t\r]*\n(?:[ \t]*\/\/.*\r?\n)+\s*\}\)/g;
/** A script in a folder of tests, or named as one test. A lone `test.sh` usually starts other tests. */
const SHELL_TEST = /(^|\/)(tests?([-_]\w+)?|e2e)\/.*\.(ba)?sh$|[-_.]test\.(ba)?sh$/i;

/** Reading stops here: a repository with this many candidates and no test among them has none. */
const MOST_FILES_READ = 400;

/** Files that are tests by their name or folder. A subfolder shares the test folders above it. */
export const listTestCandidates = memoize((repo: Repository): string[] => {
  const above = repo.homes.slice(1).flatMap((home) => ["test", "tests", "spec"].map((name) => joinPath(home, name)));
  return [...repo.scopedFiles, ...above.flatMap((folder) => repo.files.listUnder(folder))].filter(
    (path) =>
      (isSource(path) || /\.(bats|feature|t)$/.test(path)) &&
      (isTestPath(path) || SHELL_TEST.test(path)) &&
      !isDependency(path) &&
      !isFixture(path) &&
      !/(^|\/)\.\w+\//.test(path),
  );
});

/** A file that declares at least one test. */
export const findFirstRealTest = memoize((repo: Repository): string | undefined => findRealTest(repo, () => true));

/** The same, among the files that pass `isWanted`. */
export function findRealTest(repo: Repository, isWanted: (path: string) => boolean): string | undefined {
  const getCode = (path: string): string => repo.read(path)?.text ?? "";
  // Rust attributes start with the character that starts a comment elsewhere.
  const declaresTest = (path: string): boolean =>
    DECLARES_TEST.test(blankComments(getCode(path).replace(COMMENTED_OUT_TEST, "").replaceAll("#[", "_#[")));
  const isShellTest = (path: string): boolean =>
    SHELL_TEST.test(path) && /\bexit [1$]|\bassert|\bfail/.test(blankComments(getCode(path)));
  const inline = repo.scopedFiles.filter(
    (path) => /^(rs|zig)$/.test(getExtension(path)) && !isDependency(path) && isWanted(path),
  );
  return (
    listTestCandidates(repo)
      .filter(isWanted)
      .slice(0, MOST_FILES_READ)
      .find((path) => declaresTest(path) || isShellTest(path)) ??
    inline.slice(0, MOST_FILES_READ).find((path) => /^[ \t]*(#\[(\w+::)?(test|rstest)\b|test ")/m.test(getCode(path)))
  );
}

/** Scripts that serve the work on a repository: those of its tools, its documents and its examples. */
const AUXILIARY_CODE = /(^|\/)(\.[^/]+|scripts?|docs?|examples?)\/|\.((ba|z)?sh|ps1)$|(^|\/)\.[^/]+$|\.config\.\w+$/;

/** Whether there is a program or a library to test. Documents, skills and their helper scripts are neither. */
export function hasCodeToTest(repo: Repository): boolean {
  const isInSkill = (path: string): boolean =>
    listAncestors(getParent(path)).some(
      (folder) =>
        folder !== repo.scope &&
        ["SKILL.md", ".claude-plugin/plugin.json"].some((marker) => repo.files.isFile(joinPath(folder, marker))),
    );
  return repo.scopedFiles.some((path) => {
    const shown = repo.display(path);
    return isSource(path) && !AUXILIARY_CODE.test(shown) && !isForeign(shown) && !isVendored(shown) && !isInSkill(path);
  });
}
