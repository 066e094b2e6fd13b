import type { DataNode } from "../data/data-node.js";
import { parseAgainst } from "../data/schema.js";
import { createPathFilter } from "../system/globs.js";
import { getParent, joinPath } from "../system/paths.js";
import { InputError, Unreadable } from "../text/errors.js";
import type { Severity } from "../text/severity.js";
import { SourceText } from "../text/source-text.js";
import { DEFAULT_POLICY, type Policy, type Thresholds } from "./policy.js";
import type { Repository } from "./repository.js";

const CONFIG_NAME = "agentlint.config.json";

export type Level = Severity | "off";

export interface PatternRule {
  name: string;
  files: string[];
  exclude?: string[];
  forbid?: string;
  require?: string;
  ignoreCase?: boolean;
  message: string;
  remedy?: string;
  severity?: Severity;
}

interface ConfigFile {
  agents?: string[];
  exclude?: string[];
  rules?: Record<string, Level>;
  overrides?: { files: string[]; rules: Record<string, Level> }[];
  thresholds?: Partial<Thresholds>;
  customRules?: PatternRule[];
  verify?: { allow?: string[] };
}

export interface Config extends ConfigFile {
  /** The folder that its globs start from. */
  home: string;
  /** For pointing at a fault in it. */
  data?: DataNode;
}

/** The named file, or else the nearest one at or above the checked folder. Its globs start from its own folder. */
export function loadConfig(repo: Repository, named?: SourceText): Config {
  const path = repo.homes.map((home) => joinPath(home, CONFIG_NAME)).find((candidate) => repo.disk.stat(candidate));
  const source = named ?? (path && readOwn(repo, path));
  if (!source) return { home: repo.scope };
  const { value, data } = parseAgainst<ConfigFile>(source, "config");
  // A named file may lie anywhere, so its globs start from the checked folder.
  return { ...value, data, home: named === undefined ? getParent(path ?? "") : repo.scope };
}

function readOwn(repo: Repository, path: string): SourceText {
  const source = repo.disk.read(path);
  if (source instanceof Unreadable) throw new InputError(`${repo.display(path)} ${source.reason}. ${source.remedy}`);
  return new SourceText(repo.display(path), source.saved);
}

export function buildPolicy({ agents, exclude = [], thresholds, home }: Config): Policy {
  const defaults = DEFAULT_POLICY.thresholds;
  return {
    agents,
    excludes: createPathFilter(exclude, home),
    thresholds: { ...defaults, ...thresholds, emphasis: { ...defaults.emphasis, ...thresholds?.emphasis } },
  };
}
