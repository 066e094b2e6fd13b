// How an agent is started without a person, and where its answer stands in what it prints.
import type { JsonObject } from "../data/json-value.js";
import { isObject } from "../data/json-value.js";

/** The agent gave no usable answer. The message is a clause that follows its name. */
export class NoAnswer extends Error {}

export interface Launch {
  args: string[];
  /** Written into the otherwise empty folder that it runs in. */
  files?: Record<string, string>;
  env?: Record<string, string>;
}

export interface Driver {
  launch(schema: object, model?: string): Launch;
  /** The reply as text. Throws `NoAnswer` where the output reports a failure. */
  replyIn(output: string): string;
}

export const buildModelFlag = (model?: string): string[] => (model === undefined ? [] : ["--model", model]);

/** Start-up messages may come before it, and verbose settings make it the last of a list. */
export function readEnvelope(output: string): JsonObject {
  for (const { index } of [...output.matchAll(/^[[{]/gm)].slice(0, 20)) {
    try {
      const parsed: unknown = JSON.parse(output.slice(index));
      const envelope = Array.isArray(parsed) ? parsed.at(-1) : parsed;
      if (isObject(envelope)) return envelope;
    } catch {
      // That line was a message.
    }
  }
  return {};
}
