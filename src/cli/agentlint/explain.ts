import { RULES } from "../../../rules/index.js";
import { findRule } from "../../engine/selection.js";
import { renderRule, renderRuleList } from "../../report/terminal/explanation.js";
import { terminalOf } from "../../report/terminal/text.js";

export function explainCommand(id: string | undefined): void {
  const terminal = terminalOf(process.stdout);
  process.stdout.write(id === undefined ? renderRuleList(RULES, terminal) : renderRule(findRule(RULES, id), terminal));
}
