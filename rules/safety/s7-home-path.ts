import { listInstructionFiles } from "../../src/agents/instructions.js";
import { type Rule, scoreFaults } from "../../src/engine/rule.js";
import { blankComments } from "../../src/repo/commands/execution.js";
import {
  isBuildOutput,
  isConfiguration,
  isFixture,
  isSource,
  isTestPath,
  isVendored,
} from "../../src/repo/files/file-roles.js";
import { findSuspectFiles, isShared } from "../../src/repo/secrets/content-scan.js";
import { findHomePaths } from "../../src/repo/secrets/home-paths.js";
import { dedupe } from "../../src/text/collections.js";

// Assembled, so that this file holds no such path itself.
const home = ["", "Users", "kim"].join("/");

export const homePath: Rule = {
  id: "S7",
  name: "home-path",
  dimension: "safety",
  severity: "note",
  title: "No personal home path is written down",
  description:
    "A path into someone's home folder works on one machine and names its owner. Instructions, configuration and source are searched, leaving aside tests and comments in code. The users of CI runners and containers, and stand-ins such as `you`, are fine.",
  remedy: "Use a path relative to the repository, or `~`.",
  evidence: ["agentlint-ai-claims"],
  examples: {
    good: { files: { "AGENTS.md": "In CI the cache is in /home/runner/.cache.\n" } },
    bad: { files: { "AGENTS.md": `The sample data is in ${home}/tally/data.\n` } },
  },
  inputs: ["checkout"],
  prefetch: findSuspectFiles,
  async check(repo) {
    const instructions = listInstructionFiles(repo).flatMap(({ source }) =>
      isShared(repo, source.path) ? source : [],
    );
    const others = (await findSuspectFiles(repo)).filter(({ path }) => {
      const isSetAside = [isFixture, isTestPath, isVendored, isBuildOutput].some((test) => test(repo.display(path)));
      return (isSource(path) || isConfiguration(path)) && !isSetAside;
    });
    return scoreFaults(
      dedupe([...instructions, ...others]).flatMap((source) => {
        const isCode = isSource(source.path);
        const [first, ...more] = findHomePaths(
          isCode ? blankComments(source.text.split("#[cfg(test)]")[0] ?? "") : source.text,
          isCode,
        );
        if (!first) return [];
        const subject = source.slice(first);
        const others = more.length > 0 ? `, and this file has ${more.length} more` : "";
        return {
          at: source.place(first.start, first.end),
          subject,
          message: `\`${subject}\` is one person's home folder${others}.`,
        };
      }),
    );
  },
};
