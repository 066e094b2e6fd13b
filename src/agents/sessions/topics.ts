// What people keep saying, and the written rule that each thing is about.
import { splitSentences } from "../../markdown/sentences.js";
import { findWritingTime } from "../../repo/git/line-ages.js";
import type { Repository } from "../../repo/repository.js";
import { dedupe, groupBy, memoize } from "../../text/collections.js";
import { getTextAt, type Place } from "../../text/source-text.js";
import { listInstructionFiles, listPassages } from "../instructions.js";
import type { History, Said } from "./history.js";
import { computeCoverage, listTerms, sayTheSame } from "./terms.js";

export interface Topic {
  /** The oldest first. With a rule, only what was said since that was written. */
  said: Said[];
  rule?: Place;
}

/** Bounds the work for each sentence, since a common word leads to thousands of others. */
const MOST_CANDIDATES_PER_TERM = 40;

/** Things by the words that they hold. */
class TermIndex<T extends { terms: string[] }> {
  readonly #byTerm = new Map<string, T[]>();

  add(item: T): void {
    for (const term of item.terms) {
      const items = this.#byTerm.get(term) ?? [];
      if (items.push(item) === 1) this.#byTerm.set(term, items);
    }
  }

  findNear(terms: readonly string[]): T[] {
    return dedupe(terms.flatMap((term) => this.#byTerm.get(term)?.slice(-MOST_CANDIDATES_PER_TERM) ?? []));
  }
}

/** Each sentence joins the first one that says the same. */
function buildClusters(all: readonly Said[]): Said[][] {
  const index = new TermIndex<{ terms: string[]; said: Said[] }>();
  const clusters: Said[][] = [];
  for (const same of groupBy(all, ({ terms }) => terms.toSorted().join(" ")).values()) {
    const [{ terms }] = same;
    const cluster = index.findNear(terms).find((other) => sayTheSame(terms, other.terms));
    if (cluster) {
      for (const said of same) cluster.said.push(said);
    } else {
      index.add({ terms, said: same });
      clusters.push(same);
    }
  }
  return clusters;
}

const listWrittenRules = memoize((repo: Repository) => {
  const index = new TermIndex<{ terms: string[]; place: Place }>();
  const prose = listPassages(listInstructionFiles(repo)).filter(({ node }) => node.type !== "heading");
  for (const place of prose.flatMap(splitSentences)) index.add({ terms: listTerms(getTextAt(place)), place });
  return index;
});

/** The written sentence that at least half of a cluster is about. */
function findWrittenRule(repo: Repository, cluster: Said[]): Place | undefined {
  const matches = cluster.flatMap(({ terms }) => {
    const rated = listWrittenRules(repo)
      .findNear(terms)
      .map((rule) => ({ rule, share: computeCoverage(terms, rule.terms) }));
    return rated.filter(({ share }) => share > 0).sort((a, b) => b.share - a.share)[0]?.rule.place ?? [];
  });
  const [best] = [...groupBy(matches, (place) => place).values()].sort((a, b) => b.length - a.length);
  return matches.length >= cluster.length / 2 ? best?.[0] : undefined;
}

const getClusters = memoize((history: History): Said[][] => buildClusters(history.said));

export const findTopics = memoize((repo: Repository) =>
  memoize((history: History): Promise<Topic[]> => {
    const matched = getClusters(history).map((said) => ({ said, rule: findWrittenRule(repo, said) }));
    const groups = [...groupBy(matched, ({ said, rule }) => rule ?? said).values()];
    const repeated = groups.filter((group) => group.length > 1 || group[0].said.length > 1);
    return Promise.all(
      repeated.map(async (group) => {
        const [{ rule }] = group;
        // A rule that was written in answer to the corrections is not to blame for them.
        const since = rule ? await findWritingTime(repo, rule) : 0;
        const said = group.flatMap((cluster) => cluster.said).filter(({ time }) => time >= since);
        return { said: said.sort((a, b) => a.time - b.time), rule };
      }),
    );
  }),
);
