import { failCheck, passCheck, type Rule, skipCheck } from "../../src/engine/rule.js";
import { listTestCandidates } from "../../src/repo/files/test-files.js";
import { sum } from "../../src/text/collections.js";
import { count } from "../../src/text/wording.js";
import defaults from "../../standards/thresholds.json" with { type: "json" };

const PYTEST_FILE = /(^|\/)(test_[^/]*|[^/]*_test)\.py$/;
const TIER =
  "unit|fast|quick|smoke|slow|integration|e2e|end_to_end|functional|system|acceptance|live|network|online|expensive|heavy|gpu|perf\\w*|benchmarks?";
const TIER_FOLDER = new RegExp(`(^|/)(tests?_)?(${TIER})(_?tests?)?/`);
const TIER_MARKER = new RegExp(`\\bmark\\.\\w*(${TIER})`);

function buildSuiteExample(decorator: string): Record<string, string> {
  const quick = Array.from({ length: defaults.sizeablePytestFiles }, (_, index) => [
    `tests/test_rate_${index + 1}.py`,
    "def test_rate():\n    assert rate() == 20\n",
  ]);
  return {
    "tests/test_bank.py": `import pytest\n\n${decorator}def test_transfer():\n    assert transfer()\n`,
    ...Object.fromEntries(quick),
  };
}

export const testTiers: Rule = {
  id: "W10",
  name: "test-tiers",
  dimension: "workability",
  severity: "note",
  title: "A sizeable pytest suite separates quick tests from slow ones",
  description: `With tiers, an agent can run the cheap tests after each edit. A suite of over ${defaults.sizeablePytestFiles} files or ${defaults.sizeablePytestTests} tests should use markers such as \`slow\`, or folders such as \`unit\` and \`integration\`.`,
  remedy: "Mark the slow tests with `@pytest.mark.slow`, or move them to a folder of their own.",
  evidence: ["agentlint-ai-claims"],
  examples: { good: { files: buildSuiteExample("@pytest.mark.slow\n") }, bad: { files: buildSuiteExample("") } },
  check(repo) {
    const { thresholds } = repo.policy;
    const paths = listTestCandidates(repo).filter((path) => PYTEST_FILE.test(path));
    const tiered = paths.find((path) => TIER_FOLDER.test(path));
    if (tiered && paths.length > thresholds.sizeablePytestFiles)
      return passCheck(`${repo.display(tiered)} is in a tier's folder.`);

    const texts = paths.map((path) => repo.read(path)?.text ?? "");
    const tests = sum(texts.map((text) => text.match(/^[ \t]*(async )?def test/gm)?.length ?? 0));
    const usesPytest = texts.some((text) => /^(import pytest|from pytest|(async )?def test)/m.test(text));
    const isSizeable =
      tests > thresholds.sizeablePytestTests ||
      (paths.length > thresholds.sizeablePytestFiles && tests >= paths.length / 2);
    if (!usesPytest || !isSizeable) return skipCheck("There is no sizeable pytest suite.");

    const configurations = ["conftest.py", "pyproject.toml", "pytest.ini", "setup.cfg", "tox.ini"]
      .flatMap((name) => repo.find(name))
      .map((path) => repo.read(path)?.text ?? "");
    const declaresTier = new RegExp(`^\\s*markers\\s*=[^=]{0,2000}?\\b(${TIER})\\b`, "m");
    if (
      tiered ||
      [...texts, ...configurations].some((text) => TIER_MARKER.test(text)) ||
      configurations.some((text) => declaresTier.test(text))
    ) {
      return passCheck("Markers or folders separate the tiers.");
    }
    const message = `The pytest suite has ${count(tests, "test")} in ${count(paths.length, "file")}, with no marker or folder to tell quick from slow.`;
    return failCheck({ subject: "pytest tiers", message });
  },
};
