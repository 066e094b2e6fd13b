// Generated projects, and command lines to try in them. Each defines `ok`, and none `lint:gone` or `gone`.
import fc from "fast-check";

const NAMES = ["build", "test", "lint", "check", "dev", "test-db", "seed"];
const name = fc.constantFrom(...NAMES);
const pick = (...choices) => fc.constantFrom(...choices);
const fill = (templates) =>
  fc.tuple(pick(...templates), name).map(([template, word]) => template.replaceAll("@@", word));
const listOf = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: "max" });

/** Lines that leave no doubt about which targets there are. */
const PLAIN_MAKE = [
  "@@:\n\t@true",
  "@@ extra: ok ; @true",
  "other \\\n  @@:\n\t@true",
  "# @@:",
  "TEXT = @@: nothing",
  "define TEMPLATE\n@@:\n\t@true\nendef",
  "ifdef HOME\n@@:\n\t@true\nendif",
  "  @@ :\n\t@true",
  "NAME := @@\n$(NAME):\n\t@true",
  ".PHONY: @@",
  "%.@@:\n\t@true",
  "@@-%:\n\t@true",
  "include mk/more.mk",
  "export MODE := @@",
];
const DELICATE_MAKE = [
  "%:\n\t@true",
  ".DEFAULT:\n\t@true",
  "LIST = one\nLIST += @@\n$(LIST):\n\t@true",
  "$(addsuffix -db,@@):\n\t@true",
  "$(eval @@: ; @true)",
  "define RULE\n@@: ; @true\nendef\n$(RULE)",
  "-include mk/*.mk",
  "VPATH = web",
];
const MAKE_COMMANDS = [
  ...["", "-s", "-j 2", "-j2", "-kB", "-I mk", "-o ok", "-W ok", "MODE=1", "ok", "-C web", "-Cweb", "--directory=web"],
  ...["-f mk/more.mk", "-f Makefile -f mk/more.mk", "--eval=@@:;", "-C web -C ..", "NAME=@@", "--"],
].map((words) => `make ${words} @@`.replace("  ", " "));

const PLAIN_JUST = [
  "@@:\n  true",
  "@@@ *args:\n  true",
  "@@ \\\n  mode='a:b':\n  true",
  "[private]\n@@: ok\n  true",
  "alias @@ := ok",
  "# @@:",
  "@@ := 'text'",
  "import 'more.just'",
  "set shell := ['sh', '-c']",
];
const DELICATE_JUST = [
  "mod @@ 'web/justfile'",
  "@@ mode=('a' + 'b'):\n  true",
  "[private] @@:\n  true",
  "# a \\\n@@:\n  true",
];
const JUST_COMMANDS = [
  ...["just @@", "just -q @@", "just --set mode fast @@", "just mode=a @@", "just --color never @@", "just web/@@"],
  ...["just -f web/justfile @@", "just --show @@", "just --allow-missing @@", "cd web && just @@", "just @@ --list"],
  ...["just -f justfile -d web @@", "just --jobs 2 @@", "just --evaluate @@"],
];

function describeTaskProject({ plain, delicate, commands, toFiles, missing }) {
  return fc
    .record({
      lines: listOf(fill(plain), 1, 4),
      odd: fc.option(fill(delicate), { freq: 2, nil: undefined }),
      other: name,
      tried: listOf(fill(commands), 12, 12),
    })
    .map(({ lines, odd, other, tried }) => ({
      files: toFiles([...new Set(lines), ...(odd ? [odd] : [])].join("\n\n"), other),
      commands: tried,
      missing: odd ? [] : missing,
    }));
}

const makeProject = describeTaskProject({
  plain: PLAIN_MAKE,
  delicate: DELICATE_MAKE,
  commands: [...MAKE_COMMANDS, "make api.@@", "make @@-all", "cd web && make @@"],
  missing: ["make gone", "make -s -j 2 ok gone", "make -C web gone"],
  toFiles: (text, other) => ({
    Makefile: `ok:\n\t@true\n\n${text}\n`,
    "mk/more.mk": `${other}:\n\t@true\n`,
    "web/Makefile": "dev:\n\t@true\n",
    "seed.sh": "true\n",
  }),
});

const justProject = describeTaskProject({
  plain: PLAIN_JUST,
  delicate: DELICATE_JUST,
  commands: JUST_COMMANDS,
  missing: ["just gone", "just --set mode fast gone"],
  toFiles: (text, other) => ({
    justfile: `set allow-duplicate-recipes\nset allow-duplicate-variables\nmode := 'x'\n\nok:\n  true\n\n${text}\n`,
    "more.just": `${other}:\n  true\n`,
    "web/justfile": "dev:\n  true\n",
  }),
});

const scripts = fc.subarray([...NAMES, "test:unit"], { maxLength: 3 }).map((names) => ({
  ...Object.fromEntries(names.map((script) => [script, "true"])),
  ok: "true",
}));

function describeWorkspace(manager, forms, extraFiles = {}) {
  const common = ["run @@", "@@", "run --silent @@", "run test:unit", "run @@ -- --watch"];
  const templates = [...common, ...forms].map((form) => `${manager} ${form}`);
  const inPackage = templates.slice(0, 4).map((command) => `cd packages/web && ${command}`);
  return fc
    .tuple(scripts, scripts, scripts, listOf(fill([...templates, ...inPackage]), 8, 8))
    .map(([root, api, web, commands]) => ({
      files: {
        "package.json": { name: "root", private: true, workspaces: ["packages/*"], scripts: root },
        "packages/api/package.json": { name: "@shop/api", version: "1.0.0", scripts: api },
        "packages/web/package.json": { name: "web", version: "1.0.0", scripts: web },
        ...extraFiles,
      },
      commands,
      missing: [`${manager} run lint:gone`, `cd packages/web && ${manager} run lint:gone`],
    }));
}

const YARN_FORMS = ["workspace web @@", "workspace @shop/api run @@", "--cwd packages/web @@", "run env"];

/** `cause` is what the tool says when it finds nothing of that name to run. */
export const TOOLS = {
  make: { project: makeProject, works: "make ok", cause: /No rule to make target/ },
  just: { project: justProject, works: "just ok", cause: /does not contain recipe/ },
  npm: {
    project: describeWorkspace("npm", [
      ...["run @@ -w web", "run @@ --ws", "--workspace=packages/api run @@", "--prefix packages/web run @@", "t"],
      ...["run @@ --if-present", "run @@ -w web --include-workspace-root", "run env", "run @@ --workspaces=false"],
    ]),
    works: "npm run ok",
    cause: /Missing script|Unknown command/,
  },
  pnpm: {
    project: describeWorkspace(
      "pnpm",
      [
        ...["--filter web @@", "-F api run @@", "--filter web... @@", "--filter=!web run @@", "-r @@", "-w @@"],
        ...[
          "-C packages/web @@",
          "run --if-present @@",
          "--filter ./packages/* run @@",
          "run /^@@/",
          "recursive run @@",
        ],
      ],
      { "pnpm-workspace.yaml": "packages:\n  - packages/*\n" },
    ),
    works: "pnpm ok",
    cause: /Missing script|Command "\S+" not found|None of the (selected )?packages has|EXEC_FIRST_FAIL/,
  },
  classic: {
    project: describeWorkspace("yarn", [...YARN_FORMS, "-s @@", "workspaces run @@"]),
    works: "yarn ok",
    cause: /Command "\S+" not found/,
  },
  berry: {
    project: describeWorkspace(
      "yarn",
      [...YARN_FORMS, "run -T @@", "packages/web @@", "workspaces foreach -A run @@"],
      {
        "yarn.lock": "",
      },
    ),
    prepare: "yarn install",
    works: "yarn ok",
    cause: /Couldn't find a script name/,
  },
  bun: {
    project: describeWorkspace(
      "bun",
      [
        "--filter web @@",
        "run --filter * @@",
        "--cwd packages/web @@",
        "run --cwd=packages/web @@",
        "--bun run @@",
        "run --if-present @@",
        "run seed.ts",
      ],
      { "seed.ts": "export {};\n" },
    ),
    works: "bun run ok",
    cause: /Script not found|No packages matched|Script "\S+" not found|"\/usr\/bin\/test" exited/,
  },
};
