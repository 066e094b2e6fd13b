import { toPrintable, wrapHanging } from "../report/terminal/text.js";
import { shorten } from "../text/wording.js";
import type { Answers, GapAnswer } from "./answers.js";
import type { Prompter } from "./prompter.js";
import { Review } from "./review.js";
import type { Survey } from "./survey.js";
import { askSpecific, askStatements, completeTask } from "./task-questions.js";

const CHOICES = {
  projectType: [
    "What type of project is this?",
    "CLI tool",
    "Web API",
    "Library",
    "Full-stack",
    "Front end",
    "Mobile or desktop app",
  ],
  useCase: ["Who is it for?", "Internal tool", "Public product", "Library or SDK", "Learning or experiment"],
  testing: [
    "How much testing is expected?",
    "Unit",
    "Unit and integration",
    "Unit, integration and end-to-end",
    "Minimal or none",
  ],
  auth: ["Does it need authentication?", "None", "Passwords or API keys", "OAuth or single sign-on"],
  priority: ["What comes first?", "A minimal version", "The full feature set"],
};

/** Asks for each answer that is missing, and stores it at once, so that an interrupted interview loses none. */
export class Interview {
  constructor(
    private readonly prompter: Prompter,
    private readonly found: Survey,
    private readonly answers: Answers,
  ) {}

  async run(): Promise<void> {
    this.#introduce();
    // A PRD has already said what kind of project this is.
    if (this.answers.from === undefined) await this.#askProject();
    await this.#askScope();
    await this.#askTasks();
    await this.#askGaps();
    await this.review();
  }

  review(): Promise<void> {
    return new Review(this.prompter, this.found, this.answers.tasks ?? [], this.#hasGates).run();
  }

  get #hasGates(): boolean {
    return (this.answers.gates ?? []).length > 0;
  }

  #introduce(): void {
    const { stack, gates, background, gaps } = this.found;
    const facts = [
      ["Stack", stack],
      ["Commands", gates.join(", ")],
      ["Background", background.map(({ path }) => path).join(", ")],
      ["Analysis", gaps.length > 0 ? `${gaps.length} to review` : ""],
    ];
    const lines = facts.flatMap(([name = "", text]) =>
      text ? wrapHanging(`  ${name.padEnd(12)}`, 14, text, this.prompter.terminal.width) : [],
    );
    if (lines.length > 0)
      this.prompter.say(this.prompter.terminal.colors.bold("Found in this repository"), ...lines, "");
    this.prompter.say(this.prompter.terminal.colors.dim("Ctrl-C keeps a draft, which the next run offers to resume."));
  }

  async #pick(topic: keyof typeof CHOICES, preferred?: string): Promise<string> {
    const [message = "", ...choices] = CHOICES[topic];
    const answer = await this.prompter.choose(
      message,
      [...choices.map((choice) => [choice, choice] as const), ["", "Something else"]],
      preferred,
    );
    return answer || askSpecific(this.prompter, "What, in a few words?", { isRequired: true });
  }

  async #askProject(): Promise<void> {
    const { answers, found, prompter } = this;
    answers.projectType ??= await this.#pick("projectType", found.projectType);
    answers.stack ??= await prompter.askText("Language and framework", { default: found.stack });
    answers.useCase ??= await this.#pick("useCase");
    answers.testing ??= await this.#pick("testing", found.testing);
    answers.integrations ??= (await prompter.askText("Services or APIs that it talks to, with commas (Enter for none)"))
      .split(/\s*,\s*/)
      .filter(Boolean);
    answers.auth ??= await this.#pick("auth");
    answers.priority ??= await this.#pick("priority");
  }

  async #askScope(): Promise<void> {
    const { answers, found, prompter } = this;
    answers.goal ??= await askSpecific(prompter, "Goal: in one sentence, what is true once this is done?", {
      isRequired: true,
    });
    answers.name ??= await prompter.askText("A short name for the spec", {
      default: shorten(answers.goal, 50).replace(/[.…]$/, ""),
    });
    answers.nonGoals ??= await prompter.askList("A non-goal: something that the agent must not build");
    answers.editBoundary ??= (
      await prompter.askText("Paths or globs that it may edit, with commas (Enter for anywhere)")
    )
      .split(/\s*,\s*(?![^{]*\})/)
      .filter(Boolean);
    if (answers.gates) return;
    const usesFound =
      found.gates.length > 0 && (await prompter.confirm(`Must every task pass ${found.gates.join(", ")}?`, true));
    answers.gates = usesFound ? found.gates : await prompter.askList("A command that every task must pass");
  }

  async #askTasks(): Promise<void> {
    const { answers, found, prompter } = this;
    answers.tasks ??= [];
    for (const [index, task] of answers.tasks.entries()) {
      if (task.deliverables && task.verify !== undefined && task.size) continue;
      prompter.showHeading(`Task ${index + 1}: ${task.title}`);
      await completeTask(prompter, found, task, this.#hasGates);
    }
    while (!answers.hasAllTasks) {
      const isFirst = answers.tasks.length === 0;
      prompter.showHeading(`Task ${answers.tasks.length + 1}`);
      const task = {
        title: await askSpecific(prompter, isFirst ? "Title" : "Title (Enter if there are no more)", {
          isRequired: isFirst,
        }),
      };
      answers.hasAllTasks = task.title === "";
      if (answers.hasAllTasks) break;
      answers.tasks.push(task);
      await completeTask(prompter, found, task, this.#hasGates);
    }
    answers.criteria ??= await askStatements(
      prompter,
      "A criterion for the whole, as WHEN …, THEN … (Enter to skip)",
      false,
    );
  }

  async #askGaps(): Promise<void> {
    const { answers, found, prompter } = this;
    answers.gaps ??= [];
    for (const gap of found.gaps.filter((text) => !answers.gaps?.some((decided) => decided.gap === text))) {
      prompter.showHeading("A gap from the analysis");
      prompter.say(...wrapHanging("  ", 2, toPrintable(gap), prompter.terminal.width));
      const action = await prompter.choose<GapAnswer["action"]>("What should happen?", [
        ["revise", "Revise the spec with a criterion"],
        ["task", "Make it a task"],
        ["accept", "Accept it as it is"],
      ]);
      const message = { revise: "The criterion, as WHEN …, THEN …", task: "Title", accept: "Why is that acceptable?" }[
        action
      ];
      const text = await askSpecific(prompter, message, {
        isRequired: true,
        default: action === "task" ? shorten(gap, 70) : undefined,
      });
      answers.gaps.push({ gap, action, text });
      if (action !== "task") continue;
      const task = { title: text };
      answers.tasks?.push(task);
      await completeTask(prompter, found, task, this.#hasGates);
    }
  }
}
