// The project settings that change which instruction files an agent loads.
import vendors from "../../../standards/agents.json" with { type: "json" };
import type { DataNode } from "../../data/data-node.js";
import { parseJson } from "../../data/json.js";
import { parseToml, tomlValue } from "../../data/toml.js";
import type { Repository } from "../../repo/repository.js";
import { globMatcher } from "../../system/globs.js";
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

function nearestSource(repo: Repository, name: string): SourceText | undefined {
  const path = repo.homes.map((home) => joinPath(home, name)).find((candidate) => repo.files.isFile(candidate));
  return path === undefined ? undefined : repo.read(path);
}

function json(repo: Repository, name: string): DataNode | undefined {
  const source = nearestSource(repo, name);
  const data = source && parseJson(source, true);
  return data instanceof Unreadable ? undefined : data;
}

export const loadingSettings = memoize((repo: Repository): LoadingSettings => {
  const gemini = json(repo, ".gemini/settings.json");
  const codexSource = nearestSource(repo, ".codex/config.toml");
  const codex = codexSource && parseToml(codexSource);
  const [fallbacks, bytes] = ["project_doc_fallback_filenames", "project_doc_max_bytes"].map((key) =>
    tomlValue(codex, key),
  );
  const excludes = (json(repo, ".claude/settings.json")?.get("claudeMdExcludes")?.strings ?? []).map((glob) =>
    globMatcher(glob),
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
