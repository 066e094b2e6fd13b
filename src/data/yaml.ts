import { isAlias, isMap, isNode, isScalar, isSeq, parseDocument } from "yaml";
import { Unreadable } from "../text/errors.js";
import { explainTooDeep, explainTooSlow, limits, parseInTime } from "../text/limits.js";
import type { Place, SourceText, Span } from "../text/source-text.js";
import { tryQuickThenFull } from "../text/unusual.js";
import { DataNode, type Scalar } from "./data-node.js";
import { parseQuickYaml } from "./quick-yaml.js";

/** Parses a file, or the part of it in `span`. Aliases share their anchor's node and are never expanded. */
export function parseYaml(
  source: SourceText,
  span: Span = { start: 0, end: source.text.length },
): DataNode | Unreadable {
  return tryQuickThenFull(
    () => parseQuickYaml(source, span),
    () => parseFullYaml(source, span),
  );
}

export function parseFullYaml(source: SourceText, span: Span): DataNode | Unreadable {
  const anchors = new Map<string, DataNode>();

  function locateNode(node: unknown): Place {
    const [start = 0, end = 0] = (isNode(node) && node.range) || [];
    return source.place(span.start + start, span.start + end);
  }

  function convert(node: unknown, depth: number): DataNode {
    if (depth > limits.nestingLevels) throw new RangeError("too deep");
    if (isAlias(node)) return anchors.get(node.source) ?? new DataNode(locateNode(node), { scalar: `*${node.source}` });
    const converted = convertContent(node, depth + 1);
    if (isNode(node) && node.anchor) anchors.set(node.anchor, converted);
    return converted;
  }

  function convertContent(node: unknown, depth: number): DataNode {
    const whole = locateNode(node);
    // A block ends with its last word, and not with the comments and blank lines below that.
    const endAt = (last?: DataNode): Place =>
      last && last.place.start >= whole.start && !(node as { flow?: boolean }).flow
        ? { ...whole, end: last.place.end }
        : whole;
    if (isSeq(node)) {
      const items = node.items.map((item) => convert(item, depth));
      return new DataNode(endAt(items.at(-1)), { items });
    }
    if (!isMap(node)) {
      const place = source.place(whole.start, whole.start + source.slice(whole).trimEnd().length);
      return new DataNode(place, { scalar: isScalar(node) ? (node.value as Scalar) : null });
    }
    const entries = node.items.map(({ key, value }) => ({
      key: isScalar(key) ? String(key.source ?? key.value) : "",
      keyPlace: locateNode(key),
      value: convert(value, depth),
    }));
    return new DataNode(endAt(entries.at(-1)?.value), { entries });
  }

  try {
    const document = parseInTime(source.slice(span), (text) =>
      parseDocument(text, { prettyErrors: false, uniqueKeys: false, logLevel: "silent" }),
    );
    if (!document) return explainTooSlow();
    const error = document.errors.find(({ code }) => code !== "MULTIPLE_DOCS");
    if (error?.code === "RESOURCE_EXHAUSTION") return explainTooDeep();
    if (!error) return convert(document.contents, 1);
    const cause = error.message.charAt(0).toLowerCase() + error.message.slice(1);
    return new Unreadable(`is not valid YAML: ${cause}`, "Correct the syntax.", span.start + error.pos[0]);
  } catch (error) {
    if (error instanceof RangeError) return explainTooDeep();
    throw error;
  }
}
