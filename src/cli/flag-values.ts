import { InvalidArgumentError } from "commander";

export function parseScore(value: string): number {
  if (!/^\d+(\.\d+)?$/.test(value) || Number(value) > 100)
    throw new InvalidArgumentError("Give a number from 0 to 100.");
  return Number(value);
}

/** The flag may be repeated, and each value may be a list. */
export function parseCommaList(value: string, earlier: string[] = []): string[] {
  const items = value.split(/[\s,]+/).filter(Boolean);
  if (items.length === 0) throw new InvalidArgumentError("Give at least one id.");
  return [...earlier, ...items];
}

export function appendValue(value: string, earlier: string[] = []): string[] {
  if (value.trim() === "") throw new InvalidArgumentError("It cannot be empty.");
  return [...earlier, value.trim()];
}

export function parseSize(value: string): string {
  if (!/^[SML]$/i.test(value)) throw new InvalidArgumentError("Give S, M or L.");
  return value.toUpperCase();
}

export function parseBranchName(value: string): string {
  if (/^$|^[-/.]|[/.]$|\.lock$|[\s~^:?*[\\]|\.\.|\/[/.]|@\{/.test(value))
    throw new InvalidArgumentError("Git does not allow that as a branch's name.");
  return value;
}

export function parseActionSource(value: string): string {
  if (!/^[\w-]+\/[\w.-]+@[\w./-]+$/.test(value)) throw new InvalidArgumentError("Give OWNER/REPO@SHA.");
  return value;
}

export function parseSeconds(value: string): number {
  if (!(Number(value) > 0 && Number(value) < 2e6)) throw new InvalidArgumentError("Give a number of seconds above 0.");
  return Number(value);
}

export function parsePositiveInteger(value: string): number {
  if (!/^[1-9]\d{0,8}$/.test(value)) throw new InvalidArgumentError("Give a whole number above 0.");
  return Number(value);
}
