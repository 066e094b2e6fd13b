// Each quick reader gives the answer of the library that it stands in for, or leaves the text to it.
import fc from "fast-check";
import picomatch from "picomatch";
import { expect, test } from "vitest";
import { parseQuickYaml } from "../../src/data/quick-yaml.js";
import { parseFullYaml } from "../../src/data/yaml.js";
import { parseQuickMarkdown } from "../../src/markdown/quick/blocks.js";
import { parseWithRemark } from "../../src/markdown/remark.js";
import { createWildcardMatcher } from "../../src/system/wildcards.js";
import { SourceText } from "../../src/text/source-text.js";
import { tryQuickThenFull } from "../../src/text/unusual.js";
import { comparable, markdown } from "../support/markdown.js";
import { comparableData, yamlText } from "../support/yaml.js";

function agree(texts, quick, full) {
  fc.assert(
    fc.property(texts, (text) => {
      expect(
        tryQuickThenFull(
          () => quick(text),
          () => fc.pre(false),
        ),
      ).toEqual(full(text));
    }),
    { numRuns: fc.readConfigureGlobal().numRuns * 10 },
  );
}

test("markdown is read as remark reads it", () => {
  agree(
    markdown,
    (text) => comparable(parseQuickMarkdown(text)),
    (text) => comparable(parseWithRemark(text)),
  );
});

test("YAML is read as the yaml package reads it", () => {
  const reader = (parse) => (text) => {
    const data = parse(new SourceText("", text), { start: 0, end: text.length });
    return data.reason ?? comparableData(data);
  };
  agree(yamlText, reader(parseQuickYaml), reader(parseFullYaml));
});

test("a glob matches as it does in picomatch", () => {
  const joined = (parts, separator) =>
    fc.array(parts, { minLength: 1, maxLength: 3 }).map((all) => all.join(separator));
  const name = joined(fc.constantFrom("a", "b", ".c"), "");
  const pattern = joined(fc.constantFrom("a", "b", "*", "?", "[ab]", "[^a]", "[a-c]"), "").filter(
    (text) => !text.includes("**"),
  );
  const glob = fc
    .tuple(fc.array(fc.oneof(pattern, fc.constant("**")), { maxLength: 2 }), pattern)
    .map((parts) => parts.flat().join("/"));
  fc.assert(
    fc.property(glob, fc.array(joined(name, "/"), { minLength: 30 }), (text, paths) => {
      expect(paths.filter(createWildcardMatcher(text))).toEqual(
        paths.filter((path) => picomatch.isMatch(path, text, { dot: true })),
      );
    }),
  );
});
