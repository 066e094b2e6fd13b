// What people keep saying, and the written rule that each thing is about.
import { sentences } from "../../markdown/sentences.js";
import { writtenAt } from "../../repo/git/line-ages.js";
import type { Repository } from "../../repo/repository.js";
import { groupBy, memoize, unique } from "../../text/collections.js";
import { type Place, textAt } from "../../text/source-text.js";
import { instructionFiles, passagesOf } from "../instructions.js";
import type { History, Said } from "./history.js";
import { coverage, sayTheSame, termsOf } from "./terms.js";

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

  near(terms: readonly string[]): T[] {
    return unique(terms.flatMap((term) => this.#byTerm.get(term)?.slice(-MOST_CANDIDATES_PER_TERM) ?? []));
  }
}

/** Each sentence joins the first one that says the same. */
function clustersOf(all: readonly Said[]): Said[][] {
  const index = new TermIndex<{ terms: string[]; said: Said[] }>();
  const clusters: Said[][] = [];
  for (const same of groupBy(all, ({ terms }) => terms.toSorted().join(" ")).values()) {
    const [{ terms }] = same;
    const cluster = index.near(terms).find((other) => sayTheSame(terms, other.terms));
    if (cluster) {
      for (const said of same) cluster.said.push(said);
    } else {
      index.add({ terms, said: same });
      clusters.push(same);
    }
  }
  return clusters;
}

const writtenRules = memoize((repo: Repository) => {
  const index = new TermIndex<{ terms: string[]; place: Place }>();
  const prose = passagesOf(instructionFiles(repo)).filter(({ node }) => node.type !== "heading");
  for (const place of prose.flatMap(sentences)) index.add({ terms: termsOf(textAt(place)), place });
  return index;
});

/** The written sentence that at least half of a cluster is about. */
function ruleFor(repo: Repository, cluster: Said[]): Place | undefined {
  const matches = cluster.flatMap(({ terms }) => {
    const rated = writtenRules(repo)
      .near(terms)
      .map((rule) => ({ rule, share: coverage(terms, rule.terms) }));
    return rated.filter(({ share }) => share > 0).sort((a, b) => b.share - a.share)[0]?.rule.place ?? [];
  });
  const [best] = [...groupBy(matches, (place) => place).values()].sort((a, b) => b.length - a.length);
  return matches.length >= cluster.length / 2 ? best?.[0] : undefined;
}

const clustersIn = memoize((history: History): Said[][] => clustersOf(history.said));

export const topicsOf = memoize((repo: Repository) =>
  memoize((history: History): Promise<Topic[]> => {
    const matched = clustersIn(history).map((said) => ({ said, rule: ruleFor(repo, said) }));
    const groups = [...groupBy(matched, ({ said, rule }) => rule ?? said).values()];
    const repeated = groups.filter((group) => group.length > 1 || group[0].said.length > 1);
    return Promise.all(
      repeated.map(async (group) => {
        const [{ rule }] = group;
        // A rule that was written in answer to the corrections is not to blame for them.
        const since = rule ? await writtenAt(repo, rule) : 0;
        const said = group.flatMap((cluster) => cluster.said).filter(({ time }) => time >= since);
        return { said: said.sort((a, b) => a.time - b.time), rule };
      }),
    );
  }),
);
