import fc from "fast-check";

const CONTAINERS = ["blockquote", "list", "listItem"];

/** Without what the two readers need not agree on, because no check reads it: looseness, and where a container ends. */
export function comparable({ spread: _, children, ...node }) {
  const position = CONTAINERS.includes(node.type) ? node.position.start : node.position;
  return { ...node, position, ...(children && { children: children.map(comparable) }) };
}

const PREFIXES = [
  "",
  "",
  "",
  "",
  "",
  "",
  "- ",
  "- ",
  "* ",
  "+  ",
  "1. ",
  "2. ",
  "10) ",
  " ",
  "  ",
  "  ",
  "   ",
  "    ",
  "> ",
  ">",
  "-",
  "\t",
];
const OPENINGS = ["# ", "## ", "###", "[ ] ", "[x] ", "| ", "<!-- ", "<div>", "<b>", "</b>"];
const LINES = [
  "",
  "",
  "",
  "",
  "```",
  "```sh a",
  "~~~",
  "</b>\n",
  "````",
  "---",
  "===",
  "***",
  "| a | b |",
  "|---|:-:|",
  "-|-",
  "a|b",
  "|-|",
  "-->",
  "<!-- c -->",
  "[r]: /u",
];
const WORDS = [
  ...[
    "a",
    "word",
    "a b",
    " ",
    " ",
    "  ",
    "é",
    "—",
    "😀",
    "\u00a0",
    ".",
    ":",
    "#",
    " #",
    "!",
    "|",
    " | ",
    "\\|",
    "\\",
    "\\*",
    "\t",
    "~",
    "~~",
    "~~a b~~",
    " ~~a.~~ ",
  ],
  ...[
    "*",
    "*",
    "**",
    "**",
    "***",
    "_",
    "__",
    "`",
    "`",
    "``",
    "`a b`",
    "**a**",
    "[",
    "]",
    "](u)",
    '](u "t")',
    "](a b)",
    "](",
    "(",
    ")",
    "![",
    "[a](b)",
  ],
  ...[
    "<",
    ">",
    "<b>",
    "<a b='c'>",
    "<a b",
    "=",
    "/",
    '"',
    "<x:y>",
    "<ab:c>",
    "<a@b.c>",
    "<!-- c -->",
    "&",
    "&amp;",
    "&copy;",
    "-",
  ],
];

const some = (items, maxLength) => fc.array(fc.constantFrom(...items), { maxLength }).map((parts) => parts.join(""));
const content = fc.oneof(
  fc.constantFrom(...LINES),
  fc.tuple(some(OPENINGS, 1), some(WORDS, 7)).map((parts) => parts.join("")),
  some(WORDS.slice(0, 5), 3),
);

/** Short documents that are dense with syntax. */
export const markdown = fc
  .tuple(fc.array(fc.tuple(some(PREFIXES, 2), content), { maxLength: 7 }), fc.constantFrom("", "\n"))
  .map(([lines, end]) => lines.map((parts) => parts.join("")).join("\n") + end);
