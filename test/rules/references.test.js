import { describe, expect, test } from "vitest";
import { commit, linkTo, repository, run, write } from "../support/repository.js";

const TREE = {
  "src/app.ts": "export {};\n",
  "src/lib/tax.ts": "export {};\n",
  "docs/guide.md": "# Guide\n\n## Getting started\n\n## Getting started\n",
  "build/Dockerfile": "FROM scratch\n",
  "core/src/main/kotlin/com/acme/core/routing/Router.kt": "class Router\n",
  ".gitignore": "dist/\n",
};
const deadIn = async (text, files = {}) => (await run("F5", { ...TREE, ...files, "AGENTS.md": `${text}\n` })).subjects;

describe("F5", () => {
  test.each([
    "Rebase on `origin/main`, send `application/json` over `HTTP/2`, then `build/test` and `/db-migrate`.",
    "Run it on `path/to/file.py` or `src/<name>.ts` or `src/MyComponent.tsx`.",
    "The bundle is `dist/bundle.js`.",
    "Do not create `src/utils.ts`.",
    "Create `src/export.ts` for the new format.",
    "Name helpers well, e.g. `src/format-date.ts`.",
    "`src/old.ts` was removed.",
    "Use `src/app.ts`, not `src/main.ts`.",
    "The rules are in `tax.ts` and `lib/tax.ts:12`, imported as `src/lib/tax` or `src/lib/tax.js`.",
    "Routing is in `core/routing/Router.kt`.",
    "The route is `/api/v1/users`; use Node.js and input/output.",
    "The bench is `../bench`, where `scripts/run.sh` starts it.",
    "~~`src/gone.ts`~~",
    "<!-- see `src/gone.ts` -->\nKeep amounts in cents.",
    "Read [the guide](docs/guide.md#getting-started-1), [the site](https://example.com/a.md) and `src/{app,lib/tax}.ts`.",
    "- `src/`\n  - `lib/`\n    - `tax.ts`: the rules",
  ])("leaves alone: %s", async (text) => {
    expect(await deadIn(text)).toEqual([]);
  });

  test.each([
    ["The entry point is `src/main.ts`.", "src/main.ts"],
    ["Do not edit `src/schema.ts`.", "src/schema.ts"],
    ["## References\n\n- docs/old-plan.md", "docs/old-plan.md"],
    ["See `SETUP.md` for the rest.", "SETUP.md"],
    ["Prompts are `src/prompt*.md`.", "src/prompt*.md"],
    ["Both of `src/{app,cli}.ts` export it.", "src/{app,cli}.ts"],
    ["The guide is `docs/Guide.md`.", "docs/Guide.md"],
    ["Read [the guide](docs/guide.md#install).", "docs/guide.md#install"],
    ["Read [below](#nowhere).", "#nowhere"],
    ["![diagram](docs/flow%20chart.png)", "docs/flow chart.png"],
    ["Read [it][plan].\n\n[plan]: docs/plan.md", "docs/plan.md"],
    ["- `src/`\n  - `server.ts`: the server", "server.ts"],
    ["## Files in `docs/`\n\n| File |\n|---|\n| `docs/api.md` |", "docs/api.md"],
    ["設定は `src/config.ts` にあります。", "src/config.ts"],
  ])("reports: %s", async (text, subject) => {
    expect(await deadIn(text)).toEqual([subject]);
  });

  test("points at the path itself, in UTF-16 columns, and suggests where it went", async () => {
    const { findings } = await run("F5", { ...TREE, "AGENTS.md": "# 𝒜\n\n𝒜 see `src/tax.ts`.\n" });
    expect(findings).toMatchObject([
      { file: "AGENTS.md", line: 3, column: 9, endLine: 3, endColumn: 19, help: "Did you mean `src/lib/tax.ts`?" },
    ]);
  });

  test("a bare name is dead only if history deleted it", async () => {
    const dir = repository({ "AGENTS.md": "Both `limits.yaml` and `state.json` matter.\n", "limits.yaml": "a: 1\n" });
    commit(dir, { files: { "limits.yaml": null } });
    expect((await run("F5", dir)).subjects).toEqual(["limits.yaml"]);
  });

  test("a file deleted but not yet committed is gone, and a new one exists", async () => {
    const dir = repository({ ...TREE, "AGENTS.md": "Both `src/app.ts` and `src/cli.ts` matter.\n" });
    write(dir, { "src/app.ts": null, "src/cli.ts": "export {};\n" });
    expect((await run("F5", dir)).subjects).toEqual(["src/app.ts"]);
  });

  test("a linked file is reported once, under its real path", async () => {
    const { findings } = await run("F5", {
      ...TREE,
      "AGENTS.md": "See `src/gone.ts`.\n",
      "CLAUDE.md": linkTo("AGENTS.md"),
    });
    expect(findings.map(({ file }) => file)).toEqual(["AGENTS.md"]);
  });

  test("imported and nested files are checked, but not those of fixtures", async () => {
    const dead = "See `src/gone.ts`.\n";
    const files = {
      ...TREE,
      "CLAUDE.md": "@docs/rules.md\n",
      "docs/rules.md": dead,
      "src/AGENTS.md": dead,
      "test/fixtures/a/AGENTS.md": dead,
    };
    expect((await run("F5", files)).findings.map(({ file }) => file)).toEqual(["docs/rules.md", "src/AGENTS.md"]);
  });
});

describe("F7", () => {
  test("handles, decorators, packages and code are not imports", async () => {
    const text =
      "Ask @sam, add @Entity, install @types/node.\n\n```ts\n@docs/gone.md\n```\n\nWrite `@docs/gone.md` or a@b.md, and @~/mine.md\n";
    expect(await run("F7", { "CLAUDE.md": text })).toMatchObject({ status: "not-applicable", findings: [] });
  });

  test("an import starts from the file that holds it", async () => {
    const { findings } = await run("F7", {
      ".claude/CLAUDE.md": "@AGENTS.md\n",
      "AGENTS.md": "Keep amounts in cents.\n",
    });
    expect(findings).toMatchObject([{ subject: "@AGENTS.md", help: expect.stringContaining("@../AGENTS.md") }]);
  });

  test.each([
    ["CLAUDE.md", "Read @a.md, then work.", 0],
    ["CLAUDE.md", "Read @a.md.", 0],
    ["GEMINI.md", "Read @a.md.", 1],
    ["CLAUDE.md", "Read @my\\ notes.md now", 0],
  ])("%s with %j has %i faults", async (name, text, faults) => {
    const result = await run("F7", { [name]: text, "a.md": "Some rules.\n", "my notes.md": "More rules.\n" });
    expect(result.measured).toBe(faults);
  });

  test("a cycle is printed", async () => {
    const { findings } = await run("F7", { "CLAUDE.md": "@a.md\n", "a.md": "@b.md\n", "b.md": "@a.md\n" });
    expect(findings).toMatchObject([{ file: "b.md", message: expect.stringContaining("a.md → b.md → a.md") }]);
  });

  test.each([
    ["CLAUDE.md", "hop4.md"],
    ["GEMINI.md", "hop5.md"],
  ])("%s stops following at %s", async (name, last) => {
    const hops = Object.fromEntries(
      [1, 2, 3, 4, 5, 6].map((hop) => [`hop${hop}.md`, hop < 6 ? `@hop${hop + 1}.md\n` : "The end.\n"]),
    );
    expect((await run("F7", { [name]: "@hop1.md\n", ...hops })).findings.map(({ file }) => file)).toEqual([last]);
  });
});
