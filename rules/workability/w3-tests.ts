import { failCheck, passCheck, type Rule, skipCheck } from "../../src/engine/rule.js";
import { findFirstRealTest, hasCodeToTest, listTestCandidates } from "../../src/repo/files/test-files.js";

export const tests: Rule = {
  id: "W3",
  name: "tests",
  dimension: "workability",
  severity: "warning",
  title: "Tests exist",
  description:
    "Tests are how an agent checks its own work. At least one file that is a test by its ecosystem's convention must declare a test case. Inline Rust tests and shell scripts that can fail count. It does not apply to a repository of documents, skills or helper scripts.",
  remedy: "Add tests, starting with the code that changes most.",
  evidence: ["claude-best-practices"],
  examples: {
    good: {
      files: {
        "tax_test.go":
          'package tax\n\nimport "testing"\n\nfunc TestRate(t *testing.T) {\n\tif Rate != 20 {\n\t\tt.Fail()\n\t}\n}\n',
      },
    },
    bad: { files: { "tax_test.go": "package tax\n" } },
  },
  check(repo) {
    const test = findFirstRealTest(repo);
    if (test) return passCheck(`${repo.display(test)} declares a test.`);
    if (!hasCodeToTest(repo)) return skipCheck("There is no code to test.");
    // A lone `test.rb` is as often the settings for tests.
    const hollow = listTestCandidates(repo).find((path) => !/(^|\/)test\.\w+$/.test(path));
    const message = hollow
      ? `No test file declares a test; ${repo.display(hollow)} is one such file.`
      : "No tests were found.";
    return failCheck({ subject: "tests", message });
  },
};
