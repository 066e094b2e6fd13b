// The project settings that change which instruction files an agent loads.
import vendors from "../../../standards/agents.json" with { type: "json" };
import type { DataNode } from "../../data/data-node.js";
import { parseJson } from "../../data/json.js";
import { getTomlValue, parseToml } from "../../data/toml.js";
import type { Repository } from "../../repo/repository.js";
import { createGlobMatcher } from "../../system/globs.js";
import { joinPath } from "../../system/paths.js";
import { memoize } from "../../text/collections.js";
import { Unreadable } from "../../text/errors.js";
import type { SourceText } from "../../text/source-text.js";

export interface LoadingSettings {
  geminiNames: string[];
  codexFallbacks: string[];
  codexBytes: number;
  claudeExcludes: (path: string) => boolean;
}

function findNearestSource(repo: Repository, name: string): SourceText | undefined {
  const path = repo.homes.map((home) => joinPath(home, name)).find((candidate) => repo.files.isFile(candidate));
  return path === undefined ? undefined : repo.read(path);
}

function readJson(repo: Repository, name: string): DataNode | undefined {
  const source = findNearestSource(repo, name);
  const data = source && parseJson(source, true);
  return data instanceof Unreadable ? undefined : data;
}

export const readLoadingSettings = memoize((repo: Repository): LoadingSettings => {
  const gemini = readJson(repo, ".gemini/settings.json");
  const codexSource = findNearestSource(repo, ".codex/config.toml");
  const codex = codexSource && parseToml(codexSource);
  const [fallbacks, bytes] = ["project_doc_fallback_filenames", "project_doc_max_bytes"].map((key) =>
    getTomlValue(codex, key),
  );
  const excludes = (readJson(repo, ".claude/settings.json")?.get("claudeMdExcludes")?.strings ?? []).map((glob) =>
    createGlobMatcher(glob),
  );
  const isName = (name: unknown): name is string => typeof name === "string" && /^[^/\\]+$/.test(name);
  return {
    geminiNames: (gemini?.get("context", "fileName") ?? gemini?.get("contextFileName"))?.strings.filter(isName) ?? [
      "GEMINI.md",
    ],
    codexFallbacks: Array.isArray(fallbacks) ? fallbacks.filter(isName) : [],
    codexBytes: typeof bytes === "number" ? bytes : vendors.agents.codex.chainBytes,
    claudeExcludes: (path) => excludes.some((matches) => matches(`${repo.disk.root.replaceAll("\\", "/")}/${path}`)),
  };
});
