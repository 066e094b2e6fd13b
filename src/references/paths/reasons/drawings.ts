// The reasons for an entry in a drawing of a folder tree, most of which exists.
import type { CodeBlock } from "../../../markdown/outline.js";
import { hasKnownExtension, isBuildOutput, isDependency } from "../../../repo/files/file-roles.js";
import { isExamplePath, isPersonalConfiguration } from "../../../repo/files/path-shapes.js";
import { mayExistUnseen } from "../../../repo/files/unseen.js";
import type { Repository } from "../../../repo/repository.js";
import { drawsPattern, isDisclaimer, isPlan, prescribesLayout } from "../../claims.js";
import { asModule, exists, findEndingWith } from "../path-lookup.js";
import type { Reason } from "./reason.js";
import { EXCUSED, NO_PATH, ruleMissing, ruleWrongCase } from "./reason.js";

export interface DrawnPath {
  repo: Repository;
  block: CodeBlock;
  /** The existing folder that it is drawn in. */
  folder: string;
  name: string;
  path: string;
  /** What follows the name on its line. */
  remark: string;
  hasChildren: boolean;
}

export const DRAWN_NAME = /^[\p{L}\d_.@[(/][\p{L}\d_.@/[\]()+$-]*$/u;

function draw(entry: string, leadIn = ""): string {
  return `${leadIn}\n\n\`\`\`\nsrc/\n├── billing/\n├── guards/\n└── ${entry}\n\`\`\``.trimStart();
}

/** More words follow, as in "other helpers" or "a.ts, b.ts". */
function isPartOfPhrase({ remark }: DrawnPath): boolean {
  return /^ [^\s#/(←<–—:-]|^[,|]/.test(remark);
}

export const DRAWING_REASONS: Reason<DrawnPath>[] = [
  {
    name: "drawn-exists",
    summary: "It exists where it is drawn.",
    examples: [draw("app.ts")],
    decide: ({ repo, name, path }) => DRAWN_NAME.test(name) && exists(repo, path) && { state: "live", path },
  },
  {
    name: "drawn-label",
    summary: "It is a label or a pattern, and no name. It is left alone.",
    examples: [draw("helpers"), draw("*.ts"), draw("a.ts and its kin")],
    decide(drawn) {
      const { name, hasChildren } = drawn;
      const hasShape = hasKnownExtension(name) || name.endsWith("/") || hasChildren;
      return (!DRAWN_NAME.test(name) || name.includes("...") || !hasShape || isPartOfPhrase(drawn)) && NO_PATH;
    },
  },
  {
    name: "drawn-nearby",
    summary: "It exists further down, since a drawing often leaves a level out. It is left alone.",
    examples: [draw("tax.ts")],
    decide: ({ repo, name, folder, hasChildren }) =>
      findEndingWith(repo, name).some((other) => other.startsWith(folder) || hasChildren) && EXCUSED,
  },
  {
    name: "drawn-out-of-sight",
    summary: "Git ignores it, a build or an install makes it, or each reader does. It is left alone.",
    examples: [draw("dist/"), draw("node_modules/"), draw("app.local.json")],
    decide: ({ repo, name, path }) =>
      (mayExistUnseen(repo, path) ||
        !!repo.disk.stat(path) ||
        isBuildOutput(`${name}/`) ||
        isDependency(`${path}/`) ||
        isPersonalConfiguration(path)) &&
      EXCUSED,
  },
  {
    name: "drawn-stand-in",
    summary: "Its name stands for any file, or for a module. It is left alone.",
    examples: [draw("my-feature.ts"), draw("step1.ts"), draw("app.js")],
    decide: ({ repo, name, path }) =>
      (/[[(]|[a-z][-_]?0*[123]\.\w+$/.test(name) || isExamplePath(name) || !!asModule(repo, path)) && EXCUSED,
  },
  {
    name: "drawn-as-absent",
    summary: "Its remark says that it is generated, optional or still to come. It is left alone.",
    examples: [draw("sync.ts  # planned"), draw("jobs/  # empty"), draw("api.ts  # generated from the schema")],
    decide: ({ remark }) => isDisclaimer(remark) && EXCUSED,
  },
  {
    name: "drawn-pattern",
    summary:
      "The drawing stands in a plan or a standard, or shows a layout that several folders follow, or should. Only history can show it dead.",
    examples: [draw("mapper.ts", "Each module follows the same layout:"), draw("mapper.ts", "# Engineering standard")],
    decide: ({ block, path }) =>
      (drawsPattern(block) || prescribesLayout(block) || isPlan(block.source)) && {
        state: "doubtful",
        candidates: [path],
      },
  },
  {
    name: "drawn-in-other-case",
    summary: "It exists in another letter case.",
    examples: [draw("App.ts")],
    decide: ({ repo, path }) => ruleWrongCase(repo, [path]),
  },
  {
    name: "drawn-missing",
    summary: "It does not exist, though most of the drawing does.",
    examples: [draw("server.ts")],
    decide: ({ path }) => ruleMissing(path),
  },
];
