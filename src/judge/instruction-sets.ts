// The instructions as agents really load them, in batches that each fit one prompt.
import type { Agent } from "../agents/clients/names.js";
import { instructionFiles } from "../agents/instructions.js";
import { activationOf } from "../agents/loading/activation.js";
import { cutOffs } from "../agents/loading/cut-offs.js";
import type { AgentFile } from "../agents/loading/discovery.js";
import { withImports } from "../agents/loading/launch.js";
import { loadedSpans } from "../agents/loading/loaded-text.js";
import { agentsInUse, filesByHome, filesReadIn } from "../agents/loading/readership.js";
import { scopeGlobs } from "../agents/loading/scope-globs.js";
import type { Repository } from "../repo/repository.js";
import { maskSecrets } from "../repo/secrets/credentials.js";
import { ancestorsOf } from "../system/paths.js";
import { memoize, sum, unique } from "../text/collections.js";
import { limits } from "../text/limits.js";
import type { SourceText, Span } from "../text/source-text.js";

export interface LoadedInstructions {
  source: SourceText;
  /** Its path, and when it applies. */
  label: string;
  /** With secrets masked and what no agent sees blanked, so that offsets are still those of `source`. */
  visible: string;
}

/** Files that one agent has before it at the same time. */
export type InstructionSet = LoadedInstructions[];

function blankedOutside({ text }: SourceText, spans: Span[]): string {
  return spans.reduce((kept, { start, end }) => kept.padEnd(start) + text.slice(start, end), "");
}

function whenItApplies(repo: Repository, file: AgentFile): string {
  const activation = activationOf(file);
  if (activation === "on-request") return "applies when the agent finds it relevant";
  const where = repo.homes.includes(file.home) ? "everywhere" : `in ${repo.display(file.home)}/`;
  if (activation === "always") return `applies ${where}`;
  const globs = scopeGlobs(file).map(({ text }) => text);
  return `applies ${where} to files that match ${globs.join(", ")}`;
}

export const instructionSets = memoize((repo: Repository): InstructionSet[] => {
  const judged = new Set(instructionFiles(repo).map(({ source }) => source));
  const loaded = new Map<SourceText, LoadedInstructions>();

  function setsOf(agent: Agent): InstructionSet[] {
    const cuts = new Map(cutOffs(repo, [agent]).map(({ at }) => [at.source, at.start]));
    const load = memoize((file: AgentFile): InstructionSet => {
      const sources = withImports(repo, file, agent).filter((source) => judged.has(source));
      return sources.map((source) => {
        const visible = maskSecrets(blankedOutside(source, loadedSpans(source, agent, cuts.get(source))));
        const entry = loaded.get(source) ?? {
          source,
          label: `${repo.display(source.path)} (${whenItApplies(repo, file)})`,
          visible,
        };
        // A file is judged once, as the agent that sees most of it has it.
        if (sizeOf([{ ...entry, visible }]) > sizeOf([entry])) entry.visible = visible;
        loaded.set(source, entry);
        return entry;
      });
    });
    return [...filesByHome(repo).keys()].map((home) => {
      const files = ancestorsOf(home)
        .reverse()
        .flatMap((folder) => filesReadIn(repo, agent, folder));
      return unique(files.filter((file) => activationOf(file) !== "manual").flatMap(load));
    });
  }

  const sets = agentsInUse(repo).flatMap(setsOf);
  return sets.map((set) => set.filter(({ visible }) => visible.trim() !== "")).filter(({ length }) => length > 0);
});

/** As it is sent: without the blanks that stand for unseen text. */
export function sentText({ visible }: LoadedInstructions): string {
  return visible.replace(/(?<! ) +$/gm, "").trim();
}

function sizeOf(files: InstructionSet): number {
  return sum(files.map((file) => Buffer.byteLength(sentText(file))));
}

/** As few batches as greedy packing gives. No set is split. */
export function inBatches(sets: readonly InstructionSet[]): InstructionSet[] {
  const batches: InstructionSet[] = [];
  const sizeOfFile = memoize((file: LoadedInstructions) => sizeOf([file]));
  for (const set of sets) {
    if (batches.some((batch) => set.every((file) => batch.includes(file)))) continue;
    const joined = unique([...(batches.at(-1) ?? []), ...set]);
    if (sum(joined.map(sizeOfFile)) > limits.promptBytes) batches.push(set);
    else batches.splice(-1, 1, joined);
  }
  return batches;
}
