// Skills in a place where they are not found, and plugin manifests that do not load.
import type { DataNode } from "../../data/data-node.js";
import { parseJson } from "../../data/json.js";
import { readFrontMatter } from "../../markdown/front-matter.js";
import { listWorkflowPaths } from "../../repo/ci/workflows.js";
import { mayExistUnseen } from "../../repo/files/unseen.js";
import type { Repository } from "../../repo/repository.js";
import { getName, getParent, joinPath } from "../../system/paths.js";
import { Unreadable } from "../../text/errors.js";
import type { Fault } from "../../text/fault.js";
import { reportSyntaxError } from "../../text/fault.js";
import type { SourceText } from "../../text/source-text.js";
import { listInstructionFiles } from "../instructions.js";
import { findOwnFolders, findPluginRoots, listExtensionFiles, listExtensionFolders } from "./discovery.js";

export function findMisplacedSkills(repo: Repository): Fault[] {
  const listReaders = (): (SourceText | undefined)[] => [
    ...[...listInstructionFiles(repo), ...listExtensionFiles(repo)].map(({ source }) => source),
    // The README of the workflows counts too: it may be all that says which file a script hands to its agent.
    ...[...listWorkflowPaths(repo), ".github/workflows/README.md"].map((path) =>
      repo.files.isFile(path) ? repo.read(path) : undefined,
    ),
  ];
  const isReached = (path: string): boolean => listReaders().some((source) => source?.text.includes(getName(path)));
  return listExtensionFolders(repo)
    .filter(({ kind, path }) => kind === "skill" && repo.disk.realPath(path) === path)
    .flatMap(({ path: folder }) =>
      repo.files.listUnder(folder).flatMap((path): Fault | [] => {
        const [inner, name] = [path.slice(folder.length + 1), getName(path)];
        const isFlat =
          !findPluginRoots(repo).includes(getParent(folder)) &&
          /^[^/]+\.md$/.test(inner) &&
          !/^(readme|index|claude|agents|_.*)\.md$/i.test(name) &&
          !isReached(path);
        const isMiscased = /^[^/]+\/skill\.md$/i.test(inner) && !repo.files.has(`${getParent(path)}/SKILL.md`);
        if (!isFlat && !isMiscased) return [];
        const right = isFlat ? `${path.replace(/\.md$/, "")}/SKILL.md` : `${getParent(path)}/SKILL.md`;
        const subject = repo.display(path);
        const message = `${subject} is not loaded${isMiscased ? " where letter case matters, as on Linux" : ""}: a skill is a folder with a SKILL.md in it.`;
        const source = repo.read(path);
        // Without front matter, it may be a document that is kept beside the skills.
        const severity = isFlat && !(source && readFrontMatter(source)) ? "warning" : undefined;
        const reason = isFlat ? "flat-skill" : "miscased-skill";
        return { at: path, subject, message, help: `Move it to ${repo.display(right)}.`, severity, reason };
      }),
    );
}

export function listPluginManifests(repo: Repository): SourceText[] {
  return findOwnFolders(repo, ".claude-plugin")
    .flatMap((folder) => ["plugin.json", "marketplace.json"].map((name) => `${folder}/${name}`))
    .flatMap((path) => (repo.files.isFile(path) && repo.read(path)) || []);
}

function findPathFaults(repo: Repository, root: string, node: DataNode | undefined): Fault[] {
  return [node, ...(node?.items ?? [])].flatMap((item): Fault | [] => {
    const subject = item?.string;
    if (!item || subject === undefined || /^https?:|\$\{/.test(subject)) return [];
    if (!/^\.(\/|$)/.test(subject))
      return {
        at: item.place,
        subject,
        message: `\`${subject}\` must start with \`./\`.`,
        help: "Write it from the plugin's root, starting with `./`.",
        reason: "path-without-dot",
      };
    const path = joinPath(root, subject);
    return repo.files.getKind(path) || mayExistUnseen(repo, path)
      ? []
      : {
          at: item.place,
          subject,
          message: `${repo.display(path)} does not exist.`,
          help: "Write the path from the folder that holds `.claude-plugin`.",
        };
  });
}

export function findManifestFaults(repo: Repository, source: SourceText): Fault[] {
  const data = parseJson(source);
  if (data instanceof Unreadable) return [reportSyntaxError(source, data, "Claude Code cannot load it")];
  const root = getParent(getParent(source.path));
  const isMarketplace = getName(source.path) === "marketplace.json";
  const missing = (isMarketplace ? ["name", "owner", "plugins"] : ["name"])
    .filter((key) => !data.get(key))
    .map(
      (key): Fault => ({
        at: source.line(1),
        subject: key,
        message: `The manifest has no \`${key}\`, which is required.`,
        help: `Add \`${key}\`.`,
      }),
    );
  const paths = isMarketplace
    ? data.get("metadata", "pluginRoot")
      ? []
      : (data.get("plugins")?.items ?? []).map((plugin) => plugin.get("source"))
    : ["commands", "agents", "skills", "hooks", "mcpServers", "outputStyles"].map((key) => data.get(key));
  return [...missing, ...paths.flatMap((node) => findPathFaults(repo, root, node))];
}
