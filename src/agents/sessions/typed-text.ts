// One record of a Claude Code transcript. The vendor calls the format internal, so nothing is taken for granted.
import { isObject, type JsonObject, type JsonValue } from "../../data/json-value.js";

export interface Typed {
  text: string;
  /** It was typed in place of allowing a tool call. */
  isRejection: boolean;
}

const REJECTION = /^The user doesn't want to proceed with this tool use\./;
const REJECTION_WORDS = /To tell you how to proceed, the user said:\s*([\s\S]*?)(?:\n\nNote: The user's next|$)/;
const INTERRUPTION = /^\[Request interrupted by user/;

/** Openings of text that the program puts in the user's place. */
const INJECTED =
  /^(\[Request interrupted|Caveat: The messages below|This session is being continued from|[\w:]+ hook (feedback|success|error|additional)|Implement the following plan:|Base directory for this skill|The user wants to clarify|Continue from where you left off|Unknown (skill|slash command)|API Error)/;
/** Its own tags have a hyphen or an underscore, or stand first. */
const INJECTED_TAG = /<([a-z]+[-_][\w-]+)(?: [^<>]*)?>[\s\S]*?(?:<\/\1>|$)/g;

export function toBlocks(content: JsonValue | undefined): JsonObject[] {
  return typeof content === "string"
    ? [{ type: "text", text: content }]
    : Array.isArray(content)
      ? content.filter(isObject)
      : [];
}

export function getContent({ message }: JsonObject): JsonObject[] {
  return toBlocks(isObject(message) ? message.content : undefined);
}

function listTexts(blocks: JsonObject[]): string[] {
  return blocks.flatMap(({ type, text }) => (type === "text" && typeof text === "string" ? text : []));
}

function extractOwnWords(text: string): string {
  if (text.includes("<command-name>")) return "";
  const own = text.replace(INJECTED_TAG, "").trim();
  return INJECTED.test(own) || /^<[a-z]+[ >][\s\S]*>$/.test(own) ? "" : own;
}

function isFromPerson(record: JsonObject): boolean {
  const { isMeta, isSidechain, isCompactSummary, isVisibleInTranscriptOnly, isSynthetic, planContent } = record;
  if (isMeta || isSidechain || isCompactSummary || isVisibleInTranscriptOnly || isSynthetic || planContent)
    return false;
  const { origin, promptSource, entrypoint } = record;
  if (isObject(origin)) return origin.kind === "human";
  if (typeof promptSource === "string") return !/^(sdk|system)/.test(promptSource);
  return !String(entrypoint).startsWith("sdk");
}

/** The one thing in a tool result that a person has typed is the reason for refusing the call. */
function findRejection(blocks: JsonObject[]): Typed | undefined {
  const text = blocks
    .filter(({ type, is_error }) => type === "tool_result" && is_error === true)
    .flatMap(({ content }) => listTexts(toBlocks(content)))
    .find((result) => REJECTION.test(result));
  return text === undefined
    ? undefined
    : { text: extractOwnWords(REJECTION_WORDS.exec(text)?.[1] ?? ""), isRejection: true };
}

/** What a person typed, at the prompt or while the agent worked. A bare refusal or interruption has no text. */
export function readTyped(record: JsonObject): Typed | undefined {
  const { type, attachment } = record;
  const isQueued = isObject(attachment) && attachment.type === "queued_command";
  if (
    isQueued
      ? (attachment.commandMode ?? "prompt") !== "prompt" || !isFromPerson({ ...record, ...attachment })
      : type !== "user" || !isFromPerson(record)
  )
    return undefined;
  const blocks = isQueued ? toBlocks(attachment.prompt) : getContent(record);
  if (blocks.some((block) => block.type === "tool_result")) return findRejection(blocks);
  const texts = listTexts(blocks);
  const text = texts.map(extractOwnWords).join("\n").trim();
  if (text !== "") return { text, isRejection: false };
  return texts.some((part) => INTERRUPTION.test(part)) ? { text, isRejection: true } : undefined;
}
