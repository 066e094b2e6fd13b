// From answers to a plan, and from a PRD to the answers that it already gives.
import { toCommandGate } from "../plan/gates.js";
import { sortByDependencies } from "../plan/graph.js";
import { createIdSequence, STORY_IDS } from "../plan/ids.js";
import { createPlan, createTask, type Plan, type Task } from "../plan/model.js";
import type { Notices } from "../plan/notices.js";
import { applyGates } from "../plan/store/prepare.js";
import { findVagueWords } from "../plan/vagueness.js";
import { estimateSize } from "../plan/words.js";
import { InputError } from "../text/errors.js";
import { joinParagraphs, shorten } from "../text/wording.js";
import type { Answers, TaskAnswers } from "./answers.js";
import type { Survey } from "./survey.js";

/** Longer background is left in its file, for the agent to read there. */
const MOST_BACKGROUND = 4000;

export function toAnswers(plan: Plan, isUnordered: boolean): Answers {
  const keepIfFilled = <T extends string | string[]>(value: T): T | undefined => (value.length > 0 ? value : undefined);
  const gates = keepIfFilled(
    plan.gates.filter(({ isCommand, uiOnly }) => isCommand && !uiOnly).map(({ text }) => text),
  );
  const tasks = plan.tasks.map(
    ({ id, title, criteria, verify, size, dependsOn }): TaskAnswers => ({
      id,
      title,
      deliverables: keepIfFilled(criteria),
      verify: verify || (gates && ""),
      size: size ?? (criteria.length > 0 ? estimateSize(criteria) : undefined),
      dependsOn: isUnordered ? undefined : dependsOn,
    }),
  );
  return {
    name: plan.name,
    goal: keepIfFilled(plan.goal),
    nonGoals: keepIfFilled(plan.nonGoals),
    editBoundary: keepIfFilled(plan.editBoundary),
    gates,
    criteria: plan.criteria,
    tasks,
    hasAllTasks: true,
  };
}

/** Fills in what an interview would have offered, for a run that asks nothing. */
export function addDefaults(answers: Answers, found: Survey, notices: Notices): Answers {
  const goal = answers.goal ?? answers.name;
  if (!goal)
    throw new InputError("say what is to be built: give a description, --from a PRD, or --answers with a goal");
  if (!answers.tasks?.length)
    notices.warn("no tasks were given, so the whole goal is one task; add more with `spec add`");
  const gaps = found.gaps.map(
    (gap) =>
      answers.gaps?.find((decided) => gap.toLowerCase().includes(decided.gap.toLowerCase())) ?? {
        gap,
        action: "accept" as const,
      },
  );
  const open = gaps.filter((gap) => !answers.gaps?.includes(gap)).length;
  if (open > 0)
    notices.warn(
      `${open} of the analysis's gaps had no answer, and ${open === 1 ? "is" : "are"} listed in the notes as not reviewed`,
    );

  const decided = [...new Set([...gaps, ...(answers.gaps ?? [])])];
  const tasks: TaskAnswers[] = [
    ...(answers.tasks?.length ? answers.tasks : [{ title: shorten(goal, 100), deliverables: [goal] }]),
  ];
  for (const { gap, action, text = gap } of decided)
    if (action === "task" && !tasks.some(({ title }) => title === text))
      tasks.push({ title: text, deliverables: [gap] });
  for (const { title, deliverables = [] } of tasks) {
    for (const vague of deliverables.map(findVagueWords).filter(Boolean))
      notices.warn(`"${vague}" in "${title}" cannot be checked; say what someone would see`);
  }
  const gates = answers.gates ?? found.gates;
  if (gates.length === 0 && tasks.some(({ verify }) => !verify))
    notices.warn(
      "no quality gates were found in this repository, so some tasks have no Verify command; give one with --gate",
    );
  const { stack, projectType, testing } = found;
  return {
    stack,
    projectType,
    testing,
    ...answers,
    name: answers.name ?? shorten(goal, 60).replace(/[.…]$/, ""),
    goal,
    gates,
    tasks,
    gaps: decided,
  };
}

function buildTasks(answered: readonly TaskAnswers[], original: readonly Task[]): Task[] {
  const next = createIdSequence(
    STORY_IDS,
    answered.map(({ id }) => id ?? ""),
  );
  const ids = answered.map(({ id }) => id ?? next());
  const byId = new Map(original.map((task) => [task.id, task]));
  // V2 numbers its tasks by position, so people write T002 as well as 2.
  const resolve = (written: string): string =>
    ids.includes(written) ? written : (ids[Number(/^T?(\d+)$/.exec(written)?.[1]) - 1] ?? written);
  return answered.map(({ id, title, deliverables = [], verify = "", size, dependsOn }, index) =>
    createTask({
      ...(byId.get(id ?? "") ?? { hasGeneratedId: id === undefined }),
      id: ids[index] ?? "",
      title,
      criteria: deliverables,
      verify,
      size: size ?? estimateSize(deliverables),
      dependsOn: dependsOn?.map(resolve) ?? ids.slice(Math.max(0, index - 1), index),
    }),
  );
}

function summariseAnswers(answers: Answers): string {
  const { projectType, stack, useCase, testing, integrations, auth, priority, from, gaps = [] } = answers;
  const facts = Object.entries({
    "Source PRD": from,
    "Project type": projectType,
    Stack: stack,
    "Use case": useCase,
    Testing: testing,
    Integrations: integrations && (integrations.join(", ") || "none"),
    Authentication: auth,
    Priority: priority,
    "Quality gates": answers.gates?.map((gate) => `\`${gate}\``).join(", ") || "none",
  });
  const decisions = gaps.map(
    ({ gap, action, text }) =>
      `- ${gap} → ${{ revise: "revised", task: "made a task", accept: text ? "accepted" : "not reviewed" }[action]}${text ? `: ${text}` : ""}`,
  );
  return joinParagraphs(
    decisions.length > 0 && `### Gaps from the analysis\n${decisions.join("\n")}`,
    `### Interview Summary\n${facts.flatMap(([name, value]) => (value ? `- ${name}: ${value}` : [])).join("\n")}`,
  );
}

/** `base` is the PRD that the answers started from. */
export function buildPlan(answers: Answers, found: Survey, notices: Notices, base: Plan = createPlan({})): Plan {
  const background = found.background.map(({ title, path, text }) =>
    text.length <= MOST_BACKGROUND
      ? `${title}, from \`${path}\`:\n\n${text.replace(/^#+ +(.*)/gm, "**$1**")}`
      : `${title} are in \`${path}\`. Read that file before the first task.`,
  );
  const project = answers.stack && `${answers.projectType ?? "The project"}, built with ${answers.stack}.`;
  const revisions = (answers.gaps ?? []).flatMap(({ action, gap, text = gap }) => (action === "revise" ? text : []));
  const plan: Plan = {
    ...base,
    name: answers.name ?? "",
    goal: answers.goal ?? "",
    context: joinParagraphs(base.context, project, ...background),
    nonGoals: answers.nonGoals ?? [],
    editBoundary: answers.editBoundary ?? [],
    criteria: [...(answers.criteria ?? []), ...revisions],
    notes: joinParagraphs(base.notes, summariseAnswers(answers)),
    tasks: sortByDependencies(buildTasks(answers.tasks ?? [], base.tasks)),
  };
  return applyGates(plan, (answers.gates ?? []).map(toCommandGate), true, notices);
}
