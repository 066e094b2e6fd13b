import { describe, expect, test } from "vitest";
import { run, scripts } from "../support/repository.js";

const NODE = {
  "package.json": scripts({ test: "vitest", "test:ci": "vitest run" }, { devDependencies: { vitest: "4" } }),
  "web/package.json": scripts({ e2e: "playwright test" }, { name: "@acme/web" }),
};
const MAKE = {
  Makefile: "include more.mk\n\nlint test: deps\n\tpytest\n",
  "more.mk": "test-db:\n\tpytest db\n",
  "app.py": "",
};
const JUST = { justfile: "alias t := test\n\ntest *args='':\n  pytest {{args}}\n", "app.py": "" };

async function state(command, files) {
  const { measured } = await run("W1", { ...files, "AGENTS.md": `Check your work:\n\n\`\`\`sh\n${command}\n\`\`\`\n` });
  return measured.dead > 0 ? "dead" : measured.documented.includes("test") ? "live" : "not a test";
}

describe("a documented test command", () => {
  test.each([
    ["npm test", NODE],
    ["$ CI=1 npm run test:ci -- <file>  # all of them", NODE],
    ["cd web && npm run e2e", NODE],
    ["cd web\nnpm run e2e", NODE],
    ["npm --prefix web run e2e", NODE],
    ["npm run e2e -w web", NODE],
    ["pnpm --filter @acme/web e2e", NODE],
    ["pnpm -w test:ci -F web", NODE],
    ["yarn workspace @acme/web e2e", NODE],
    ["pnpm vitest", NODE],
    ["npx vitest run", NODE],
    ["make test", MAKE],
    ["make test-db", MAKE],
    ["just t", JUST],
    ["task test", { "Taskfile.yml": "version: '3'\ntasks:\n  test:\n    cmds: [bats tests]\n" }],
    ["composer test", { "composer.json": scripts({ test: "phpunit" }) }],
    ["uv run --group dev pytest", { "pyproject.toml": "" }],
    ["docker compose exec web python -m pytest", { "app.py": "" }],
    ["cargo +nightly test", { "Cargo.toml": "" }],
    ["./gradlew test", { gradlew: "#!/bin/sh\n", "build.gradle": "" }],
    ["bundle exec rspec", { Gemfile: "" }],
    ["dotnet test", { "App.csproj": "" }],
    ["swift test", { "Package.swift": "" }],
    ["./scripts/verify.sh", { "scripts/verify.sh": "#!/bin/sh\ngo test ./...\n", "go.mod": "" }],
  ])("is live: %j", async (command, files) => {
    expect(await state(command, files)).toBe("live");
  });

  test.each([
    ["npm run test:all", NODE],
    ["npm test:ci", NODE],
    ["npm run e2e", NODE],
    ["cd web && npm test", NODE],
    ["pnpm --filter @acme/web test:ci", NODE],
    ["yarn test", {}],
    ["npm test", { "package.json": scripts({ test: 'echo "Error: no test specified" && exit 1' }) }],
    ["npm test", { "package.json": scripts({ test: "node scripts/run-all.js" }) }],
    ["make test-all", MAKE],
    ["make test", {}],
    ["just test-all", JUST],
    ["cargo test", NODE],
    ["./gradlew test", { "build.gradle": "" }],
    ["bash scripts/test.sh", {}],
  ])("is dead: %j", async (command, files) => {
    expect(await state(command, files)).toBe("dead");
  });

  test.each(["npm install", "echo npm test", "# npm test", "npx playwright install"])(
    "is no test command: %j",
    async (command) => {
      expect(await state(command, NODE)).toBe("not a test");
    },
  );
});

test("W1 wants a build command only where there is a build", async () => {
  const text = "Run `npm test`.\n";
  expect((await run("W1", { ...NODE, "AGENTS.md": text })).status).toBe("pass");
  const built = { "package.json": scripts({ test: "node --test", build: "node make.js" }), "AGENTS.md": text };
  expect((await run("W1", built)).subjects).toEqual(["build"]);
});

test("W1 leaves a command alone that the text forbids", async () => {
  expect((await run("W1", { ...NODE, "AGENTS.md": "Never run `npm run test:all`. Run `npm test`.\n" })).status).toBe(
    "pass",
  );
});

test.each([
  ["npm test -- src/a.test.ts", "pass"],
  ["npx vitest -t rate", "pass"],
  ["pytest -m 'not slow'", "pass"],
  ["cargo test -p core", "pass"],
  ["./gradlew test --tests TaxTest", "pass"],
  ["npm run test:unit", "not-applicable"],
  ["npm test", "fail"],
  ["pytest -v tests/", "fail"],
  ["./gradlew clean :app:build", "fail"],
])("W7 on `%s` is a %s", async (command, status) => {
  const files = {
    ...NODE,
    "app.py": "",
    "Cargo.toml": "",
    gradlew: "#!/bin/sh\n",
    "build.gradle": "",
    "AGENTS.md": `Run \`${command}\`.\n`,
  };
  expect((await run("W7", files)).status).toBe(status);
});
