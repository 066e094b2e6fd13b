// The verdict on each path that a guide mentions.
import type { Guide } from "../../agents/guides.js";
import { listInstructionGuides } from "../../agents/guides.js";
import type { Instructions } from "../../agents/instructions.js";
import { listInstructionFiles } from "../../agents/instructions.js";
import { isDocument } from "../../repo/files/file-roles.js";
import { getFixedPart } from "../../repo/files/unseen.js";
import type { Repository } from "../../repo/repository.js";
import { expandBraces, findGlobLimit } from "../../system/globs.js";
import { dedupe, memoize } from "../../text/collections.js";
import { isCreated } from "../claims.js";
import type { PathMention } from "./path-mentions.js";
import { findPathMentions } from "./path-mentions.js";
import { EVIDENCE_REASONS } from "./reasons/evidence.js";
import { LINK_REASONS, toWrittenLink } from "./reasons/links.js";
import type { PathVerdict } from "./reasons/reason.js";
import { judgeBy } from "./reasons/reason.js";
import { SPELLING_REASONS } from "./reasons/spelling.js";
import { WORDING_REASONS } from "./reasons/wording.js";
import { toWrittenPath } from "./written-path.js";

export interface PathReference {
  file: Guide;
  mention: PathMention;
  verdict: PathVerdict;
}

/** In the order in which they are tried. */
export const PATH_REASONS = [...SPELLING_REASONS, ...WORDING_REASONS, ...EVIDENCE_REASONS];

/** A file that its document tells the reader to create need not exist where the document names it again. */
function excuseCreated(references: PathReference[]): PathReference[] {
  const isCreatedFile = ({ mention, verdict }: PathReference): boolean =>
    verdict.state === "excused" && isDocument(mention.text) && !!mention.passage && isCreated(mention.passage, mention);
  const created = new Map(references.filter(isCreatedFile).map(({ mention, verdict }) => [mention.text, verdict]));
  return references.map((reference) => {
    const { mention, verdict } = reference;
    const isAbsent = (verdict.state === "missing" || verdict.state === "doubtful") && mention.form !== "link";
    return { ...reference, verdict: (isAbsent && created.get(mention.text)) || verdict };
  });
}

export function judgePathsIn(repo: Repository, file: Guide): PathReference[] {
  return excuseCreated(judgeEach(repo, file));
}

function judgeEach(repo: Repository, file: Guide): PathReference[] {
  return findPathMentions(file.source).flatMap((mention) => {
    const { passage, form, text } = mention;
    const limit = findGlobLimit(text);
    if (limit) {
      repo.recordSkipped("paths", mention, limit);
      return [];
    }
    const verdicts =
      form === "link" || !passage
        ? [judgeBy(LINK_REASONS, toWrittenLink(repo, file, mention))]
        : expandBraces(text).map((one) => judgeBy(PATH_REASONS, toWrittenPath(repo, file, mention, passage, one)));
    return verdicts.map((verdict) => ({ file, mention, verdict }));
  });
}

/** Those of the instructions. */
export const findPathReferences = memoize((repo: Repository): PathReference[] =>
  listInstructionGuides(repo).flatMap((file) => judgePathsIn(repo, file)),
);

/** The existing files and folders that these instructions name. */
export function findLivePaths(repo: Repository, files: readonly Instructions[]): string[] {
  const own = new Set(listInstructionFiles(repo).map(({ source }) => source.path));
  const paths = findPathReferences(repo).flatMap(({ file, verdict }) =>
    verdict.state === "live" && files.some(({ source }) => source === file.source) ? getFixedPart(verdict.path) : [],
  );
  return dedupe(paths).filter((path) => path !== "" && !own.has(path) && !repo.policy.excludes(path));
}
