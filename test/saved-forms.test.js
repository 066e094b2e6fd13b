import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check } from "../src/index.js";
import { agentlint } from "./support/command.js";
import { PRD, read, workspace } from "./support/plans.js";
import { FAULTY } from "./support/projects.js";
import { folder } from "./support/repository.js";

const FILES = {
  ...FAULTY,
  "package.json": JSON.stringify(FAULTY["package.json"], null, 2),
  "AGENTS.md": `${FAULTY["AGENTS.md"]}- The café’s “€” rates are in \`src/rates.js\`.\n\n\`\`\`sh\nnpm run test:all \\\n  --silent\n\`\`\`\n`,
  ".cursor/rules/a.mdc": "---\npaths: src/**\n---\nRound last.\n",
  ".claude/settings.json": '{\n  "hooks": { "stop": [] }\n}\n',
};

const WINDOWS_1252 = { "’": 0x92, "“": 0x93, "”": 0x94, "€": 0x80 };
const FORMS = {
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16 without a mark": (text) => Buffer.from(text, "utf16le"),
  "Windows-1252": (text) =>
    Buffer.from([...text].map((character) => WINDOWS_1252[character] ?? character.charCodeAt(0))),
};

test.each(Object.keys(FORMS))("files saved with %s read like clean ones", async (form) => {
  const saved = Object.fromEntries(Object.entries(FILES).map(([path, text]) => [path, FORMS[form](text)]));
  const clean = await check(folder(FILES));
  expect(clean.findings.map(({ rule }) => rule)).toEqual(expect.arrayContaining(["F5", "F8", "W12", "S2", "H1"]));
  expect(await check(folder(saved))).toEqual(clean);
});

const CODE_PAGES = [
  ["GBK", "请先阅读这个文件，然后再修改代码。", "c7ebcfc8d4c4b6c1d5e2b8f6cec4bcfea3acc8bbbaf3d4d9d0deb8c4b4fac2eba1a3"],
  [
    "Shift JIS",
    "変更する前にこのファイルを読んでください。",
    "95cf8d5882b782e9914f82c982b182cc837483408343838b82f093c782f182c582ad82be82b382a28142",
  ],
  [
    "EUC-KR",
    "코드를 고치기 전에 이 파일을 읽으세요.",
    "c4dab5e5b8a620b0edc4a1b1e220c0fcbfa120c0cc20c6c4c0cfc0bb20c0d0c0b8bcbcbfe42e",
  ],
  [
    "EUC-JP",
    "変更する前にこのファイルを読んでください。",
    "cad1b9b9a4b9a4ebc1b0a4cba4b3a4cea5d5a5a1a5a4a5eba4f2c6c9a4f3a4c7a4afa4c0a4b5a4a4a1a3",
  ],
  [
    "Big5",
    "請先閱讀這個檔案，然後再修改程式。",
    "bdd0a5fdbe5cc5aab36fadd3c0c9aed7a141b54dabe1a641add7a7efb57ba6a1a143",
  ],
  [
    "Windows-1251",
    "Прочитайте этот файл перед правкой кода.",
    "cff0eef7e8f2e0e9f2e520fdf2eef220f4e0e9eb20efe5f0e5e420eff0e0e2eaeee920eaeee4e02e",
  ],
  [
    "Windows-1250",
    "Przeczytaj cały plik, zanim go zmienisz dużą łatą.",
    "50727a65637a7974616a206361b37920706c696b2c207a616e696d20676f207a6d69656e69737a206475bfb920b36174b92e",
  ],
];
/** ASCII text in which `§` stands for these bytes. */
const withBytes = (text, hex) => Buffer.from(text.replace("§", Buffer.from(hex, "hex").toString("latin1")), "latin1");

test.each(CODE_PAGES)("a PRD in %s converts with its words, and the guess is named", (_, sentence, hex) => {
  const { spec, json } = workspace({ "a.md": withBytes(PRD.replace("Store the export format", "§"), hex) });
  const { status, stderr } = spec(["convert", "a.md"]);
  expect(status).toBe(0);
  expect(json().userStories[0].title).toBe(sentence);
  expect(stderr).toContain("UTF-8");
});

test.each(CODE_PAGES)("a fix keeps a file in %s", (_, _sentence, hex) => {
  const saved = (path) => withBytes(`# Notes\n\n§\n\nSee [the guide](${path}).\n`, hex);
  const dir = folder({ "AGENTS.md": saved("docs/Guide.md"), "docs/guide.md": "# Guide\n" });
  expect(agentlint(["fix", "F5", "--yes", "--project-dir", dir]).status).toBe(0);
  expect(readFileSync(join(dir, "AGENTS.md"))).toEqual(saved("docs/guide.md"));
});

test("spaces at the ends of a V2 spec's lines change nothing", () => {
  const { spec, text } = workspace();
  spec(["convert", "docs/a.md", "--to", "v2", "-o", "a.md"]);
  const { goal, nonGoals, tasks } = read(text("a.md"));
  expect(read(text("a.md").replaceAll("\n", "  \n"))).toMatchObject({ goal, nonGoals, tasks });
});

test("a JSON plan with a YAML name is linted as a plan", () => {
  const { spec } = workspace();
  expect(spec(["convert", "docs/a.md", "--to", "queue", "-o", "queue.yaml"]).stderr).not.toContain("P12");
  expect(spec(["lint", "queue.yaml", "--format", "json"]).stdout).toContain('"rule": "P');
});
