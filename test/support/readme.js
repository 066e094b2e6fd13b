import { readFileSync } from "node:fs";

const README = readFileSync(new URL("../../README.md", import.meta.url), "utf8");

export const readmeBlocks = (language) =>
  [...README.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"))].map(([, text]) => text);

/** Each line of the README's shell blocks, without its comment. */
export const README_COMMANDS = readmeBlocks("sh").flatMap((block) =>
  block
    .trim()
    .split("\n")
    .map((line) => line.replace(/ +#.*/, "")),
);
