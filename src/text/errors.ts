/** Bad usage or bad input: the message names the cause and is meant to be shown as it is. */
export class InputError extends Error {
  override name = "InputError";
}

/** The user pressed Ctrl-C at a question. */
export class Interrupted extends Error {}

const SYSTEM_ERRORS: Record<string, string> = {
  EACCES: "permission denied",
  EISDIR: "it is a folder",
  ELOOP: "its links form a loop",
  ENOENT: "it does not exist",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of its path is not a folder",
  EEXIST: "a part of its path is not a folder",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
};

export function getErrorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

export function describeError(error: unknown): string {
  return SYSTEM_ERRORS[getErrorCode(error) ?? ""] ?? (error instanceof Error ? error.message : String(error));
}

/** Why a file cannot be used, and where in its text the trouble starts. */
export class Unreadable {
  constructor(
    readonly reason: string,
    readonly remedy: string,
    readonly offset?: number,
    /** Set for a cause that a fix can mend. */
    readonly kind?: "trailing-comma",
  ) {}
}

/** A check could not be made, through no fault of the repository. It is neither a pass nor a zero. */
export class Unavailable extends Error {}

/** Undefined if it throws. */
export function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
