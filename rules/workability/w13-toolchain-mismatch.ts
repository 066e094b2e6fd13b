import { type Instructions, listInstructionFiles } from "../../src/agents/instructions.js";
import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { buildOutline } from "../../src/markdown/outline.js";
import { getWordsAround } from "../../src/markdown/sentences.js";
import { isDenied, isHypothetical } from "../../src/references/claims.js";
import { findDocumentedCommands } from "../../src/references/commands/documented-commands.js";
import { startsWithPhrase } from "../../src/references/phrases.js";
import { findSettledManagers, LOCKFILES } from "../../src/repo/commands/project-commands.js";
import { followMoves } from "../../src/repo/commands/resolve.js";
import { isForeign } from "../../src/repo/files/file-roles.js";
import { listNodePackages } from "../../src/repo/manifests.js";
import type { Repository } from "../../src/repo/repository.js";
import { compareVersions, findRuntimeVersions, type Runtime } from "../../src/repo/runtimes.js";
import { getName } from "../../src/system/paths.js";
import { dedupe, dedupeBy, groupBy } from "../../src/text/collections.js";
import { type Edit, fixByReplacing, toReplacement } from "../../src/text/edits.js";
import type { Fault } from "../../src/text/fault.js";
import { getTextAt, type Place, type SourceText } from "../../src/text/source-text.js";

type Claim = Fault | "agrees";

const MANAGER_IN_PROSE =
  /\b(?:use|uses|using|package manager\W{1,6}(?:is )?)\W{0,3}(npm|pnpm|yarn|bun)\b(?![ -]?(?:run|test|pack|scripts?|registry|link|audit|publish|view|\/|:))/gi;
const VERSION_IN_PROSE =
  /\b(Node(?:\.?js)?|Python|Go|Golang|Rust|Ruby|PHP)\b(?:[* ]{1,3}\(?version)?[\s*`:|(]{1,8}(?:>=? ?|≥ ?|\^)?v?(\d+(?:\.\d+)*)(?!\w*[-–/]\d)(\+| or (?:later|newer|higher|above))?/gi;

/** Whether the words around a place state it as this project's present fact. */
function isStated(place: Place): boolean {
  const passage = buildOutline(place.source).passages.find(
    ({ start, end }) => start <= place.start && place.start < end,
  );
  return !passage || !(isDenied(passage, place) || isHypothetical(passage));
}

/** The same command, or name, for another package manager. */
function translateCommand(place: Place, manager: string): Edit {
  const text = getTextAt(place).replace(
    /\b(?:npm|pnpm|yarn|bun)\b(?: +([a-z][\w:-]*))?(.*)/is,
    (_, verb = "", rest: string) => {
      if (/^(i|install|ci|add)$/.test(verb))
        return `${manager} ${manager !== "npm" && /\s[^-\s]/.test(rest) ? "add" : "install"}${rest}`;
      return verb === "" ? manager + rest : `${manager} ${verb === "run" ? "" : "run "}${verb}${rest}`;
    },
  );
  return toReplacement(place, text);
}

/** "Works with npm, pnpm and Yarn": the managers are the text's subject, as in a tool that supports each. */
function surveysManagers({ text }: SourceText): boolean {
  return text
    .split("\n")
    .some((line) => dedupe(line.toLowerCase().match(/\b(npm|pnpm|yarn|bun)\b/g) ?? []).length >= 3);
}

/** `npm add @acme/sdk`, in the repository that publishes it, is for the package's users. */
function installsOwnPackage(repo: Repository, [verb = "", ...names]: readonly string[]): boolean {
  const own = listNodePackages(repo).map(({ data }) => data.get("name")?.string);
  return /^(i|install|add)$/.test(verb) && names.some((name) => own.includes(name.replace(/(?<=.)@.*/, "")));
}

function findManagerClaims(repo: Repository, { source, home }: Instructions): Claim[] {
  const inCommands = findDocumentedCommands(repo)
    .filter(({ place, step }) => place.source === source && /^(npm|pnpm|yarn|bun)$/.test(step.invocation.program))
    .filter(
      ({
        step: {
          invocation: { args },
          resolution,
        },
      }) =>
        !args.some((arg) => /^(-g|--global|global|--prefix|--cwd|-C|--dir)$/.test(arg)) &&
        (resolution.state === "live" || /^(i|install|ci|add)$/.test(args[0] ?? "")),
    )
    .filter(({ step }) => !installsOwnPackage(repo, step.invocation.args))
    // "Installed via `npm install`" describes, and does not instruct.
    .filter(
      ({ place, passage }) =>
        !passage || !/\b(via|by|through|an?|of|during|on)\W*$/i.test(getWordsAround(passage, place).before),
    )
    .map(({ place, step }) => ({
      place,
      name: step.invocation.program,
      directory: followMoves(repo, home, step.command.moves),
    }));
  const inProse = [...source.text.matchAll(MANAGER_IN_PROSE)].map(({ 0: text, 1: name = "", index }) => ({
    place: source.place(index + text.length - name.length, index + text.length),
    name: name.toLowerCase(),
    directory: home as string | undefined,
  }));
  const named = [...inCommands, ...inProse].filter(({ place }) => isStated(place));
  return [...groupBy(named, ({ directory }) => directory)].flatMap(([directory, uses]): Claim | Claim[] => {
    const settled = directory === undefined ? undefined : findSettledManagers(repo, directory);
    if (!settled) return [];
    if (uses.some(({ name }) => settled.names.includes(name))) return "agrees";
    if (surveysManagers(source)) return [];
    // Another package below may have a manager of its own.
    const isUsedBelow = (name: string): boolean =>
      Object.entries(LOCKFILES).some(
        ([file, owner]) => owner === name && repo.files.findNamed(file, directory).some((path) => !isForeign(path)),
      );
    return dedupeBy(
      uses.filter(({ name }) => !isUsedBelow(name)),
      ({ name }) => name,
    ).map(({ place, name }) => ({
      at: place,
      subject: name,
      message: `The instructions use ${name}, but ${repo.display(settled.path)} shows that the project uses ${settled.names[0]}.`,
      help: `Use ${settled.names[0]} throughout this file.`,
      fix: {
        isUnsafe: true,
        edits: dedupeBy(
          uses.filter((use) => use.name === name),
          (use) => use.place.start,
        ).map((use) => translateCommand(use.place, settled.names[0] ?? "npm")),
      },
    }));
  });
}

/** "PHP 7.3+ allows this" says when the language gained something. */
function datesFeature({ source, end }: Place): boolean {
  return startsWithPhrase(source.text.slice(end, end + 20), "namesFeature");
}

function findRuntimeClaims(repo: Repository, { source, home }: Instructions): Claim[] {
  const stated = [...source.text.matchAll(VERSION_IN_PROSE)]
    .map(({ 0: text, 1: name = "", 2: version = "", 3: orLater, index }) => ({
      place: source.place(index, index + text.length),
      runtime: name.toLowerCase().replace(/\.?js$|lang$/, "") as Runtime,
      parts: version.split(".").map(Number),
      isLeast: !!orLater || /[>≥^]/.test(text),
    }))
    .filter(
      ({ runtime, parts, place }) =>
        (runtime === "node" ? (parts[0] ?? 0) >= 8 : parts.length > 1) && isStated(place) && !datesFeature(place),
    );
  return [...groupBy(stated, ({ runtime }) => runtime)].flatMap(([runtime, claims]): Claim | [] => {
    const versions = findRuntimeVersions(repo, runtime, home);
    const decisive = versions.find(({ isPin }) => !isPin) ?? versions[0];
    if (!decisive) return [];
    const agrees = ({ parts, isLeast }: (typeof claims)[number]): boolean => {
      const order = compareVersions(runtime === "node" ? parts.slice(0, 1) : parts, decisive.parts);
      return order === 0 || (decisive.isPin ? isLeast && order < 0 : order > 0);
    };
    if (claims.some(agrees)) return "agrees";
    const [{ place }] = claims;
    const version = decisive.parts.join(".");
    const subject = getTextAt(place).replace(/[\s*`:|(]+/g, " ");
    return {
      at: place,
      subject,
      message: `The instructions say ${subject}, but ${repo.display(decisive.path)} ${decisive.isPin ? "pins" : "requires"} ${version}.`,
      help: `Write ${version}, or point to ${getName(decisive.path)}.`,
      fix: fixByReplacing(place, getTextAt(place).replace(/\d+(\.\d+)*/, version), true),
    };
  });
}

export const toolchainMismatch: Rule = {
  id: "W13",
  name: "toolchain-mismatch",
  dimension: "workability",
  severity: "warning",
  title: "The package manager and runtime version agree with the project",
  description:
    "An agent that installs with the wrong package manager writes a second lockfile and gets other versions. One told an older runtime than the manifests require avoids features, or picks a toolchain that cannot build the project. A file that also names the right one is left alone.",
  remedy: "Name the package manager and the version that the project really uses.",
  evidence: ["context-files-study"],
  inputs: ["instructions"],
  examples: {
    good: {
      files: {
        "AGENTS.md": "Run `pnpm install`.\n",
        "package.json": "{}\n",
        "pnpm-lock.yaml": "lockfileVersion: '9.0'\n",
      },
    },
    bad: {
      files: {
        "AGENTS.md": "Run `npm install`.\n",
        "package.json": "{}\n",
        "pnpm-lock.yaml": "lockfileVersion: '9.0'\n",
      },
    },
  },
  check(repo) {
    const claims = listInstructionFiles(repo).flatMap((file) => [
      ...findManagerClaims(repo, file),
      ...findRuntimeClaims(repo, file),
    ]);
    if (claims.length === 0)
      return skipCheck("The instructions name no package manager or runtime version that the project settles.");
    return scoreFaults(claims.filter((claim) => claim !== "agrees"));
  },
};
