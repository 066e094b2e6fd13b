import { areNearCopies } from "../../src/agents/copies.js";
import { findEntry } from "../../src/agents/instructions.js";
import { listAgentFiles } from "../../src/agents/loading/discovery.js";
import type { Rule } from "../../src/engine/rule.js";
import { type DocumentedCommand, findDocumentedCommands } from "../../src/references/commands.js";
import { listScriptNames } from "../../src/repo/commands/package-scripts.js";
import { findProjectCommands } from "../../src/repo/commands/project-commands.js";
import { describeReason } from "../../src/repo/commands/resolution.js";
import { isForeign } from "../../src/repo/files/file-roles.js";
import { findNearest, getPackageAt, listEcosystems } from "../../src/repo/manifests.js";
import type { Repository } from "../../src/repo/repository.js";
import { getParent } from "../../src/system/paths.js";
import { dedupe, dedupeBy } from "../../src/text/collections.js";
import { appendParagraph } from "../../src/text/edits.js";
import type { Fault } from "../../src/text/fault.js";
import { getTextAt } from "../../src/text/source-text.js";
import { formatList, shorten } from "../../src/text/wording.js";
import tools from "../../standards/tools.json" with { type: "json" };
import { type CommandList, renderCommandsSection } from "../../templates/documents.js";

/** A project that runs from its source has no build command to document. */
function hasBuildStep(repo: Repository): boolean {
  const manifest = findNearest(repo, repo.scope, "package.json");
  const found = manifest === undefined ? undefined : getPackageAt(repo, manifest);
  const isOwn = (path: string): boolean =>
    repo.concerns(getParent(path)) && !isForeign(path) && repo.display(path).split("/").length <= 3;
  const others = [...listEcosystems(repo)].filter(([name, paths]) => name !== "node" && paths.some(isOwn));
  return (
    others.some(([name]) => tools.ecosystems[name].compiled) || (!!found && listScriptNames(found).includes("build"))
  );
}

export const buildAndTestCommands: Rule = {
  id: "W1",
  name: "build-and-test-commands",
  dimension: "workability",
  severity: "warning",
  title: "Build and test commands are documented, and exist",
  description:
    "Agents run the commands that instructions name. The instructions must give a test command, and a build command if the project has a build step. Each is looked up where it would run: in package scripts, make, just and Task files, script files, or the toolchain's manifest.",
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
        "AGENTS.md": "Run `npm run test:all` before you commit.\n",
        "package.json": '{ "scripts": { "test": "node --test" } }\n',
      },
    },
  },
  check(repo) {
    const commands = findDocumentedCommands(repo).filter(
      ({ purposes }) => purposes.includes("test") || purposes.includes("build"),
    );
    const working = commands.filter(({ reason }) => reason === undefined);
    // Beside a command that works, an empty script or another language's tool is rarely meant to be run.
    const isBesideThePoint = ({ step, purposes }: DocumentedCommand): boolean =>
      (step.resolution.state !== "dead" || step.resolution.tasks.length === 0) &&
      working.some((other) => other.purposes.some((purpose) => purposes.includes(purpose)));
    const dead = commands.filter((command) => command.state === "dead" && !isBesideThePoint(command));
    // Where another command does the job, a missing script is W12's alone.
    const isCovered = ({ step, purposes }: DocumentedCommand): boolean =>
      step.resolution.state === "dead" &&
      purposes.every((purpose) => working.some((other) => other.purposes.includes(purpose)));
    const blocking = dedupeBy(
      dead.filter((command) => !isCovered(command)),
      ({ purposes }) => purposes.join(),
    );
    const faults = blocking.flatMap(({ place, reason, step: { resolution } }): Fault | [] => {
      if (!reason) return [];
      const subject = shorten(getTextAt(place), 80);
      const suggestion = resolution.state === "dead" ? resolution.suggestion : undefined;
      return {
        at: place,
        subject,
        message: `\`${subject}\` cannot do its job: ${describeReason(reason)}.`,
        help: suggestion && `Did you mean \`${suggestion}\`?`,
      };
    });

    const needed = hasBuildStep(repo) ? (["build", "test"] as const) : (["test"] as const);

    const missing = needed.filter((purpose) => !working.some(({ purposes }) => purposes.includes(purpose)));
    const real = findProjectCommands(repo);
    const additions = missing.flatMap(
      (purpose): CommandList => (real[purpose] ? [[purpose === "test" ? "Test" : "Build", real[purpose]]] : []),
    );
    const main = findEntry(repo)?.main;
    // Its copies get the same, or they would drift from it.
    const targets = dedupe(
      listAgentFiles(repo)
        .flatMap(({ source }) => (main && source && areNearCopies(source, main) ? source : []))
        .concat(main ?? []),
    );
    const text = `${renderCommandsSection(additions, "Build and test")}\n`;
    const fix =
      main && additions.length > 0 ? { edits: targets.map((source) => appendParagraph(source, text)) } : undefined;
    for (const fault of faults) fault.fix = fix;
    const absent = missing.filter((wanted) => !dead.some(({ purposes }) => purposes.includes(wanted)));
    if (absent.length > 0) {
      const message = `The instructions give no ${formatList(absent, "or")} command.`;
      const help = `Say in the entry file how to ${formatList(absent)} the project.`;
      faults.push({ at: findEntry(repo)?.main.path, subject: formatList(absent), message, help, fix });
    }
    const measured = { documented: needed.filter((purpose) => !missing.includes(purpose)), dead: dead.length };
    const documentedShare = 1 - missing.length / needed.length;
    return {
      score: documentedShare / (1 + blocking.length),
      faults,
      measured,
      reference: { documented: [...needed], dead: 0 },
    };
  },
};
