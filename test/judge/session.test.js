import { readFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readTyped } from "../../src/agents/sessions/typed-text.js";
import { agentlint } from "../support/command.js";
import { folder, repository, TOKEN, write } from "../support/repository.js";
import {
  assistant,
  conversation,
  projectName,
  sessionCheck,
  sessionRoot,
  toolResult,
  transcript,
  user,
} from "../support/transcripts.js";

const RULES =
  "# Shop\n\n- Never edit the generated client in `src/api/`; run `npm run generate`.\n- Keep amounts in cents.\n";
const shop = (...commits) => repository({ "CLAUDE.md": RULES, "src/cart.js": "" }, ...commits);
const ORDER = "Always rebuild the search index before you deploy.";
const REFUSED =
  "The user doesn't want to proceed with this tool use. The tool use was rejected. To tell you how to proceed, the user said:\n";

const MODULES = ["cart", "billing", "search", "login", "mailer", "export"];

/** Everyday prompts, and an instruction in every place where no person has typed it. */
const noise = (index) => [
  { type: "summary", summary: ORDER },
  { type: "file-history-snapshot", snapshot: {} },
  ...conversation([
    `Add a unit test for the ${MODULES[index]} module`,
    `Don't touch src/${MODULES[index]}.js for now`,
    "Can you explain how the discount is worked out?",
    ...["yes", "continue", "looks good, thanks", "commit and push", "run the tests and fix the failures"],
    ...[
      "No, that's fine.",
      "no worries, go ahead",
      "Don't worry about the lint warnings",
      "can you check the branch again?",
    ],
    `This failed:\n\`\`\`\nError: ${ORDER}\n\`\`\`\n> ${ORDER}`,
  ]),
  assistant({ type: "text", text: ORDER }),
  toolResult(`No, I told you. ${ORDER}`),
  toolResult([{ type: "text", text: ORDER }], { is_error: true }),
  ...[{ isMeta: true }, { isSidechain: true }, { isCompactSummary: true }, { entrypoint: "sdk-cli" }].map((mark) =>
    user(ORDER, mark),
  ),
  ...[{ origin: { kind: "task-notification" } }, { promptSource: "system" }].map((mark) => user(ORDER, mark)),
  user([
    { type: "text", text: `<system-reminder>\n${ORDER}\n</system-reminder>` },
    { type: "text", text: "thanks" },
  ]),
  user(`<command-name>/ship</command-name>\n<command-args>${ORDER}</command-args>`),
  user(`<local-command-stdout>${ORDER}</local-command-stdout>`),
  user(`Stop hook feedback:\n${ORDER}`),
  user(`This session is being continued from a previous conversation.\n${ORDER}`),
  user("[Request interrupted by user]"),
  { type: "queue-operation", operation: "enqueue", content: ORDER },
];

const among = (dir, planted = []) =>
  sessionRoot(
    dir,
    MODULES.map((_, index) => [
      ...noise(index),
      assistant(),
      ...conversation(planted.flatMap((list) => list[index] ?? [])),
    ]),
  );
const summary = ({ findings }) =>
  findings.map(({ rule, repositoryWide, line }) => (repositoryWide ? rule : `${rule}:${line}`)).sort();

test("noise alone gives nothing", () => {
  const dir = shop();
  expect(sessionCheck(dir, among(dir))).toMatchObject({
    findings: [],
    stderr: "",
    report: { scope: "core+extended", dimensions: { session: { score: 10 } } },
  });
});

test("repeats and corrections are found among noise, however they are worded", () => {
  const dir = shop();
  const result = sessionCheck(
    dir,
    among(dir, [
      [
        "Always use pnpm, not npm.",
        "Add a footer. Use pnpm instead of npm please",
        "remember to use pnpm rather than npm",
      ],
      [
        "No, don't edit the generated client",
        "Stop editing the generated client!",
        "You edited the generated client again.",
      ],
      [
        "No. Dates are stored in UTC.",
        "I told you to store dates in UTC",
        "wrong, store the dates as UTC",
        "Nope - we store dates in UTC here",
      ],
      ["Write commit messages in French", "write commit messages in French"],
    ]),
  );
  expect(summary(result)).toEqual(["SS1", "SS2:3", "SS4"]);
  expect(result.findings.find(({ rule }) => rule === "SS4").message).toMatch(
    /4 times in 4 sessions .*2026-02-04.*dates in UTC here"$/,
  );
});

test.each([
  ["in another language", user("コミットの前に必ずテストを実行してください。"), "SS1"],
  [
    "while the agent works",
    { type: "attachment", attachment: { type: "queued_command", commandMode: "prompt", prompt: ORDER } },
    "SS1",
  ],
  ["beside an injected tag", user(`<ide_opened_file>a.js</ide_opened_file>\n${ORDER}`), "SS1"],
  ["to refuse a tool call", toolResult(`${REFUSED}use the logger instead of console.log`, { is_error: true }), "SS4"],
])("what is typed %s counts", (_, record, rule) => {
  const dir = shop();
  expect(summary(sessionCheck(dir, sessionRoot(dir, [[record], [record], [record]])))).toEqual([rule]);
});

test("a rule that was written after the corrections settles them", () => {
  const sessions = [1, 2, 3].map(() => conversation(["Add a refund.", "No, dates are stored in UTC."]));
  const files = { "CLAUDE.md": `${RULES}- Store dates in UTC.\n` };
  const dirs = [shop({ files, daysLater: 1 }), shop({ files, daysLater: 90 }), write(shop(), files)];
  expect(dirs.map((dir) => summary(sessionCheck(dir, sessionRoot(dir, sessions))))).toEqual([["SS2:5"], [], []]);
});

test("a file whose edits keep being corrected is a hotspot", () => {
  const dir = shop();
  const edit = assistant({ type: "tool_use", name: "Edit", input: { file_path: join(dir, "src", "cart.js") } });
  const sessions = ["That's wrong.", "No, undo that.", "You forgot the tax.", "Not what I asked for."].map((reply) => [
    user("Go on"),
    edit,
    user(reply),
  ]);
  expect(sessionCheck(dir, sessionRoot(dir, sessions)).findings).toMatchObject([
    { rule: "SS3", file: "src/cart.js", message: expect.stringContaining("4 of the 4") },
  ]);
});

test("only the terminal quotes without being asked, and no format shows a secret", () => {
  const dir = shop();
  const root = among(dir, [Array(3).fill(`Always deploy zeppelin with ${TOKEN}, the password is hunter2222`)]);
  const render = (format, ...flags) =>
    agentlint(["check", dir, "--session", "--session-root", root, "--format", format, ...flags]).stdout;
  expect(render("terminal")).toMatch(/Always deploy zeppelin with \S*\*\*\*/);
  for (const format of ["json", "jsonl", "md", "html", "sarif", "github"])
    expect(render(format)).not.toMatch(/zeppelin/i);
  for (const format of ["terminal", "json", "md", "html", "sarif", "github"]) {
    const output = render(format, "--include-raw-snippets");
    expect(output).toContain("zeppelin");
    expect(output).not.toMatch(new RegExp(`${TOKEN.slice(8)}|hunter2`));
  }
  const [out, baseline] = [folder(), join(folder(), "baseline.json")];
  expect(render("all", "--output-dir", out)).toContain("zeppelin");
  render("json", "--include-raw-snippets", "--baseline", baseline, "--update-baseline");
  expect(readFileSync(join(out, "agentlint.html"), "utf8") + readFileSync(baseline, "utf8")).not.toContain("zeppelin");
});

test("another folder's sessions, subagents and copies of a resumed session do not count", () => {
  const dir = shop();
  const [name, said] = [projectName(dir), [user(ORDER)]];
  const root = folder({
    [`${name}/one.jsonl`]: transcript(dir, said, 1),
    [`${name}/resumed.jsonl`]: transcript(dir, said, 1),
    [`${name}/one/subagents/agent-1.jsonl`]: transcript(dir, said, 2),
    [`${name}-src/below.jsonl`]: transcript(join(dir, "src"), said, 3),
    [`${name}-src/sibling.jsonl`]: transcript(`${dir}-src`, said, 4),
    "-other/other.jsonl": transcript("/other", said, 5),
  });
  expect(sessionCheck(dir, root)).toMatchObject({ findings: [], measured: { sessions: 3, prompts: 2 } });
  expect(sessionCheck(dir, join(root, name)).measured.sessions).toBe(2);
});

test("the default root is Claude Code's, and --max-sessions takes the newest", () => {
  const dir = shop();
  const prompts = [ORDER, ORDER, ORDER, "Hello"];
  const files = prompts.map((text, index) => [
    `projects/${projectName(dir)}/${index}.jsonl`,
    transcript(dir, [user(text)], index + 1),
  ]);
  const home = folder(Object.fromEntries(files));
  for (const [index, [path]] of files.entries()) utimesSync(join(home, path), index + 1, index + 1);
  const run = (...flags) =>
    agentlint(["check", dir, "--session", ...flags], { env: { CLAUDE_CONFIG_DIR: home } }).stdout;
  expect([run().includes(ORDER), run("--max-sessions", "3").includes(ORDER)]).toEqual([true, false]);
});

test("unknown, damaged and oversized records are skipped and counted, in any encoding", () => {
  const dir = shop();
  const records = [
    { type: "hologram" },
    "{ cut off",
    "[]",
    { type: "user", message: 7 },
    toolResult("x".repeat(5_000_000)),
    user(ORDER),
  ];
  const saved = [
    (text) => text,
    (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`,
    (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  ];
  const root = folder(
    Object.fromEntries(saved.map((save, index) => [`${index}.jsonl`, save(transcript(dir, records, index + 1))])),
  );
  expect(sessionCheck(dir, root)).toMatchObject({
    measured: { findings: 1, skipped: 15 },
    stderr: expect.stringContaining("skipped 15 unknown"),
  });
});

test("without transcripts, Session is unscored and the report stands", () => {
  const dir = shop();
  const { status, stdout, stderr } = agentlint(["check", dir, "--session", "--format", "json"]);
  expect([status, stderr]).toEqual([0, expect.stringContaining("no Claude Code transcripts of this folder")]);
  const { score } = JSON.parse(agentlint(["check", dir, "--format", "json"]).stdout);
  expect(JSON.parse(stdout)).toMatchObject({ score, scope: "core", dimensions: { session: { score: null } } });
});

test("a record of any shape is read without a crash, and a tool's output is never taken as typed", () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.string(), (value, text) => {
      const records = [{ type: "user", message: value }, user([value]), { type: "attachment", attachment: value }];
      for (const record of records) expect(typeof (readTyped(record)?.text ?? "")).toBe("string");
      expect(readTyped(toolResult(text, { is_error: true }))).toBeUndefined();
    }),
  );
});
