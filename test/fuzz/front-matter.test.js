import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { getBody, getFrontMatterValue, readFrontMatter, readFrontMatterData } from "../../src/markdown/front-matter.js";
import { SourceText } from "../../src/text/source-text.js";
import { soup } from "../support/soup.js";

const one = fc.constantFrom;
const phrase = fc
  .array(one("Use", "it", "src/**", "*.ts", "a: b", "#1", "C#", "---", "é", "[x]", "true"), {
    minLength: 1,
    maxLength: 4,
  })
  .map((words) => words.join(" "));
const fields = fc.dictionary(
  one("name", "description", "globs", "allowed-tools"),
  fc.oneof(phrase, fc.array(phrase, { minLength: 1, maxLength: 3 })),
  { minKeys: 1 },
);
const style = fc.record({
  defaultStringType: one("PLAIN", "QUOTE_SINGLE", "QUOTE_DOUBLE"),
  defaultKeyType: one("PLAIN", "QUOTE_DOUBLE"),
  indentSeq: fc.boolean(),
});

test("front matter gives back the fields and the body that were written", () => {
  fc.assert(
    fc.property(fields, style, one("---", "--- "), one("\n", "\r\n"), soup, (data, options, fence, ending, body) => {
      const source = new SourceText(
        "a.md",
        `${fence}\n${stringify(data, options)}${fence}\n${body}`.replaceAll("\n", ending),
      );
      expect(readFrontMatter(source).fields.map(({ keyPlace }) => source.slice(keyPlace))).toEqual(Object.keys(data));
      expect(getBody(source)).toBe(`\n${body}`);
      for (const [key, value] of Object.entries(data)) {
        const node = readFrontMatterData(source).get(key);
        if (Array.isArray(value)) expect(node.strings).toEqual(value);
        else expect([node.string, getFrontMatterValue(source, key)]).toEqual([value, value]);
      }
    }),
  );
});

test("any text between the fences is data, or is refused at a place within it", () => {
  fc.assert(
    fc.property(soup, (text) => {
      const source = new SourceText("a.md", `---\n${text}\n---\n`);
      const data = readFrontMatterData(source);
      expect(data.place?.end ?? data.offset ?? 0).toBeLessThanOrEqual(readFrontMatter(source).place.end);
    }),
  );
});
