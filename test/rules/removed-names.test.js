import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { findNameMentions } from "../../src/references/names/name-mentions.js";
import { SourceText } from "../../src/text/source-text.js";
import definitions from "../../standards/definitions.json" with { type: "json" };
import limits from "../../standards/limits.json" with { type: "json" };
import { commit, folder, git, repository, run, write } from "../support/repository.js";

const LINE = "Balances are refreshed by `NightlyJob`, once every night at the close of business.\n";
const BEFORE = { "AGENTS.md": LINE, "src/jobs.py": "class NightlyJob:\n    pass\n" };
const RENAME = { "src/jobs.py": "class RefreshJob:\n    pass\n" };

const renamed = (before = {}, after = {}) => repository({ ...BEFORE, ...before }, { files: { ...RENAME, ...after } });
const findSubjects = async (dir) => (await run("F13", dir)).subjects;
const getHead = (dir) => git(dir, "rev-parse", "--short", "HEAD").trim();
const times = (length, toEntry) => Object.fromEntries(Array.from({ length }, (_, index) => toEntry(index)));

/** `text` names what `code` had, and then the file is emptied. */
const emptied = (text, path, code, after = "\n") =>
  repository({ "AGENTS.md": `${text}\n`, [path]: `${code}\n` }, { files: { [path]: after } });

function clone(origin, ...options) {
  const dir = folder();
  git(origin, "config", "uploadpack.allowFilter", "true");
  git(dir, "clone", "-q", ...options, pathToFileURL(origin).href, ".");
  return dir;
}

describe("the finding", () => {
  test("names the commit and the new name, once for each file, and passes over a library's name", async () => {
    const dir = renamed({ "AGENTS.md": `${LINE}\nCall \`NightlyJob.run()\` in a \`TransactionScope\`.\n` });
    expect((await run("F13", dir)).findings).toMatchObject([
      {
        line: 1,
        column: 28,
        severity: "warning",
        message: `\`NightlyJob\` is no longer in the code; commit ${getHead(dir)} renamed it in src/jobs.py.`,
        help: "It is now `RefreshJob`.",
      },
    ]);
  });

  test("follows a class that is renamed with its file", async () => {
    const toClass = (name) => `package app;\n\npublic class ${name} {\n${"  // One step of the work.\n".repeat(9)}}\n`;
    const dir = repository(
      { "AGENTS.md": LINE, "NightlyJob.java": toClass("NightlyJob") },
      { files: { "NightlyJob.java": null, "RefreshJob.java": toClass("RefreshJob") } },
    );
    expect((await run("F13", dir)).findings[0].help).toBe("It is now `RefreshJob`.");
  });

  test.each([
    ["another class takes its place", [{ "src/jobs.py": "class Mailer(Base):\n    pass\n" }]],
    ["the new name has gone too", [RENAME, { "src/jobs.py": "\n" }]],
  ])("suggests no name when %s", async (_, changes) => {
    const [{ message, help }] = (await run("F13", repository(BEFORE, ...changes.map((files) => ({ files }))))).findings;
    expect(message).toMatch(/commit \w+ removed it from src\/jobs.py/);
    expect(help).not.toContain("`");
  });

  test.each([BEFORE["src/jobs.py"], "from shared import NightlyJob\n"])(
    "does not blame a commit that adds %j",
    async (code) => {
      const move = { "src/jobs.py": "\n", "src/night.py": code };
      const dir = repository(BEFORE, { files: move }, { files: { "src/night.py": null } });
      expect((await run("F13", dir)).findings[0].message).toContain(
        "src/jobs.py defined it when this line was written",
      );
    },
  );
});

describe("names", () => {
  test.each([
    "run_all",
    "run_all(limit=3)",
    "Job.run_all()",
    "jobs::run_all",
    "Job#run_all",
    "$job->run_all()",
    "@run_all",
    "Jobs.run_all/2",
    "run_all!",
    "load().run_all",
  ])("`%s` names a function", async (span) => {
    expect(await findSubjects(emptied(`Call \`${span}\`.`, "jobs.py", "def run_all():"))).toEqual(["run_all"]);
  });

  test.each([
    "Read `run_all.py`.",
    "Start `make run_all`.",
    "Call run_all.",
    "Call ~~`run_all`~~.",
    "Never call `run_all`.",
    "`run_all` was removed.",
  ])("%s claims no function", async (text) => {
    expect(await findSubjects(emptied(text, "jobs.py", "def run_all():"))).toEqual([]);
  });

  test("a plain word is a name only when it is called", async () => {
    expect(await findSubjects(emptied("Use `settle`.", "jobs.py", "def settle():"))).toEqual([]);
    expect(await findSubjects(emptied("Use `settle()`.", "jobs.py", "def settle():"))).toEqual(["settle"]);
  });

  test("each mention covers its name, in any text", () => {
    const piece = fc.constantFrom(..."`|`|``| |\n|\n> |.|::|#|(|)|<|>|\\|@|new |runAll|Job|a_b|\\||é".split("|"));
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 14 }), (pieces) => {
        const source = new SourceText("AGENTS.md", `\`Job\` \`${pieces.join("")}\``);
        for (const mention of findNameMentions(source)) expect(source.slice(mention)).toBe(mention.name);
      }),
    );
  });
});

describe("definitions", () => {
  test.each(definitions.languages)("each form of $extensions counts", async ({ extensions, forms }) => {
    const names = forms.map((_, index) => `Old_name${index}`);
    const code = forms.map(({ example }, index) => example.replaceAll("NAME", names[index])).join("\n");
    const text = `Use ${names.map((name) => `\`${name}\``).join(", ")}.`;
    expect(await findSubjects(emptied(text, `code.${extensions.split(" ")[0]}`, code))).toEqual(names);
  });

  test.each(definitions.borrowings)("$example shows that a name is someone else's", ({ pattern, example }) => {
    expect(example).toMatch(new RegExp(pattern));
  });

  test.each([
    ["an import", "a.ts", 'import { oldName } from "library";\noldName(() => {\n});'],
    ["a require", "a.js", 'const oldName = require("library");'],
    ["an alias", "a.py", "oldName = library.oldName"],
    ["a variable of the environment", "a.py", 'oldName = os.getenv("oldName")'],
    ["a local variable", "a.ts", "function f() {\n  const oldName = 3;\n}"],
    ["a comment", "a.ts", "// function oldName() {}\n/*\nfunction oldName() {}\n*/"],
    ["a sample in a string", "a.py", '"""\ndef oldName():\n"""'],
    ["an override", "A.java", "  @Override\n  public void oldName() {"],
    ["a fake's method", "test/a.py", "class Fake:\n    def oldName(self):"],
    ["a declaration", "a.d.ts", "export function oldName(): void;"],
    ["generated code", "a.go", "// Code generated by a tool. DO NOT EDIT.\nfunc oldName() {"],
    ["vendored code", "third_party/a.py", "def oldName():"],
    ["a document", "docs/a.md", "def oldName():"],
  ])("%s is none", async (_, path, code) => {
    expect(await run("F13", emptied("Use `oldName`.", path, code))).toMatchObject({ status: "pass", findings: [] });
  });

  test("advice on a framework's hook holds while nothing defines it", async () => {
    const dir = emptied("Use `generateMetadata`.", "page.tsx", "export function generateMetadata() {");
    expect(await findSubjects(dir)).toEqual([]);
  });
});

describe("today's code", () => {
  test.each([
    ["an import from a dependency", { "src/main.py": "from scheduler import NightlyJob\n" }],
    ["configuration", { "jobs.yaml": "job: NightlyJob\n" }],
    ["a file's name", { "src/NightlyJob.vue": "<template />\n" }],
    ["a file that git takes for binary", { ".gitattributes": "*.py -diff\n", "b.py": "NightlyJob = 1\n" }],
    ["UTF-16", { "src/jobs.py": Buffer.from(`\ufeff${BEFORE["src/jobs.py"]}`, "utf16le") }],
    ["a concatenation", { "src/jobs.py": 'for kind in ["Nightly"]:\n    define(f"{kind}Job")\n' }],
    ["a file that is now ignored", { "src/jobs.py": null, ".gitignore": "src/jobs.py\n" }],
  ])("may have the name in %s", async (_, files) => {
    expect(await findSubjects(renamed({}, files))).toEqual([]);
  });

  test("may have it in an untracked file, or in a new submodule", async () => {
    expect(await findSubjects(write(renamed(), { "new.py": "class NightlyJob:\n" }))).toEqual([]);
    const dir = renamed();
    git(dir, "clone", "-q", repository({ "jobs.py": "class NightlyJob:\n" }), "shared");
    expect(await findSubjects(commit(dir))).toEqual([]);
  });

  test("may have an accessor that Lombok writes", async () => {
    const after = "import lombok.Getter;\n@Getter class A {\n  private int total;\n}\n";
    expect(await findSubjects(emptied("Use `getTotal()`.", "A.java", "  public int getTotal() {", after))).toEqual([]);
  });

  test("does not have it in a document, or as part of a longer name", async () => {
    const files = { "CHANGELOG.md": "NightlyJob\n", "b.py": "class NightlyJobRunner:\n" };
    expect(await findSubjects(renamed({}, files))).toEqual(["NightlyJob"]);
  });
});

describe("the line's history", () => {
  test("a line that was written or reworded after the removal is left alone, committed or not", async () => {
    const dir = write(renamed(), { "AGENTS.md": "The dashboard still lists `NightlyJob`.\n" });
    expect(await findSubjects(dir)).toEqual([]);
    expect(await findSubjects(commit(dir))).toEqual([]);
  });

  test.each([
    ["new indentation and line endings", { "AGENTS.md": `# Ledger\r\n\r\n  ${LINE.trim()}\r\n` }],
    ["a new file name", { "AGENTS.md": null, "CLAUDE.md": LINE }],
    ["a move to another file", { "AGENTS.md": "See CLAUDE.md.\n", "CLAUDE.md": LINE }],
  ])("is followed through %s", async (_, files) => {
    expect(await findSubjects(commit(renamed(), { files }))).toEqual(["NightlyJob"]);
  });

  test("a skill is judged if it names some of the project's code", async () => {
    const toSkill = (name, text) => ({
      [`.claude/skills/${name}/SKILL.md`]: `---\nname: ${name}\ndescription: Jobs.\n---\n\n${LINE}${text}`,
    });
    const dir = renamed({
      "AGENTS.md": "A ledger.\n",
      ...toSkill("ours", "See `src/jobs.py`.\n"),
      ...toSkill("theirs", ""),
    });
    expect((await run("F13", dir)).findings.map(({ file }) => file)).toEqual([".claude/skills/ours/SKILL.md"]);
  });
});

describe("changes", () => {
  const findNew = async (dir, options) => (await check({ dir, only: ["F13"], changed: true, ...options })).findings;

  test.each([[RENAME], [{ "src/jobs.py": null }]])("%j in the working tree causes the finding", async (files) => {
    expect(await findNew(write(repository(BEFORE), files))).toMatchObject([
      { message: expect.stringContaining("an uncommitted change removed it from src/jobs.py") },
    ]);
  });

  test("an earlier rename is new only to a base before it", async () => {
    const dir = write(renamed(), { "src/jobs.py": "class RefreshJob:\n    hour = 3\n" });
    expect(await findNew(dir)).toEqual([]);
    expect(await findNew(dir, { base: "HEAD~" })).toHaveLength(1);
  });
});

describe("checkouts", () => {
  test("a subfolder's names are looked for in the whole repository", async () => {
    const files = { "AGENTS.md": "A ledger.\n", "app/AGENTS.md": `${LINE}\nIt uses \`TaxRate\`.\n` };
    const dir = renamed(
      { ...files, "app/tax.py": "class TaxRate:\n" },
      { "app/tax.py": null, "tax.py": "class TaxRate:\n" },
    );
    expect((await run("F13", join(dir, "app"))).findings).toMatchObject([
      { file: "AGENTS.md", message: expect.stringContaining("../src/jobs.py") },
    ]);
  });

  test.each([
    ["not a git repository", () => folder({ ...BEFORE, ...RENAME })],
    ["not UTF-8", () => renamed({ "AGENTS.md": Buffer.from(`Café: ${LINE}`, "latin1") })],
    ["shallow", () => clone(renamed(), "--depth=1")],
    ["partial clone", () => clone(renamed(), "--filter=blob:none")],
    ["partial clone", () => clone(renamed(), "--filter=tree:0")],
  ])("it does not apply, and says why: %s", async (reason, make) => {
    expect(await run("F13", make())).toMatchObject({
      status: "not-applicable",
      detail: expect.stringContaining(reason),
    });
  });

  test("a clone that lacks only large files proves a rename", async () => {
    const dir = repository(
      { "data.csv": "1,2\n".repeat(1000) },
      { files: { ...BEFORE, "data.csv": "1,2\n" } },
      { files: RENAME },
    );
    expect(await findSubjects(clone(dir, "--filter=blob:limit=1k"))).toEqual(["NightlyJob"]);
  });

  test("a shallow clone proves a rename in its working tree", async () => {
    expect(await findSubjects(write(clone(repository(BEFORE, {}), "--depth=1"), RENAME))).toEqual(["NightlyJob"]);
  });

  test("before the first commit nothing has been removed", async () => {
    const dir = folder({ ...BEFORE, ...RENAME });
    git(dir, "init", "-q");
    git(dir, "add", "-A");
    expect(await run("F13", dir)).toMatchObject({ status: "pass" });
  });

  test("a sparse checkout gives what the whole one does", async () => {
    expect(await findSubjects(clone(renamed(), "--sparse"))).toEqual(["NightlyJob"]);
    expect(await findSubjects(clone(renamed({}, { "lib/b.py": "class NightlyJob:\n" }), "--sparse"))).toEqual([]);
  });

  test("a user's git settings change nothing", async () => {
    const before = { "AGENTS.md": `${LINE}\nIt uses \`TaxRate\`.\n`, "tax.py": "class TaxRate:\n" };
    const dir = renamed({ ...before, ".gitattributes": "* -diff\n" }, { "tax.py": null, "b.py": "class TaxRate:\n" });
    const { findings } = await run("F13", dir);
    expect(findings).toMatchObject([{ help: "It is now `RefreshJob`." }]);
    const settings = `color.grep=always color.diff=always grep.lineNumber=true grep.column=true grep.patternType=fixed
      blame.ignoreRevsFile=missing blame.showEmail=true diff.noprefix=true diff.interHunkContext=9 log.decorate=full`;
    for (const setting of settings.split(/\s+/)) git(dir, "config", ...setting.split("="));
    expect((await run("F13", dir)).findings).toEqual(findings);
  });
});

describe("limits", () => {
  test("too many documents are named in the detail", async () => {
    const documents = times(limits.nameHistoryDocuments, (index) => [`p${index}/AGENTS.md`, LINE]);
    const { findings, detail } = await run("F13", renamed(documents));
    expect(findings).toHaveLength(limits.nameHistoryDocuments);
    expect(detail).toContain(`at most ${limits.nameHistoryDocuments} documents`);
  });

  test("so are too many versions, of which the file that is called like the name is read first", async () => {
    const others = times(limits.nameHistoryFileVersions, (index) => [`a/f${index}.py`, `x = ${index}\n`]);
    const files = { "AGENTS.md": LINE, ...others, "z/nightly_job.py": "class NightlyJob:\n" };
    const { subjects, detail } = await run("F13", repository(files, { files: { a: null, z: null } }));
    expect(subjects).toEqual(["NightlyJob"]);
    expect(detail).toContain("earlier versions of files");
  });

  test("and so are too many removals to trace, among more names than one pattern holds", async () => {
    const names = Array.from({ length: 900 }, (_, index) => `job_${index}`);
    const define = (some) => some.map((name) => `def ${name}():\n`).join("");
    const gone = limits.nameHistoryRemovals + 1;
    const text = names.map((name) => `- \`${name}\``).join("\n");
    const { subjects, detail } = await run("F13", emptied(text, "a.py", define(names), define(names.slice(gone))));
    expect(subjects).toEqual(names.slice(0, gone));
    expect(detail).toContain(`the first ${limits.nameHistoryRemovals} names`);
  });
});
