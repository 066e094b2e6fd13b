import { detectTerminal, fit, toPrintable } from "../report/terminal/text.js";

let isShown = false;

/** One line that rewrites itself, only on a terminal. "" clears it. */
export function showProgress(text: string): void {
  if (!process.stderr.isTTY || (text === "" && !isShown)) return;
  isShown = text !== "";
  process.stderr.write(`\r\u001b[K${fit(toPrintable(text), detectTerminal(process.stderr).width - 1)}`);
}
