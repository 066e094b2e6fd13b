import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { Unreadable } from "../text/errors.js";
import { explainTooDeep, limits } from "../text/limits.js";
import type { SourceText } from "../text/source-text.js";
import { DataNode } from "./data-node.js";

/** Strict JSON unless `withComments`, which also allows trailing commas. */
export function parseJson(source: SourceText, withComments = false): DataNode | Unreadable {
  const errors: ParseError[] = [];
  try {
    const tree = parseTree(source.text, errors, { disallowComments: !withComments, allowTrailingComma: withComments });
    const [error] = errors;
    if (tree && !error) return convert(source, tree, 1);
    return explainSyntaxError(source, error);
  } catch (error) {
    if (error instanceof RangeError) return explainTooDeep();
    throw error;
  }
}

function explainSyntaxError(source: SourceText, error: ParseError | undefined): Unreadable {
  const explainInvalid = (cause: string, remedy: string, offset?: number, kind?: Unreadable["kind"]): Unreadable =>
    new Unreadable(`is not valid JSON: ${cause}`, remedy, offset, kind);
  if (!error || source.text.trim() === "") return explainInvalid("it is empty", "Write `{}` in it, or delete it.");

  const code = printParseErrorCode(error.error);
  if (code === "InvalidCommentToken")
    return explainInvalid("comments are not allowed", "Remove the comment.", error.offset);
  const before = source.text.slice(0, error.offset).trimEnd();
  if (before.endsWith(",") && /[\]}]/.test(source.text.charAt(error.offset))) {
    return explainInvalid("a trailing comma is not allowed", "Remove the comma.", before.length - 1, "trailing-comma");
  }
  return explainInvalid(code.replace(/\B[A-Z]/g, " $&").toLowerCase(), "Correct the syntax.", error.offset);
}

function convert(source: SourceText, node: Node, depth: number): DataNode {
  if (depth > limits.nestingLevels) throw new RangeError("too deep");
  const place = source.place(node.offset, node.offset + node.length);
  const children = node.children ?? [];
  if (node.type === "array") {
    return new DataNode(place, { items: children.map((child) => convert(source, child, depth + 1)) });
  }
  if (node.type !== "object") return new DataNode(place, { scalar: node.value });
  const entries = children.flatMap(({ children: [key, value] = [] }) => {
    if (!key || !value) return [];
    const keyPlace = source.place(key.offset + 1, key.offset + key.length - 1);
    return { key: String(key.value), keyPlace, value: convert(source, value, depth + 1) };
  });
  return new DataNode(place, { entries });
}
