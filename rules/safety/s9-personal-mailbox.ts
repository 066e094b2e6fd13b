import { type Rule, scoreFaults, skipCheck } from "../../src/engine/rule.js";
import { listRecentCommits } from "../../src/repo/git/history.js";
import { dedupe } from "../../src/text/collections.js";
import { count } from "../../src/text/wording.js";
import patterns from "../../standards/secrets.json" with { type: "json" };
import thresholds from "../../standards/thresholds.json" with { type: "json" };

const PERSONAL_DOMAINS = new Set(patterns.personalMailboxes.split(" "));

function isPersonal(address: string): boolean {
  return PERSONAL_DOMAINS.has(address.slice(address.lastIndexOf("@") + 1).toLowerCase());
}

const change = { "NOTES.md": "Refunds are next.\n" };

export const personalMailbox: Rule = {
  id: "S9",
  name: "personal-mailbox",
  dimension: "safety",
  severity: "note",
  title: "Recent commits expose no personal mailbox",
  description: `An agent commits under whatever identity git has, and history is hard to change once pushed. The last ${thresholds.recentCommits} commits are searched for addresses at consumer mail providers, which are reported masked.`,
  remedy: "Set `git config user.email` to a work or no-reply address for future commits.",
  evidence: ["agentlint-ai-claims"],
  examples: {
    good: { files: {}, commits: [{ files: change, email: "name@users.noreply.github.com" }] },
    bad: { files: {}, commits: [{ files: change, email: "name@gmail.com" }] },
  },
  prefetch: listRecentCommits,
  async check(repo) {
    const commits = await listRecentCommits(repo);
    if (commits.length === 0) return skipCheck("There is no git history.");
    const exposing = commits
      .map(({ authorEmail, committerEmail }) => [authorEmail, committerEmail].filter(isPersonal))
      .filter(({ length }) => length > 0);
    const addresses = dedupe(exposing.flat());
    const measurement = { measured: addresses.length, reference: 0 };
    const [first] = addresses;
    if (first === undefined) return scoreFaults([], measurement);
    const masked = `${first.charAt(0)}***${first.slice(first.lastIndexOf("@"))}`;
    const others = addresses.length > 1 ? ` and ${count(addresses.length - 1, "other")}` : "";
    const message = `A personal address is on ${exposing.length} of the last ${count(commits.length, "commit")}: ${masked}${others}.`;
    return scoreFaults([{ subject: "personal mailbox", message }], measurement);
  },
};
