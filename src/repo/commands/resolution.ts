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

/** `dead` is only said when the repository proves it. What we cannot see into is `unknown`. */
export type Resolution =
  | { state: "live"; tasks: string[]; bodies: Body[] }
  | { state: "dead"; tasks: string[]; reason: string; suggestion?: string }
  | { state: "unknown"; tasks: string[] };

export function live(tasks: string[] = [], bodies: Body[] = []): Resolution {
  return { state: "live", tasks, bodies };
}

export function dead(tasks: string[], reason: string, suggestion?: string): Resolution {
  return { state: "dead", tasks, reason, suggestion };
}

export function unknown(tasks: string[] = []): Resolution {
  return { state: "unknown", tasks };
}
