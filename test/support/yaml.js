import fc from "fast-check";

export function comparableData(node) {
  const { start, end } = node.place;
  const entries = node.entries.map(({ key, keyPlace, value }) => [
    key,
    keyPlace.start,
    keyPlace.end,
    comparableData(value),
  ]);
  return { start, end, scalar: node.scalar, isMap: node.isMap, items: node.items.map(comparableData), entries };
}

const INDENTS = ["", "", "", "  ", "  ", "    ", " ", "- ", "- ", "  - ", "-", "-   "];
const KEYS = [
  "a: ",
  "a: ",
  "b-c: ",
  "on:",
  "a:",
  "x y: ",
  '"q": ',
  "'': ",
  "1.0: ",
  "",
  "",
  "# ",
  "null: ",
  "? ",
  "...",
  "---",
];
const VALUES = [
  ...[
    "",
    "",
    "v",
    "v",
    "two words",
    " ",
    " # c",
    "#",
    ":",
    ": ",
    "|",
    "|-",
    ">",
    ">-",
    "|+",
    "1",
    "-1.50",
    "1e3",
    "0x1",
    "007",
    ".",
    "~",
    "true",
    "Null",
    "-",
  ],
  ...[
    '"s"',
    '"a\\n"',
    '"\\x"',
    "'it''s'",
    "'",
    '"',
    "[",
    "]",
    "[a, 'b']",
    "[]",
    ",",
    "{}",
    "{a: 1}",
    "${{ x }}",
    "&x ",
    "*x",
    "é",
    "@",
  ],
];

const line = fc.tuple(
  fc.constantFrom(...INDENTS),
  fc.constantFrom(...KEYS),
  fc.array(fc.constantFrom(...VALUES), { maxLength: 2 }),
);
const nested = fc.array(
  fc.tuple(
    fc.constantFrom("", "  ", "  ", "    ", "  - ", "- "),
    fc.constantFrom("a:", "a: |", "a: >-", "b: v", "v", "", "# c", "a: # c", "[", "a: [", "v,", "]", "[v]"),
  ),
  { maxLength: 8 },
);

/** Short texts that are close to block YAML, and often valid. */
export const yamlText = fc
  .tuple(fc.oneof(fc.array(line, { minLength: 1, maxLength: 4 }), nested), fc.constantFrom("", "\n"))
  .map(([lines, end]) => lines.map((parts) => parts.flat().join("")).join("\n") + end);
