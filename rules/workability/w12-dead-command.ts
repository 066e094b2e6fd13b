import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { type DeadCommand, findDeadCommands } from "../../src/references/commands/dead-commands.js";
import { findDocumentedCommands } from "../../src/references/commands/documented-commands.js";
import { nameAbsence } from "../../src/references/paths/path-lookup.js";
import { describeReason } from "../../src/repo/commands/resolution.js";
import type { Repository } from "../../src/repo/repository.js";
import { getName } from "../../src/system/paths.js";
import { type Fix, fixByInserting, fixByReplacing } from "../../src/text/edits.js";
import type { Fault } from "../../src/text/fault.js";
import { getTextAt } from "../../src/text/source-text.js";
import { shorten, suggestName } from "../../src/text/wording.js";

/** Certain only where `run` is missing, or the name has the right letters in another order or case. */
function fixByRetargeting({ command: { place }, reason, suggestion }: DeadCommand): Fix | undefined {
  const text = getTextAt(place);
  if (reason.kind === "needs-run")
    return text.startsWith(`npm ${reason.name}`)
      ? fixByInserting(place.source, place.start + "npm ".length, "run ")
      : undefined;
  if (!suggestion || !("name" in reason)) return undefined;
  const word = [...text.matchAll(/\S+/g)].find(([written]) => written.replace(/^\.\//, "") === reason.name);
  if (!word) return undefined;
  const [written] = word;
  const isFile = reason.kind === "no-file";
  const meant =
    !isFile || suggestion.includes("/")
      ? (/^\.\//.exec(written)?.[0] ?? "") + suggestion
      : written.replace(/[^/]+$/, () => suggestion);
  const getLetters = (name: string): string => [...getName(name).toLowerCase().replace(/[-_:]/g, "")].sort().join("");
  return fixByReplacing(
    place.source.place(place.start + word.index, place.start + word.index + written.length),
    meant,
    getLetters(written) !== getLetters(meant),
  );
}

function reportDead(repo: Repository, dead: DeadCommand): Fault {
  const { command, reason, suggestion, owners, isProved } = dead;
  const subject = shorten(getTextAt(command.place), 80);
  const [owner, ...others] = owners;
  const searchedOneFile = reason.kind !== "no-script" || reason.manifest !== undefined;
  const elsewhere =
    owner && others.length === 0 && searchedOneFile
      ? `Say that it runs in ${repo.display(owner.directory)}, which has that script.`
      : undefined;

  return {
    at: command.place,
    subject,
    severity: isProved ? "error" : "warning",
    reason: reason.kind,
    cause: "path" in reason ? nameAbsence(repo, command.place.source.path, reason.path) : undefined,
    message: `\`${subject}\` cannot run: ${describeReason(reason)}.`,
    help: elsewhere ?? suggestName(suggestion),
    fix: elsewhere ? undefined : fixByRetargeting(dead),
  };
}

export const deadCommand: Rule = {
  id: "W12",
  name: "dead-command",
  dimension: "workability",
  severity: "error",
  title: "Documented commands exist",
  description:
    "Agents run the commands that instructions name. Each package script, make, just or Task target, script file and path given to a test runner is looked up where it would run, following `cd`, workspace flags and the binaries of dependencies. It is an error where the text plainly says to run it there, and a warning where that rests on the wording or on a guess of the folder. A command that its sentence forbids or only illustrates is left alone, and so is one with an option or a task file that is not understood. In a skill, subagent or slash command, it takes history, a near miss or the skill's own folder to show that this repository is meant.",
  remedy: "Write the command as it runs today, or remove it.",
  evidence: ["context-files-study", "agent-readmes-study"],
  inputs: ["instructions", "commands"],
  readsGuides: true,
  examples: {
    good: {
      files: { "AGENTS.md": "Run `npm run lint`.\n", "package.json": '{ "scripts": { "lint": "eslint ." } }\n' },
    },
    bad: {
      files: { "AGENTS.md": "Run `npm run lint:all`.\n", "package.json": '{ "scripts": { "lint": "eslint ." } }\n' },
    },
  },
  async check(repo) {
    const dead = await findDeadCommands(repo);
    const namesTasks = findDocumentedCommands(repo).some(
      ({ state, step }) => state !== "unknown" && step.resolution.tasks.length > 0,
    );
    if (dead.length === 0 && !namesTasks) return skipCheck("The instructions name no script or target.");
    return scoreFaults(dead.map((command) => reportDead(repo, command)));
  },
};
