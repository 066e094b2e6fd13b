// The names of classes, functions and variables in a document's code spans.
import { buildOutline, type Passage } from "../../markdown/outline.js";
import { getSpan, listDescendants } from "../../markdown/parse.js";
import { hasKnownExtension } from "../../repo/files/file-roles.js";
import { memoize } from "../../text/collections.js";
import type { Place, SourceText } from "../../text/source-text.js";

export interface NameMention extends Place {
  name: string;
  /** The whole code span. */
  span: Place;
  passage: Passage;
}

const LONGEST_SPAN = 200;

/** `Job`, `Job.run`, `jobs::Job`, `Job#run`, `$job->run`, `App\Job`, `@retry` or `<Job`. */
const CHAIN = /^(?:new |await |[@$.#<&*])?([A-Za-z_]\w*(?:(?:\(\))?(?:\.|::|#|->|\\)[A-Za-z_]\w*)*)/;

/** What may follow it: arguments, type arguments, an arity, or the end of a tag. */
const ENDING = /^[!?]?(?:<.*>|\[.*\])?(?:\(.*\);?|\/\d| ?\/?>)?$/;

/** `sync` and `GET` are words as much as names. `syncAll`, `sync_all`, `Scheduler` and `sync()` are names. */
function isDistinctive(name: string, isCalled: boolean): boolean {
  if (name.length < 4 || /^__.*__$|_$/.test(name)) return false;
  return isCalled || name.includes("_") || (/[a-z]/.test(name) && /[A-Z]/.test(name));
}

function readNames(passage: Passage, span: Place, code: string): NameMention[] {
  const [head, chain] = (code.length <= LONGEST_SPAN && CHAIN.exec(code)) || [];
  if (!head || !chain || !ENDING.test(code.slice(head.length)) || hasKnownExtension(code)) return [];
  const written = span.source.slice(span);
  const offset = head.length - chain.length;
  return [...chain.matchAll(/\w+/g)].flatMap(({ 0: name, index }) => {
    if (!isDistinctive(name, code[offset + index + name.length] === "(")) return [];
    const start = span.start + written.indexOf(head) + offset + index;
    return { ...span.source.place(start, start + name.length), name, span, passage };
  });
}

export const findNameMentions = memoize((source: SourceText): NameMention[] =>
  buildOutline(source).passages.flatMap((passage) => {
    if (!source.slice(passage).includes("`")) return [];
    const nodes = listDescendants(passage.node);
    const struck = new Set(nodes.flatMap((node) => (node.type === "delete" ? listDescendants(node) : [])));
    return nodes.flatMap((node) => {
      if (node.type !== "inlineCode" || struck.has(node)) return [];
      const { start, end } = getSpan(node);
      return readNames(passage, source.place(start, end), node.value.trim());
    });
  }),
);
