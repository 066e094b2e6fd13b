import { areNearCopies } from "../../src/agents/copies.js";
import { findEntry, listInstructionFiles } from "../../src/agents/instructions.js";
import { listAgentFiles } from "../../src/agents/loading/discovery.js";
import { type Rule, skipCheck } from "../../src/engine/rule.js";
import { findBrokenLimit } from "../../src/markdown/parse.js";
import { namesDeadTask } from "../../src/references/commands/dead-commands.js";
import {
  type DocumentedCommand,
  findCommands,
  findDocumentedCommands,
} from "../../src/references/commands/documented-commands.js";
import { guessUntracedPurposes } from "../../src/references/commands/unknown-commands.js";
import { listScriptNames } from "../../src/repo/commands/package-scripts.js";
import { findProjectCommands } from "../../src/repo/commands/project-commands.js";
import { describeReason } from "../../src/repo/commands/resolution.js";
import { isForeign } from "../../src/repo/files/file-roles.js";
import { findFirstRealTest } from "../../src/repo/files/test-files.js";
import { findNearest, getPackageAt, listEcosystems } from "../../src/repo/manifests.js";
import type { Repository } from "../../src/repo/repository.js";
import { getParent, joinPath } from "../../src/system/paths.js";
import { dedupe, dedupeBy } from "../../src/text/collections.js";
import { appendParagraph, type Fix } from "../../src/text/edits.js";
import type { Fault } from "../../src/text/fault.js";
import { getTextAt } from "../../src/text/source-text.js";
import { formatList, shorten } from "../../src/text/wording.js";
import tools from "../../standards/tools.json" with { type: "json" };
import { type CommandList, renderCommandsSection } from "../../templates/documents.js";

const JOBS = ["build", "test"] as const;
type Job = (typeof JOBS)[number];

const MOST_DOCUMENTS_FOLLOWED = 10;

function getRootScripts(repo: Repository): string[] {
  const manifest = findNearest(repo, repo.scope, "package.json");
  const found = manifest === undefined ? undefined : getPackageAt(repo, manifest);
  return found ? listScriptNames(found) : [];
}

function isCompiled(repo: Repository): boolean {
  const isOwn = (path: string): boolean =>
    repo.concerns(getParent(path)) && !isForeign(path) && repo.display(path).split("/").length <= 3;
  return [...listEcosystems(repo)].some(([name, paths]) => tools.ecosystems[name].compiled && paths.some(isOwn));
}

/** "See CONTRIBUTING.md" documents the commands that stand there. */
function findReferredCommands(repo: Repository): DocumentedCommand[] {
  const paths = listInstructionFiles(repo).flatMap(({ source, home }) =>
    [...source.text.matchAll(/(?<![\w./-])[\w./-]{1,200}\.md\b/g)].map(([path]) => joinPath(home, path)),
  );
  return dedupe(paths)
    .filter((path) => /contribut|develop|test|build|command/i.test(path) && repo.files.isFile(path))
    .slice(0, MOST_DOCUMENTS_FOLLOWED)
    .flatMap((path) => repo.read(path) ?? [])
    .flatMap((source) => (findBrokenLimit(source) ? [] : findCommands(repo, source, repo.scope)));
}

function listDone(commands: DocumentedCommand[]): Job[] {
  return JOBS.filter((job) => commands.some(({ purposes, reason }) => !reason && purposes.includes(job)));
}

/** The test or build commands that do nothing, where no other does their job. */
function listIdle(commands: DocumentedCommand[]): DocumentedCommand[] {
  const working = commands.filter(({ reason }) => reason === undefined);
  // Beside a command that works, an empty script or another language's tool is rarely meant to be run.
  const isBesideThePoint = ({ purposes }: DocumentedCommand): boolean =>
    working.some((other) => other.purposes.some((purpose) => purposes.includes(purpose)));
  return commands.filter(
    (command) => command.state === "dead" && (namesDeadTask(command) || !isBesideThePoint(command)),
  );
}

function fixByDocumenting(repo: Repository, jobs: Job[]): Fix | undefined {
  const real = findProjectCommands(repo);
  const additions = jobs.flatMap(
    (job): CommandList => (real[job] ? [[job === "test" ? "Test" : "Build", real[job]]] : []),
  );
  const main = findEntry(repo)?.main;
  if (!main || additions.length === 0) return undefined;
  // Its copies get the same, or they would drift from it.
  const copies = listAgentFiles(repo).flatMap(({ source }) => (source && areNearCopies(source, main) ? source : []));
  const text = `${renderCommandsSection(additions, "Build and test")}\n`;
  return { edits: dedupe([...copies, main]).map((source) => appendParagraph(source, text)) };
}

export const buildAndTestCommands: Rule = {
  id: "W1",
  name: "build-and-test-commands",
  dimension: "workability",
  severity: "warning",
  title: "Build and test commands are documented, and exist",
  description:
    "Agents run the commands that instructions name. The instructions, or a guide to development that they refer to, must give a test command if the project has tests, and a build command if it has a build step that the test command does not take. A missing build command alone is a note. Each is looked up where it would run: in package scripts, make, just and Task files, script files, or the toolchain's manifest. A command that cannot be looked up counts if its words, comment or heading name the job. A script or target that does not exist is W12's to report.",
  remedy: "Document the commands that build and test the project, as they run today.",
  evidence: ["context-files-study", "claude-best-practices", "agent-readmes-study"],
  inputs: ["instructions"],
  examples: {
    good: {
      files: {
        "AGENTS.md": "Run `npm test` before you commit.\n",
        "package.json": '{ "scripts": { "test": "node --test" } }\n',
      },
    },
    bad: {
      files: {
        "AGENTS.md": "Run the tests before you commit.\n",
        "package.json": '{ "scripts": { "test": "node --test" } }\n',
      },
    },
  },
  check(repo) {
    const commands = findDocumentedCommands(repo).filter(
      ({ purposes }) => purposes.includes("test") || purposes.includes("build"),
    );
    const dead = listIdle(commands);
    const hasBuildScript = getRootScripts(repo).includes("build");
    const jobs = JOBS.filter((job) => job === "test" || hasBuildScript || isCompiled(repo));
    const done = listDone(commands);
    const isTried = (job: Job, tried: DocumentedCommand[]): boolean =>
      tried.some(({ purposes }) => purposes.includes(job));
    const unnamed = jobs.filter((job) => !done.includes(job) && !isTried(job, dead));
    const covered =
      unnamed.length > 0 ? [...done, ...listDone(findReferredCommands(repo)), ...guessUntracedPurposes(repo)] : done;

    const hasTests =
      !!findFirstRealTest(repo) || (getRootScripts(repo).includes("test") && !!findProjectCommands(repo).test);
    // A compiler's test command builds what it tests.
    const isUsed = { test: hasTests, build: hasBuildScript || !covered.includes("test") };
    const idle = dedupeBy(
      dead.filter((command) => !namesDeadTask(command)),
      ({ purposes }) => purposes.join(),
    );
    const absent = unnamed.filter((job) => isUsed[job] && !covered.includes(job));
    const documented = jobs.filter((job) => covered.includes(job));
    const missing = jobs.filter((job) => absent.includes(job) || (!covered.includes(job) && isTried(job, idle)));
    const needed = jobs.filter((job) => documented.includes(job) || missing.includes(job));
    const measurement = { measured: { documented, dead: dead.length }, reference: { documented: needed, dead: 0 } };
    if (needed.length === 0 && idle.length === 0) {
      const detail =
        dead.length > 0
          ? "The documented commands do not exist, which W12 reports."
          : "There is nothing to build or test.";
      return { ...skipCheck(detail), ...measurement };
    }

    const fix = missing.length > 0 ? fixByDocumenting(repo, missing) : undefined;
    const faults = idle.flatMap(({ place, reason }): Fault | [] => {
      const subject = shorten(getTextAt(place), 80);
      return reason
        ? { at: place, subject, message: `\`${subject}\` cannot do its job: ${describeReason(reason)}.`, fix }
        : [];
    });
    if (absent.length > 0) {
      const entry = findEntry(repo);
      faults.push({
        at: entry?.main.path,
        subject: formatList(unnamed),
        // Without an entry file, F1 reports the cause. Other commands often build on their way.
        severity: entry && absent.includes("test") ? undefined : "note",
        message: `The instructions give no ${formatList(absent, "or")} command.`,
        help: `Say in the entry file how to ${formatList(absent)} the project.`,
        fix,
      });
    }
    return { score: documented.length / Math.max(1, needed.length) / (1 + idle.length), faults, ...measurement };
  },
};
