// The size review, in which tasks are edited, split and reordered.
import { POINTS_PER_ITERATION, SIZE_POINTS } from "../plan/model.js";
import { fit, toPrintable } from "../report/terminal/text.js";
import { sum } from "../text/collections.js";
import { count } from "../text/wording.js";
import type { TaskAnswers } from "./answers.js";
import type { Prompter } from "./prompter.js";
import type { Survey } from "./survey.js";
import { askSize, askSpecific, askStatements, askVerify, completeTask } from "./task-questions.js";

const ADVISED_TASKS = { least: 3, most: 10 };

export function describeEffort(tasks: readonly { size?: keyof typeof SIZE_POINTS | null }[]): string {
  const points = sum(tasks.map(({ size }) => SIZE_POINTS[size ?? "M"]));
  return `${count(points, "point")}, about ${count(Math.ceil(points / POINTS_PER_ITERATION), "iteration")} at ${POINTS_PER_ITERATION} points each`;
}

export class Review {
  constructor(
    private readonly prompter: Prompter,
    private readonly found: Survey,
    private readonly tasks: TaskAnswers[],
    private readonly hasGates: boolean,
  ) {}

  async run(): Promise<void> {
    const actions: [(() => Promise<void>) | undefined, string][] = [
      [undefined, "Looks good"],
      [() => this.#edit(), "Edit a task"],
      [() => this.#split(), "Split a task"],
      [() => this.#move(), "Reorder a task"],
      [() => this.#add(), "Add a task"],
      [() => this.#remove(), "Remove a task"],
    ];
    for (;;) {
      this.#show();
      const action = await this.prompter.choose(
        "Are the tasks and sizes right?",
        this.tasks.length > 1 ? actions : actions.filter(([, name]) => !/^Re/.test(name)),
      );
      if (!action) return;
      await action();
    }
  }

  #show(): void {
    const { tasks, prompter } = this;
    const rows = tasks.map(({ size = "M", title }, index) =>
      fit(`  ${String(index + 1).padStart(2)}  ${size}  ${toPrintable(title)}`, prompter.terminal.width - 1),
    );
    const isUsual = tasks.length >= ADVISED_TASKS.least && tasks.length <= ADVISED_TASKS.most;
    prompter.showHeading("Size review");
    prompter.say(
      ...rows,
      `  ${describeEffort(tasks)}.${isUsual ? "" : ` A spec works best with ${ADVISED_TASKS.least} to ${ADVISED_TASKS.most} tasks.`}`,
    );
  }

  #pick(message: string): Promise<TaskAnswers> {
    return this.prompter.choose(
      message,
      this.tasks.map((task, index) => [task, `${index + 1}. ${task.title}`]),
    );
  }

  async #edit(): Promise<void> {
    const { prompter } = this;
    const task = await this.#pick("Which task?");
    const part = await prompter.choose("What should change?", [
      ["size", "Size"],
      ["title", "Title"],
      ["deliverables", "Deliverables"],
      ["verify", "Verify command"],
    ]);
    if (part === "size") task.size = await askSize(prompter, task);
    else if (part === "title")
      task.title = await askSpecific(prompter, "Title", { isRequired: true, default: task.title });
    else if (part === "verify") task.verify = await askVerify(prompter, this.found, this.hasGates, task.verify);
    else {
      const kept: string[] = [];
      for (const deliverable of task.deliverables ?? [])
        kept.push(await askSpecific(prompter, "Deliverable (Tab edits, - removes)", { default: deliverable }));
      const left = kept.filter((text) => text !== "-");
      task.deliverables = [
        ...left,
        ...(await askStatements(
          prompter,
          left.length > 0 ? "Another (Enter to finish)" : "Deliverable",
          left.length === 0,
        )),
      ];
    }
  }

  async #split(): Promise<void> {
    const { prompter } = this;
    const first = await this.#pick("Which task?");
    const firstTitle = await askSpecific(prompter, "Title of the first part", {
      isRequired: true,
      default: first.title,
    });
    const title = await askSpecific(prompter, "Title of the second part", { isRequired: true });
    const parts: [string[], string[]] = [[], []];
    for (const deliverable of first.deliverables ?? [])
      parts[
        await prompter.choose<0 | 1>(deliverable, [
          [0, firstTitle],
          [1, title],
        ])
      ].push(deliverable);

    // What waited for the whole now waits for both parts.
    const second: TaskAnswers = {
      title,
      deliverables: parts[1].length > 0 ? parts[1] : undefined,
      ...(first.id && { id: `${first.id}b`, dependsOn: [first.id] }),
    };
    for (const { dependsOn } of this.tasks)
      if (first.id && second.id && dependsOn?.includes(first.id)) dependsOn.push(second.id);
    Object.assign(first, {
      title: firstTitle,
      deliverables: parts[0].length > 0 ? parts[0] : undefined,
      size: undefined,
    });
    this.tasks.splice(this.tasks.indexOf(first) + 1, 0, second);
    for (const part of [first, second]) {
      prompter.showHeading(part.title);
      await completeTask(prompter, this.found, part, this.hasGates);
    }
  }

  async #move(): Promise<void> {
    const task = await this.#pick("Which task?");
    const others = this.tasks.filter((other) => other !== task);
    const at = await this.prompter.choose("Where to?", [
      [0, "First"],
      ...others.map((other, index) => [index + 1, `After ${other.title}`] as const),
    ]);
    const moved = others.toSpliced(at, 0, task);
    const early = moved.find((other, index) =>
      moved.slice(index + 1).some(({ id }) => id && other.dependsOn?.includes(id)),
    );
    if (early)
      this.prompter.say(`  Not moved: "${toPrintable(early.title)}" would come before a task that it depends on.`);
    else this.tasks.splice(0, moved.length, ...moved);
  }

  async #add(): Promise<void> {
    const task = { title: await askSpecific(this.prompter, "Title", { isRequired: true }) };
    this.tasks.push(task);
    await completeTask(this.prompter, this.found, task, this.hasGates);
  }

  async #remove(): Promise<void> {
    const task = await this.#pick("Which task?");
    this.tasks.splice(this.tasks.indexOf(task), 1);
    for (const other of this.tasks.filter(({ dependsOn }) => task.id && dependsOn?.includes(task.id))) {
      other.dependsOn = [
        ...new Set([...(other.dependsOn ?? []).filter((id) => id !== task.id), ...(task.dependsOn ?? [])]),
      ];
    }
  }
}
