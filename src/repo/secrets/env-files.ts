import safety from "../../../standards/safety.json" with { type: "json" };
import { getName, getParent, joinPath } from "../../system/paths.js";
import { dedupe } from "../../text/collections.js";
import { isForeign, isTestPath, isVendored } from "../files/file-roles.js";
import type { Repository } from "../repository.js";

const { envFiles } = safety;

/** `.env`, `.env.production` or `prod.env`, but not a template of one. */
export function isEnvFile(path: string): boolean {
  const name = getName(path);
  const isTemplate = /example|sample|template|tmpl|tpl|dist|defaults?|schema|vault|enc|\.(md|[cm]?[jt]s)$/i.test(name);
  return /^\.env([.-].+)?$|\.env$/.test(name) && !isTemplate;
}

/** The variants that frameworks load beside `.env`, and that commonly hold real values. */
export const ENV_VARIANTS = [".env.local", ".env.production"];

const ENV_FILE_OR_TEMPLATE = /(^|\/)(\.env(?!\.json)([.-][^/]+)?|env\.(example|sample|template))$/;
const LOADERS = new RegExp(`(?<![a-z])(${envFiles.loaders.replaceAll(" ", "|")})(?![a-z])`, "i");
/** `.env` as a file of this folder, unlike `process.env`, `api/.env` or a virtual environment's `.env/bin`. */
const NAMES_ENV_FILE = /(?<![\w$)\]}.?*-]|\w\/)\.env(?![\w/-]|\.json)/;
const IGNORES_VARIANT = /^\/?\.env[.*](?!json)/m;
const LOCAL_USES = new Set(envFiles.localUses.split(" "));

/** The folders that have an env file or a template of one, load or ignore one, or tell people to write one. */
export function listEnvFolders(repo: Repository): string[] {
  const isOwn = (path: string): boolean =>
    ![isForeign, isVendored, isTestPath].some((test) => test(repo.display(path))) && !/(^|\/)skills\//.test(path);
  const says = (pattern: RegExp, path: string): boolean => pattern.test(repo.read(path)?.text ?? "");
  const manifests = envFiles.places.split(" ").flatMap((name) => repo.files.findNamed(name, repo.scope));
  const guides = envFiles.guides.split(" ").map((name) => joinPath(repo.scope, name));
  const uses = [
    ...repo.scopedFiles.filter((path) => ENV_FILE_OR_TEMPLATE.test(path)),
    ...manifests.filter((path) => isOwn(path) && says(LOADERS, path)),
  ].filter(isOwn);
  // A mention does not say which folder's file it means, so it counts only where nothing else does.
  const listMentions = (): string[] => [
    ...manifests.filter((path) => isOwn(path) && says(NAMES_ENV_FILE, path)),
    ...[joinPath(repo.scope, ".gitignore")].filter((path) => repo.files.isFile(path) && says(IGNORES_VARIANT, path)),
    ...guides.filter((path) => repo.files.isFile(path) && says(NAMES_ENV_FILE, path)),
  ];
  return dedupe((uses.length > 0 ? uses : listMentions()).map(getParent));
}

/** `.env.development` or `examples/shop/.env`: its values are most often for services on the developer's own machine. */
export function isForLocalUse(path: string): boolean {
  return path.split(/[/._-]/).some((word) => LOCAL_USES.has(word));
}
