// Tells new findings from those that a baseline or an earlier commit already has.
import { joinPath } from "../system/paths.js";
import { groupBy } from "../text/collections.js";
import { digest } from "../text/digest.js";
import type { FullFinding } from "./full-report.js";
import type { Finding } from "./types.js";

/** A finding without its position, so that it is the same wherever its line moves. */
export interface KnownFinding {
  rule: string;
  /** From the root; "" when it is about the whole repository. */
  file: string;
  subject: string;
  /** A digest of its line. */
  context: string;
}

export function asKnown(scope: string, { rule, file, repositoryWide, subject, excerpt }: Finding): KnownFinding {
  const context = digest(8, excerpt?.text.trim() ?? "");
  return { rule, file: repositoryWide ? "" : joinPath(scope, file), subject, context };
}

/** Each known finding excuses one present one: that on the same text if there is one, else any of its kind. */
export function newFindings(
  scope: string,
  findings: readonly FullFinding[],
  known: readonly KnownFinding[],
): FullFinding[] {
  const kindOf = ({ rule, file, subject }: KnownFinding): string => `${rule}\0${file}\0${subject}`;
  const unmatched: Map<string, KnownFinding[]> = groupBy(known, kindOf);
  const isLeft =
    (needsSameText: boolean) =>
    (finding: Finding): boolean => {
      const own = asKnown(scope, finding);
      const candidates = unmatched.get(kindOf(own)) ?? [];
      const at = candidates.findIndex(({ context }) => !needsSameText || context === own.context);
      if (at >= 0) candidates.splice(at, 1);
      return at < 0;
    };
  return findings.filter(isLeft(true)).filter(isLeft(false));
}
