import fc from "fast-check";
import { expect, test } from "vitest";
import { parseJustfile } from "../../src/repo/commands/readers/justfile.js";
import { parseMakefile } from "../../src/repo/commands/readers/makefile.js";
import { SourceText } from "../../src/text/source-text.js";

const PIECES = ["a", "b", ":", ":=", "=", " ", "\t", "\n", "\\\n", "#", "%", "$(a)", "'", "[", ";", "include ", "mod "];
const soup = fc.array(fc.constantFrom(...PIECES), { maxLength: 30 }).map((pieces) => pieces.join(""));

test.each([
  ["Makefile", parseMakefile],
  ["justfile", parseJustfile],
])("whatever stands before it, a %s's last rule is found, with either line ending", (name, parse) => {
  fc.assert(
    fc.property(soup, fc.constantFrom("\n", "\r\n"), (before, ending) => {
      const text = `${before}\n\nlast:\n\ttrue\n`.replaceAll("\n", ending);
      expect(parse(new SourceText(name, text)).tasks.get("last")?.script).toContain("true");
    }),
  );
});
