import { RULES } from "../../../rules/index.js";
import { findRule } from "../../engine/selection.js";
import { renderRule, renderRuleList } from "../../report/terminal/explanation.js";
import { detectTerminal } from "../../report/terminal/text.js";

export function runExplain(id: string | undefined): void {
  const terminal = detectTerminal(process.stdout);
  process.stdout.write(id === undefined ? renderRuleList(RULES, terminal) : renderRule(findRule(RULES, id), terminal));
}
