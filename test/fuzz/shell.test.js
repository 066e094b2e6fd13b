import fc from "fast-check";
import { expect, test } from "vitest";
import { parseShell } from "../../src/repo/commands/shell.js";
import { soup } from "../support/soup.js";

const one = fc.constantFrom;
const QUOTINGS = [
  (word) => `'${word.replaceAll("'", "'\\''")}'`,
  (word) => `"${word.replace(/["$`\\]/g, "\\$&")}"`,
  (word) => word.replace(/[^\w/.é-]/g, "\\$&"),
];
const word = fc
  .array(one("a", "-x", "b/c.sh", " ", "é", ";", "&&", "|", "#", "'", '"', "$(rm)", "`", ">", "*", "("), {
    minLength: 1,
    maxLength: 4,
  })
  .map((parts) => parts.join(""));
const command = fc.record({
  prefix: one("", "CI=1 ", 'A="b c" '),
  program: one("npm", "make", "./run.sh"),
  args: fc.array(fc.tuple(word, one(...QUOTINGS), one(" ", "\t", " \\\n  ")), { maxLength: 4 }),
  redirect: one("", " >out", " 2>&1"),
  wrapper: one("§", "(§)", "{ §; }", "if §; then X=1; fi", "for f in a b; do §; done", "X=$(§)"),
  joint: one("\n", "; ", " && ", " || ", " | ", " # make none\n", " &\n"),
});

test("a script's commands are found with their words, however they are quoted and joined", () => {
  fc.assert(
    fc.property(fc.array(command, { maxLength: 5 }), (commands) => {
      const parts = commands.map(({ prefix, program, args, redirect, wrapper, joint }) => {
        const line = prefix + program + args.map(([text, quote, space]) => space + quote(text)).join("") + redirect;
        return wrapper.replace("§", () => line) + joint;
      });
      expect(parseShell(`${parts.join("")}true`).commands.map(({ words }) => words)).toEqual([
        ...commands.map(({ program, args }) => [program, ...args.map(([text]) => text)]),
        ["true"],
      ]);
    }),
  );
});

test("any text gives commands that lie within it", () => {
  fc.assert(
    fc.property(soup, (text) => {
      const outside = parseShell(text).commands.filter(
        ({ start, end }) => start < 0 || end < start || end > text.length,
      );
      expect(outside).toEqual([]);
    }),
  );
});
