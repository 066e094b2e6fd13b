/** A quick reader has met syntax that it leaves to the full parser. */
export class Unusual extends Error {}

export function tryQuickThenFull<T>(quick: () => T, full: () => T): T {
  try {
    return quick();
  } catch (error) {
    if (error instanceof Unusual) return full();
    throw error;
  }
}
