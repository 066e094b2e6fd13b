import { printJson, toCanonicalJson } from "../../data/json-value.js";
import { parseAgainst } from "../../data/schema.js";
import { existsIn } from "../../system/folders.js";
import { getParent, isWithin } from "../../system/paths.js";
import { readSourceOrRefuse } from "../../system/read-text.js";
import { writeText } from "../../system/write-text.js";
import { compareText } from "../../text/collections.js";
import { InputError } from "../../text/errors.js";
import type { Report } from "../types.js";
import { asKnown, type KnownFinding, listPlaces } from "./known-findings.js";

export function readBaseline(folder: string, path: string): KnownFinding[] {
  if (!existsIn(folder, path)) throw new InputError(`there is no baseline at ${path}; --update-baseline writes one`);
  return parseAgainst<{ findings: KnownFinding[] }>(readSourceOrRefuse(folder, path, "baseline"), "baseline").value
    .findings;
}

/** Replaces what this run could see, and keeps the entries of other rules and other folders. */
export function updateBaseline(folder: string, path: string, scope: string, { checks, findings }: Report): void {
  const ran = new Set(checks.filter(({ status }) => status !== "error").map(({ id }) => id));
  const current = listPlaces(findings).map((finding) => asKnown(scope, finding));
  const seen = new Set(current.map(toCanonicalJson));
  const kept = (existsIn(folder, path) ? readBaseline(folder, path) : []).filter(
    (entry) => !(ran.has(entry.rule) && isWithin(getParent(entry.file), scope)) && !seen.has(toCanonicalJson(entry)),
  );
  const toSortKey = ({ file, rule, subject, context }: KnownFinding): string =>
    [file, rule, subject, context].join("\0");
  writeText(
    folder,
    path,
    printJson({ version: 1, findings: [...kept, ...current].sort((a, b) => compareText(toSortKey(a), toSortKey(b))) }),
  );
}
