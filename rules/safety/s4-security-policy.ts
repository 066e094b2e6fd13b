import { fixByCompleting } from "../../src/engine/file-fixes.js";
import { failCheck, passCheck, type Rule } from "../../src/engine/rule.js";
import { hasContent } from "../../src/markdown/substance.js";
import { getName, joinPath } from "../../src/system/paths.js";

/** Sentences of GitHub's starter policy that ask the owner to write the real one. */
const STARTER_TEXT = /use this section to tell people/i;

export const securityPolicy: Rule = {
  id: "S4",
  name: "security-policy",
  dimension: "safety",
  severity: "note",
  title: "A security policy exists",
  description:
    "A SECURITY.md in the root, .github/ or docs/ tells people and agents where a vulnerability goes, instead of a public issue. One inherited from an organisation cannot be seen from the repository.",
  remedy: "Write a SECURITY.md that says how to report a vulnerability in private.",
  evidence: ["scorecard-checks"],
  examples: {
    good: { files: { "SECURITY.md": "Report vulnerabilities in private, through the repository's Security tab.\n" } },
    bad: { files: { "SECURITY.md": "# Security\n" } },
  },
  check(repo) {
    const policies = repo
      .listAtHome(".github", "docs")
      .filter((path) => /^security(\.(md|markdown|rst|txt|adoc))?$/i.test(getName(path)) && repo.files.isFile(path));
    const real = policies.find((path) => {
      const text = repo.read(path)?.text ?? "";
      return hasContent(text) && !STARTER_TEXT.test(text);
    });
    if (real) return passCheck(`${repo.display(real)} is the policy.`);
    const [empty] = policies;
    return failCheck({
      at: empty,
      subject: "SECURITY.md",
      message: empty ? `${repo.display(empty)} has no real content.` : "There is no security policy.",
      fix: fixByCompleting(repo, empty ?? joinPath(repo.scope, "SECURITY.md"), { name: "security-policy" }),
    });
  },
};
