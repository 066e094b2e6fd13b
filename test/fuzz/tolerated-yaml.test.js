import fc from "fast-check";
import { expect, test } from "vitest";
import { readTolerantly } from "../../src/agents/extensions/tolerated-yaml.js";
import { SourceText } from "../../src/text/source-text.js";

const words = fc.array(fc.constantFrom("Use", "it:", "[a]", "`b`", "*.ts", "{c", "@d", "é"), {
  minLength: 1,
  maxLength: 5,
});

test("a one-line value without quotes is read, and leaves the next field in its place", () => {
  fc.assert(
    fc.property(words, (value) => {
      const text = `---\ndescription: ${value.join(" ")}\nname: ship\n---\nBody.\n`;
      const name = readTolerantly(new SourceText("a.md", text)).get("name");
      expect([name.string, name.place.start]).toEqual(["ship", text.indexOf("ship")]);
    }),
  );
});
