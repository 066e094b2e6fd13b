import { setFlagsFromString } from "node:v8";

/** Suits V8 to a short run. It accepts bytecode only under the flags that it was compiled with, so the build calls this too. */
export function tuneV8(): void {
  const major = Number.parseInt(process.versions.v8, 10);
  // V8 complains on standard error of a flag that it does not know.
  if (major > 13) return;
  const flags = [
    // Otherwise each regular expression is compiled twice.
    "--no-regexp-tier-up",
    // Few runs are long enough to repay the optimising compiler.
    ...(major === 11 ? ["--interrupt-budget=4000000"] : []),
  ];
  setFlagsFromString(flags.join(" "));
}
