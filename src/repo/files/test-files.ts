import { getExtension, joinPath } from "../../system/paths.js";
import { memoize } from "../../text/collections.js";
import { blankComments } from "../commands/execution.js";
import type { Repository } from "../repository.js";
import { isDependency, isFixture, isSource, isTestPath } from "./file-roles.js";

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

/** Reading stops here: a repository with this many candidates and no test among them has none. */
const MOST_FILES_READ = 400;

/** Files that are tests by their name or folder. A subfolder shares the test folders above it. */
export const listTestCandidates = memoize((repo: Repository): string[] => {
  const above = repo.homes.slice(1).flatMap((home) => ["test", "tests", "spec"].map((name) => joinPath(home, name)));
  return [...repo.scopedFiles, ...above.flatMap((folder) => repo.files.listUnder(folder))].filter(
    (path) =>
      (isSource(path) || /\.(bats|feature|t)$/.test(path)) &&
      isTestPath(path) &&
      !isDependency(path) &&
      !isFixture(path) &&
      !/(^|\/)\.\w+\//.test(path),
  );
});

/** A file that declares at least one test. */
export function findFirstRealTest(repo: Repository): string | undefined {
  const getCode = (path: string): string => repo.read(path)?.text ?? "";
  // Rust attributes start with the character that starts a comment elsewhere.
  const declaresTest = (path: string): boolean =>
    DECLARES_TEST.test(blankComments(getCode(path).replaceAll("#[", "_#[")));
  const isShellTest = (path: string): boolean =>
    /(^|\/)tests?\/.*\.(ba)?sh$/.test(path) && /\bexit [1$]|\bassert|\bfail/.test(blankComments(getCode(path)));
  const inline = repo.scopedFiles.filter((path) => /^(rs|zig)$/.test(getExtension(path)) && !isDependency(path));
  return (
    listTestCandidates(repo)
      .slice(0, MOST_FILES_READ)
      .find((path) => declaresTest(path) || isShellTest(path)) ??
    inline.slice(0, MOST_FILES_READ).find((path) => /^[ \t]*(#\[(\w+::)?(test|rstest)\b|test ")/m.test(getCode(path)))
  );
}
