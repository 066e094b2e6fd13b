import { InputError, type Unreadable } from "../text/errors.js";
import type { SourceText } from "../text/source-text.js";
import { count, formatList } from "../text/wording.js";

/** Something that the user should know about a conversion. A warning is a loss or a risk; a note is a choice we made. */
export interface Notice {
  level: "warning" | "note";
  message: string;
  at?: Where;
}

export interface Where {
  file: string;
  line?: number;
}

export function prefixLocation(at: Where | undefined, message: string): string {
  return at ? `${at.file}${at.line === undefined ? "" : `:${at.line}`}: ${message}` : message;
}

export class Notices {
  readonly all: Notice[] = [];

  warn(message: string, at?: Where): void {
    this.all.push({ level: "warning", message, at });
  }

  note(message: string, at?: Where): void {
    this.all.push({ level: "note", message, at });
  }
}

export class Refusal extends InputError {
  constructor(
    readonly at: Where | undefined,
    private readonly reason: string,
    readonly isAboutIds: boolean,
  ) {
    super(prefixLocation(at, reason));
  }

  /** Without its place, for a finding. */
  get sentence(): string {
    return this.reason.charAt(0).toUpperCase() + this.reason.slice(1);
  }
}

export function createRefusal(at: Where | undefined, message: string, isAboutIds = false): InputError {
  return new Refusal(at, message, isAboutIds);
}

export function createUnreadableRefusal(source: SourceText, { reason, remedy, offset }: Unreadable): InputError {
  const line = offset === undefined ? undefined : source.position(offset).line;
  return createRefusal({ file: source.path, line }, `the file ${reason}. ${remedy}`);
}

const MOST_NAMED = 8;

/** A list that stays short, however many tasks a plan has. */
export function formatShortList(names: readonly string[]): string {
  return formatList(
    names.length <= MOST_NAMED
      ? names
      : [...names.slice(0, MOST_NAMED - 1), count(names.length - MOST_NAMED + 1, "other")],
  );
}
