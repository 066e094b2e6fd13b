import type { Place } from "../../text/source-text.js";

/** Shell text that a command runs: a package script, a recipe or a script file. */
export interface Body {
  script: string;
  directory: string;
  /** Where it is written; absent for text that stands in the calling command. */
  place?: Place;
  /** A script in another language is listed for its text, but holds no shell commands. */
  isShell: boolean;
}

/** Why a command cannot do its work. Paths are as the user sees them. */
export type DeadReason =
  /** Without `manifest`, several packages were searched. */
  | { kind: "no-script"; name: string; manifest?: string }
  | { kind: "no-task"; name: string; file: string; noun: string }
  /** `path` is from the root. */
  | { kind: "no-file" | "no-test-path"; name: string; path: string }
  | { kind: "no-manifest"; manifest: string }
  | { kind: "no-project"; label: string }
  | { kind: "needs-run"; name: string }
  | { kind: "runs-nothing"; name: string };

export function describeReason(reason: DeadReason): string {
  switch (reason.kind) {
    case "no-script":
      return `${reason.manifest === undefined ? "no selected package has a" : `${reason.manifest} has no`} \`${reason.name}\` script`;
    case "no-task":
      return `${reason.file} has no \`${reason.name}\` ${reason.noun}`;
    case "no-file":
    case "no-test-path":
      return `\`${reason.name}\` does not exist`;
    case "no-manifest":
      return `there is no ${reason.manifest} where it runs`;
    case "no-project":
      return `the repository has no ${reason.label}`;
    case "needs-run":
      return `npm runs the \`${reason.name}\` script only as \`npm run ${reason.name}\``;
    case "runs-nothing":
      return `\`${reason.name}\` runs nothing`;
  }
}

/** `dead` is only said when the repository proves it. What we cannot see into is `unknown`. */
export type Resolution =
  | { state: "live"; tasks: string[]; bodies: Body[] }
  | { state: "dead"; tasks: string[]; reason: DeadReason; suggestion?: string }
  | { state: "unknown"; tasks: string[] };

export function markLive(tasks: string[] = [], bodies: Body[] = []): Resolution {
  return { state: "live", tasks, bodies };
}

export function markDead(tasks: string[], reason: DeadReason, suggestion?: string): Resolution {
  return { state: "dead", tasks, reason, suggestion };
}

export function markUnknown(tasks: string[] = []): Resolution {
  return { state: "unknown", tasks };
}

/** For a command of which we have not understood all: what was found stands, and what was not proves nothing. */
export function withdrawVerdict(resolution: Resolution): Resolution {
  return resolution.state === "dead" ? markUnknown(resolution.tasks) : resolution;
}
