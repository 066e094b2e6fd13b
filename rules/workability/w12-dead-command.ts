import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { findDocumentedCommands } from "../../src/references/commands.js";
import { listScriptNames } from "../../src/repo/commands/package-scripts.js";
import type { DeadReason, Resolution } from "../../src/repo/commands/resolution.js";
import { describeReason } from "../../src/repo/commands/resolution.js";
import { listNodePackages } from "../../src/repo/manifests.js";
import { getName } from "../../src/system/paths.js";
import { type Fix, fixByInserting, fixByReplacing } from "../../src/text/edits.js";
import { getTextAt, type Place } from "../../src/text/source-text.js";
import { shorten, suggestName } from "../../src/text/wording.js";

/** Certain only where `run` is missing, or the name has the right letters in another order or case. */
function fixByRetargeting(
  place: Place,
  { reason, suggestion, tasks }: Resolution & { state: "dead" },
): Fix | undefined {
  const text = getTextAt(place);
  if (reason.kind === "needs-run")
    return text.startsWith(`npm ${tasks[0]}`)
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
    const named = findDocumentedCommands(repo).filter(
      ({ state, step }) => state !== "unknown" && step.resolution.tasks.length > 0,
    );
    if (named.length === 0) return skipCheck("The instructions name no script or target.");
    return scoreFaults(
      named.flatMap(({ state, place, passage, step: { resolution } }) => {
        if (state !== "dead" || resolution.state !== "dead") return [];
        const subject = shorten(getTextAt(place), 80);
        // A path alone in a sentence is F5's.
        if (passage && !subject.includes(" ")) return [];
        const owners = listNodePackages(repo).filter(
          (found) => listScriptNames(found).includes(resolution.tasks[0] ?? "") && !repo.policy.excludes(found.path),
        );
        const elsewhere =
          owners.length === 1 && isAbsentFromOneFile(resolution.reason)
            ? `Say that it runs in ${repo.display(owners[0]?.directory ?? "")}, which has that script.`
            : undefined;
        return {
          at: place,
          subject,
          message: `\`${subject}\` cannot run: ${describeReason(resolution.reason)}.`,
          help: elsewhere ?? suggestName(resolution.suggestion),
          fix: elsewhere ? undefined : fixByRetargeting(place, resolution),
        };
      }),
    );
  },
};
