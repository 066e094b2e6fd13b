// Pincenez's checks.yaml: statements to grade a text against.
import type { DataEntry, DataNode } from "../../data/data-node.js";
import type { PlacedFault } from "../../text/fault.js";

export interface ListedCheck {
  id: string;
  check: string;
  note?: string;
  model?: string;
}

/** An item of the list is one id that holds a `check` text. */
export function readCheckEntry({
  entries: [entry, ...more],
}: DataNode): { entry: DataEntry; check: string } | undefined {
  const check = entry?.value.get("check")?.string;
  return entry && more.length === 0 && check !== undefined ? { entry, check } : undefined;
}

/** A fault that Pincenez accepts is a warning. */
export function readCheckList(root: DataNode): { checks: ListedCheck[]; faults: PlacedFault[] } {
  const { source } = root.place;
  const items = root.get("checks")?.items ?? [];
  const checks: ListedCheck[] = [];
  const faults: PlacedFault[] = [];
  const ids = new Set<string>();
  if (items.length === 0)
    faults.push({ at: source.line(1), subject: "checks", message: "`checks` must be a list of at least one check." });
  for (const node of items) {
    const { entry, check } = readCheckEntry(node) ?? {};
    const about = { at: source.lineAt(node.place.start), subject: node.keys[0] ?? "check" };
    const [note, model] = ["note", "model"].map((key) => entry?.value.get(key)?.string);
    const other = ["note", "model"].find((key) => entry?.value.get(key) && entry.value.get(key)?.string === undefined);
    if (!entry || !check?.trim()) {
      const help = 'Write it as `- some-id: { check: "…" }`.';
      faults.push({ ...about, message: "A check must be one id that holds a `check` text.", help });
      continue;
    }
    if (other)
      faults.push({ ...about, message: `The \`${other}\` of this check must be a text.`, help: "Put it in quotes." });
    else if (ids.has(entry.key))
      faults.push({ ...about, message: `The id ${entry.key} is used twice.`, severity: "warning" });
    ids.add(entry.key);
    checks.push({ id: entry.key, check, note, model });
  }
  return { checks, faults };
}
