import type { FixPlanItem } from "../../engine/types.js";
import { shorten } from "../../text/wording.js";
import { getPlanLabel } from "../project.js";
import { getSeverityColor } from "./finding.js";
import { type Terminal, wrapHanging } from "./text.js";

const MOST_FIRST_STEPS = 5;
const LONGEST_ACTION = 160;
const ACTION_COLUMN = 21;

function renderItem(item: FixPlanItem, { colors, width }: Terminal): string[] {
  const label = getSeverityColor(colors, item.severity ?? "note")(getPlanLabel(item).padEnd(8));
  const points = colors.green(`+${item.points.toFixed(1)}`.padStart(5));
  const prefix = `  ${points}  ${`${item.rule} `.padEnd(4)}${label}`;
  return wrapHanging(prefix, Math.max(ACTION_COLUMN, item.rule.length + 18), item.action, width);
}

function renderHeading(title: string, { colors }: Terminal): string {
  return `${colors.bold(title)} ${colors.dim("(points gained)")}`;
}

/** The start of the plan, in at most `room` lines. The first item is always there. */
export function renderFirstSteps(
  plan: readonly FixPlanItem[],
  room: number,
  terminal: Terminal,
  title = "Fix plan",
): string[] {
  if (plan.length === 0) return [];
  const items = plan
    .slice(0, MOST_FIRST_STEPS)
    .map((item) => renderItem({ ...item, action: shorten(item.action, LONGEST_ACTION) }, terminal));
  // The heading and the count of the rest take a line each.
  while (items.length > 1 && items.flat().length + 2 > room) items.pop();
  const more = plan.length - items.length;
  return [
    renderHeading(title, terminal),
    ...items.flat(),
    ...(more > 0 ? [terminal.colors.dim(`  … and ${more} more`)] : []),
  ];
}

/** Every item, and then the first ones again if they would have scrolled away. */
export function renderWholePlan(plan: readonly FixPlanItem[], room: number, terminal: Terminal): string[][] {
  if (plan.length === 0) return [];
  const whole = [renderHeading("Fix plan", terminal), ...plan.flatMap((item) => renderItem(item, terminal))];
  return whole.length <= room ? [whole] : [whole, renderFirstSteps(plan, room, terminal, "Do first")];
}
