export function dedupe<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

export function dedupeBy<T>(items: Iterable<T>, keyOf: (item: T) => unknown): T[] {
  return [...groupBy(items, keyOf).values()].map(([first]) => first);
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, [T, ...T[]]> {
  const groups = new Map<K, [T, ...T[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Orders by code unit, so that output does not depend on the locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Computes a value on first use and keeps it for as long as its owner lives. */
export function memoize<Owner extends object, T>(compute: (owner: Owner) => T): (owner: Owner) => T {
  const values = new WeakMap<Owner, T>();
  return (owner) => {
    if (!values.has(owner)) values.set(owner, compute(owner));
    return values.get(owner) as T;
  };
}

/** Like `memoize`, with one value per owner and key. */
export function memoizeByKey<Owner extends object, T>(
  compute: (owner: Owner, key: string) => T,
): (owner: Owner, key: string) => T {
  const getValues = memoize<Owner, Map<string, T>>(() => new Map());
  return (owner, key) => {
    const values = getValues(owner);
    if (!values.has(key)) values.set(key, compute(owner, key));
    return values.get(key) as T;
  };
}

/** By bisection, in a list where all that pass the test come last. The length if none does. */
export function findFirstIndexWhere<T>(items: readonly T[], test: (item: T) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (test(items[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Like `Math.min`, for a list too long to spread. */
export function findLeast(values: readonly number[]): number {
  return values.reduce((low, value) => Math.min(low, value), Number.POSITIVE_INFINITY);
}
