// A verdict on a path comes from the first reason of an ordered list that applies.
import type { Repository } from "../../../repo/repository.js";
import { findInOtherCase } from "../path-lookup.js";

export type Ruling =
  | { state: "live"; path: string }
  | { state: "wrong-case"; path: string; actual: string }
  /** Absent, and its spelling or its sentence shows that it means this repository. */
  | { state: "missing"; path: string }
  /** Absent, and only history can show that it means this repository. */
  | { state: "doubtful"; candidates: string[] }
  /** Absent, and fine. */
  | { state: "excused" }
  /** Nothing shows that it is a path at all. */
  | { state: "no-path" };

export type PathVerdict = Ruling & { reason: string };

export interface Reason<Subject> {
  name: string;
  /** What it sees, and unless its list says so, what follows. */
  summary: string;
  /** Documents with a path that this reason decides, in the project of `EXAMPLE_PROJECT`. They are run as tests. */
  examples: string[];
  /** Where the examples stand. The default is AGENTS.md. */
  exampleFile?: string;
  /** Nothing where it does not apply. */
  decide(subject: Subject): Ruling | undefined | false;
}

export const EXCUSED: Ruling = { state: "excused" };
export const NO_PATH: Ruling = { state: "no-path" };

export function ruleMissing(path: string | undefined): Ruling | undefined {
  return path === undefined ? undefined : { state: "missing", path };
}

export function ruleWrongCase(repo: Repository, paths: readonly string[]): Ruling | undefined {
  for (const path of paths) {
    const actual = findInOtherCase(repo, path);
    if (actual) return { state: "wrong-case", path, actual };
  }
  return undefined;
}

/** The last reason of each list always applies. */
export function judgeBy<Subject>(reasons: readonly Reason<Subject>[], subject: Subject): PathVerdict {
  for (const { name, decide } of reasons) {
    const ruling = decide(subject);
    if (ruling) return { ...ruling, reason: name };
  }
  throw new Error("no reason applies to a path");
}

export const EXAMPLE_PROJECT = {
  ".gitignore": "dist/\nsrc/exports/*.csv\n",
  "docs/guide.md": "# Guide\n",
  "go.mod": "module books\n",
  "src/app.ts": "export {};\n",
  "src/billing/invoice.ts": "export {};\n",
  "src/billing/tax.ts": "export {};\n",
  "src/guards/login.global.ts": "export {};\n",
  "crates/books-core/src/total.rs": "fn total() {}\n",
  "engine/src/main/kotlin/com/acme/routing/Router.kt": "class Router\n",
  ".claude/skills/close/references/steps.md": "Count first.\n",
  "plugin/.claude-plugin/plugin.json": '{ "name": "books" }\n',
};
