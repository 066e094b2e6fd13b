// The fixes that add a file, or add to one.
import { hasContent } from "../markdown/substance.js";
import type { Repository } from "../repo/repository.js";
import { joinPath } from "../system/paths.js";
import type { Edit, Fix, Scaffold } from "../text/edits.js";
import { appendParagraph } from "../text/edits.js";

/** A fix replaces no file, and writes none that git would ignore. */
export function canCreate(repo: Repository, path: string): boolean {
  const existing = repo.disk.stat(path);
  return (!existing || existing.isSymbolicLink()) && !repo.ignoreRules.ignores(path);
}

export function fixByScaffolding(repo: Repository, path: string, scaffold: Scaffold): Fix | undefined {
  return canCreate(repo, path) ? { edits: [{ kind: "scaffold", path, scaffold }] } : undefined;
}

/** Like `fixByScaffolding`, and adds to a stub that is already there. */
export function fixByCompleting(repo: Repository, path: string, scaffold: Scaffold): Fix | undefined {
  const stub = repo.disk.stat(path) && repo.read(path);
  if (!stub) return fixByScaffolding(repo, path, scaffold);
  return hasContent(stub.text) ? undefined : { edits: [{ kind: "scaffold", path, scaffold, addsToStub: true }] };
}

export const WORKFLOW_PATHS = {
  "test-gate": ".github/workflows/test-required.yml",
  "secret-scan": ".github/workflows/secret-scan.yml",
};

export const ENV_PATTERNS = [".env", ".env.*", "!.env.example"];

/** Adds to the checked folder's .gitignore the patterns that it lacks. */
export function addIgnoreRules(repo: Repository, patterns: string[]): Edit[] {
  const path = joinPath(repo.scope, ".gitignore");
  const source = repo.read(path);
  const lines = source?.text.split("\n").map((line) => line.trim()) ?? [];
  const missing = patterns.filter((pattern) => !lines.includes(pattern));
  // A new wildcard would undo the exceptions above it.
  const exceptions = missing.includes(".env.*") ? lines.filter((line) => /^!.*\.env/.test(line)) : [];
  const text = [...missing, ...exceptions].map((line) => `${line}\n`).join("");
  return missing.length === 0 ? [] : [source ? appendParagraph(source, text) : { kind: "create", path, text }];
}
