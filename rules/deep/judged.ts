// What the Deep rules share.
import { type Outcome, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import type { Judge } from "../../src/judge/judge.js";
import type { Remark, Review } from "../../src/judge/review-instructions.js";
import { maskSecrets } from "../../src/repo/secrets/credentials.js";
import type { Fault } from "../../src/text/fault.js";
import { getTextAt } from "../../src/text/source-text.js";
import { count, shorten } from "../../src/text/wording.js";

export async function askJudge(
  judge: Judge | undefined,
  review: (judge: Judge) => Promise<Review>,
  messageOf: (remark: Remark) => string,
): Promise<Outcome> {
  if (!judge) return skipCheck("It runs only with --deep.");
  const { remarks, dropped, files } = await review(judge);
  if (files === 0)
    return {
      ...skipCheck("No agent loads any instructions."),
      notice: "no agent loads any instructions here, so Deep is not scored",
    };
  const faults = remarks.map(
    (remark): Fault => ({
      at: remark.at,
      subject: shorten(maskSecrets(getTextAt(remark.at)), 80),
      message: messageOf(remark),
    }),
  );
  const notice = dropped > 0 ? `dropped ${count(dropped, "finding")} that the files do not bear out` : undefined;
  return {
    ...scoreFaults(faults, { measured: { findings: faults.length, dropped } }),
    detail: `${judge.name} read ${count(files, "file")}: ${count(faults.length, "finding")}${notice ? `; ${notice}` : ""}.`,
    notice,
  };
}
