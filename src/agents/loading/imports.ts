import vendors from "../../../standards/agents.json" with { type: "json" };
import { buildOutline, CODE } from "../../markdown/outline.js";
import { hasKnownExtension, isDocument } from "../../repo/files/file-roles.js";
import { isExamplePath } from "../../repo/files/path-shapes.js";
import { listDependencies, listNodePackages } from "../../repo/manifests.js";
import type { Repository } from "../../repo/repository.js";
import { getExtension, getParent, joinPath, leavesRoot } from "../../system/paths.js";
import { memoize } from "../../text/collections.js";
import type { Place, SourceText } from "../../text/source-text.js";
import { loadInstructions } from "./discovery.js";

export type ImportingAgent = "claude" | "gemini";

/** An `@word` outside code. */
export interface Mention extends Place {
  /** Without the `@`. */
  text: string;
}

export type ImportFault =
  | { kind: "missing"; path: string; target: string }
  | { kind: "punctuation"; mark: string }
  | { kind: "cycle"; chain: string[] }
  | { kind: "depth"; limit: number };

export interface Import {
  mention: Mention;
  agent: ImportingAgent;
  loaded?: SourceText;
  fault?: ImportFault;
}

const findMentions = memoize((source: SourceText): Mention[] => {
  if (!source.text.includes("@")) return [];
  return buildOutline(source).passages.flatMap(({ prose, start }) =>
    [...prose.matchAll(new RegExp(`(?<=^|\\s)@(?:\\\\ |[^\\s${CODE}])+`, "g"))].map(({ 0: written, index }) => {
      // Markdown takes the underscores of `@docs/__init__.md` for emphasis, which hides them from the prose.
      const rest =
        /^_+[\w./-]+/.exec(source.text.slice(start + index + written.length, start + index + 500))?.[0] ?? "";
      const text = (written + rest).slice(1).replace(/\\([ _])/g, "$1");
      return { source, start: start + index, end: start + index + written.length + rest.length, text };
    }),
  );
});

export function isProseFile(path: string): boolean {
  return isDocument(path) || /^(|mdc|txt)$/.test(getExtension(path));
}

/** Every import reached from a file, in loading order, by one agent's rules. */
export function followImports(repo: Repository, agent: ImportingAgent, root: SourceText, foundAt: string): Import[] {
  const imports: Import[] = [];
  const loadedPaths = new Set([root.path]);
  const limit = vendors.agents[agent].importDepth;

  function follow(source: SourceText, folders: string[], chain: string[]): void {
    for (const mention of findMentions(source)) {
      const target = resolveMention(repo, agent, mention, folders);
      if (target === undefined) continue;
      if (typeof target !== "string") {
        imports.push({ mention, agent, fault: target });
        continue;
      }
      const loaded = isProseFile(target) ? loadInstructions(repo, target) : repo.read(target);
      if (loaded && chain.includes(loaded.path)) {
        imports.push({
          mention,
          agent,
          fault: { kind: "cycle", chain: [...chain.slice(chain.indexOf(loaded.path)), loaded.path] },
        });
      } else if (!loaded || loadedPaths.has(loaded.path)) {
        imports.push({ mention, agent });
      } else if (chain.length > limit) {
        imports.push({ mention, agent, fault: { kind: "depth", limit } });
      } else {
        imports.push({ mention, agent, loaded });
        loadedPaths.add(loaded.path);
        if (isProseFile(target)) follow(loaded, [getParent(loaded.path), getParent(target)], [...chain, loaded.path]);
      }
    }
  }

  // No vendor says whether a link's imports start from the link or from its target, so both count.
  follow(root, [getParent(root.path), getParent(foundAt)], [root.path]);
  // A file that is too deep on one route may be within reach on another.
  return imports.filter(({ fault, mention }) => {
    const target = fault?.kind === "depth" && joinPath(getParent(mention.source.path), mention.text);
    return !target || !loadedPaths.has(target);
  });
}

/** The imported path, or what is wrong with it. Undefined for what is no import, or is not ours to check. */
function resolveMention(
  repo: Repository,
  agent: ImportingAgent,
  { text }: Mention,
  folders: string[],
): string | ImportFault | undefined {
  const written = agent === "claude" ? text.replace(/#.*/, "") : text;
  const target = written.replace(/[.,:;!?)\]"']{1,20}$/, "");
  if (!/^[\p{L}\d._]/u.test(target) || /[$*<>{}]/.test(target)) return undefined;
  const paths = folders.map((folder) => joinPath(folder, target));
  if (paths.some(leavesRoot)) return undefined;

  const found = paths.find(
    (path) =>
      repo.files.has(path) ||
      repo.files.isFile(path) ||
      (repo.disk.stat(path)?.isFile() && repo.ignoreRules.ignores(path)),
  );
  if (found !== undefined && !repo.files.isDirectory(found)) {
    const mark = written.charAt(target.length);
    // Gemini CLI takes a mark as part of the path, and Claude Code leaves it off.
    return mark && agent === "gemini" ? { kind: "punctuation", mark } : found;
  }
  const [path = ""] = paths;
  const isElsewhere = paths.some((other) => repo.files.getKind(other) || repo.ignoreRules.ignores(other));
  return isElsewhere || !meansFile(repo, target, folders) ? undefined : { kind: "missing", path, target };
}

/** Tells a path from a person's handle, a decorator or a package name. */
function meansFile(repo: Repository, target: string, folders: string[]): boolean {
  if (isExamplePath(target) && !/^\.\.?\//.test(target)) return false;
  if (/^\.\.?\//.test(target) || isDocument(target)) return true;
  const [first = "", second] = target.split("/");
  if (second === undefined)
    return hasKnownExtension(target) && !/^[A-Z]\w*\.js$|\.(m|r|h|c|env|service|example|snap|mod)$/.test(target);
  const isPackage = listNodePackages(repo).some((found) =>
    [found.data.get("name")?.string ?? "", ...listDependencies(found)].some((name) => name.startsWith(`@${first}/`)),
  );
  if (isPackage) return false;
  const startsInFolder = [...folders, ""].some((folder) => repo.files.isDirectory(joinPath(folder, first)));
  return hasKnownExtension(target) && (startsInFolder || /^(src|docs?|lib|config|scripts|\.\w+)$/.test(first));
}
