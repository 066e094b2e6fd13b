/** The paths in `frozen` that `today` lacks or has changed. Objects may gain keys, and lists are sets that may grow. */
export function listLosses(frozen, today, path = "") {
  if (frozen === null || typeof frozen !== "object")
    return frozen === today ? [] : [`${path}: was ${JSON.stringify(frozen)}, is ${JSON.stringify(today)}`];
  if (today === null || typeof today !== "object") return [`${path}: is gone`];
  if (Array.isArray(frozen))
    return frozen.filter((item) => !today.includes(item)).map((item) => `${path}: lost ${item}`);
  return Object.entries(frozen).flatMap(([key, value]) => listLosses(value, today[key], `${path} ${key}`.trim()));
}
