import { getParent, joinPath, toRelativePath } from "../../system/paths.js";
import type { Fix } from "../../text/edits.js";
import { toReplacement } from "../../text/edits.js";
import { getTextAt, narrow } from "../../text/source-text.js";
import type { PathMention } from "./path-mentions.js";

/** Rewrites a mention of `path` to name `meant`, starting from where the writer started. */
export function fixByRetargeting(
  mention: PathMention,
  path: string,
  meant: string,
  isUnsafe: boolean,
): Fix | undefined {
  const { text, form, source } = mention;
  const place = narrow(mention, text);
  if (form === "tree" || getTextAt(place) !== text || /[{*]|^file:/.test(text) || /[\s()`]/.test(meant))
    return undefined;
  const tail = joinPath(text);
  const isFromRoot = text.startsWith("/") || source.text.endsWith("mdc:", place.start);
  const base = isFromRoot
    ? ""
    : text.startsWith("../") || form === "link"
      ? getParent(source.path)
      : path.endsWith(tail)
        ? joinPath(path.slice(0, -tail.length))
        : "";
  const relative = toRelativePath(base, meant);
  const spelled =
    (relative.startsWith("../") && form !== "link" && !text.startsWith("../") ? meant : relative) +
    (text.endsWith("/") ? "/" : "");
  const prefix = spelled.startsWith("../") ? "" : (/^\.?\//.exec(text)?.[0] ?? "");
  // A link's label often repeats its target.
  const label = ["](", "`]("]
    .map((gap) => place.start - gap.length - text.length)
    .find((start, index) => form === "link" && source.text.startsWith(`${index ? "`" : "["}${text}`, start - 1));
  const places = label === undefined ? [place] : [source.place(label, label + text.length), place];
  return { isUnsafe, edits: places.map((own) => toReplacement(own, prefix + spelled)) };
}
