import { counted, notApplicable, type Rule } from "../../src/engine/rule.js";
import { documentedCommands } from "../../src/references/commands.js";
import { scriptNames } from "../../src/repo/commands/package-scripts.js";
import type { DeadReason, Resolution } from "../../src/repo/commands/resolution.js";
import { describeReason } from "../../src/repo/commands/resolution.js";
import { nodePackages } from "../../src/repo/manifests.js";
import { nameOf } from "../../src/system/paths.js";
import { type Fix, inserting, replacing } from "../../src/text/edits.js";
import { type Place, textAt } from "../../src/text/source-text.js";
import { didYouMean, shorten } from "../../src/text/wording.js";

/** Certain only where `run` is missing, or the name has the right letters in another order or case. */
function retargeted(place: Place, { reason, suggestion, tasks }: Resolution & { state: "dead" }): Fix | undefined {
  const text = textAt(place);
  if (reason.kind === "needs-run")
    return text.startsWith(`npm ${tasks[0]}`)
      ? inserting(place.source, place.start + "npm ".length, "run ")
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
  const letters = (name: string): string => [...nameOf(name).toLowerCase().replace(/[-_:]/g, "")].sort().join("");
  return replacing(
    place.source.place(place.start + word.index, place.start + word.index + written.length),
    meant,
    letters(written) !== letters(meant),
  );
}

function isAbsentFromOneFile(reason: DeadReason): boolean {
  return reason.kind === "no-task" || (reason.kind === "no-script" && reason.manifest !== undefined);
}

export const deadCommand: Rule = {
  id: "W12",
  name: "dead-command",
  dimension: "workability",
  severity: "error",
  title: "Documented commands exist",
  description:
    "Agents run the commands that instructions name. Each package script, make, just or Task target and script file is looked up where it would run, following `cd`, workspace flags and the binaries of dependencies. A command that its sentence forbids or only illustrates is left alone.",
  remedy: "Write the command as it runs today, or remove it.",
  evidence: ["context-files-study", "agent-readmes-study"],
  inputs: ["instructions"],
  examples: {
    good: {
      files: { "AGENTS.md": "Run `npm run lint`.\n", "package.json": '{ "scripts": { "lint": "eslint ." } }\n' },
    },
    bad: {
      files: { "AGENTS.md": "Run `npm run lint:all`.\n", "package.json": '{ "scripts": { "lint": "eslint ." } }\n' },
    },
  },
  check(repo) {
    const named = documentedCommands(repo).filter(
      ({ state, step }) => state !== "unknown" && step.resolution.tasks.length > 0,
    );
    if (named.length === 0) return notApplicable("The instructions name no script or target.");
    return counted(
      named.flatMap(({ state, place, passage, step: { resolution } }) => {
        if (state !== "dead" || resolution.state !== "dead") return [];
        const subject = shorten(textAt(place), 80);
        // A path alone in a sentence is F5's.
        if (passage && !subject.includes(" ")) return [];
        const owners = nodePackages(repo).filter(
          (found) => scriptNames(found).includes(resolution.tasks[0] ?? "") && !repo.policy.excludes(found.path),
        );
        const elsewhere =
          owners.length === 1 && isAbsentFromOneFile(resolution.reason)
            ? `Say that it runs in ${repo.display(owners[0]?.directory ?? "")}, which has that script.`
            : undefined;
        return {
          at: place,
          subject,
          message: `\`${subject}\` cannot run: ${describeReason(resolution.reason)}.`,
          help: elsewhere ?? didYouMean(resolution.suggestion),
          fix: elsewhere ? undefined : retargeted(place, resolution),
        };
      }),
    );
  },
};
