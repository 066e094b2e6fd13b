import type { Place } from "../text/source-text.js";

export type Scalar = string | number | boolean | null;

export interface DataEntry {
  key: string;
  keyPlace: Place;
  value: DataNode;
}

type Content = { scalar: Scalar } | { items: DataNode[] } | { entries: DataEntry[] };

/** A JSON or YAML value that knows where it was written. Asking for the wrong shape gives nothing. */
export class DataNode {
  constructor(
    readonly place: Place,
    private readonly content: Content,
  ) {}

  get scalar(): Scalar | undefined {
    return "scalar" in this.content ? this.content.scalar : undefined;
  }

  get string(): string | undefined {
    return typeof this.scalar === "string" ? this.scalar : undefined;
  }

  get isMap(): boolean {
    return "entries" in this.content;
  }

  get items(): DataNode[] {
    return "items" in this.content ? this.content.items : [];
  }

  get entries(): DataEntry[] {
    return "entries" in this.content ? this.content.entries : [];
  }

  get keys(): string[] {
    return this.entries.map(({ key }) => key);
  }

  /** A string or a list of strings, as a list. */
  get strings(): string[] {
    return [this, ...this.items].flatMap((node) => node.string ?? []);
  }

  entry(key: string): DataEntry | undefined {
    return this.entries.findLast((entry) => entry.key === key);
  }

  get(key: string, ...deeper: string[]): DataNode | undefined {
    const value = this.entry(key)?.value;
    return deeper.reduce((node, next) => node?.entry(next)?.value, value);
  }

  /** This node and all below it. One that several aliases share comes once, so an alias bomb stays small. */
  descendants(): DataNode[] {
    const seen = new Set<DataNode>([this]);
    for (const node of seen) {
      for (const item of node.items) seen.add(item);
      for (const { value } of node.entries) seen.add(value);
    }
    return [...seen];
  }
}
