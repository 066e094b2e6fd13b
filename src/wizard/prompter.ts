import { checkbox, confirm, input, select } from "@inquirer/prompts";
import { detectTerminal, type Terminal, toPrintable } from "../report/terminal/text.js";
import { Interrupted } from "../text/errors.js";

export interface Streams {
  input: NodeJS.ReadableStream;
  output: NodeJS.WritableStream;
}

export interface TextOptions {
  default?: string;
  /** Why an answer will not do, or undefined if it will. */
  reject?: (answer: string) => string | undefined;
}

/** The questions that an interview can ask. Ctrl-C in any of them throws `Interrupted`. */
export class Prompter {
  readonly terminal: Terminal;

  constructor(private readonly streams: Streams) {
    this.terminal = detectTerminal(streams.output as NodeJS.WriteStream);
  }

  say(...lines: string[]): void {
    this.streams.output.write(lines.map((line) => `${line}\n`).join(""));
  }

  showHeading(title: string): void {
    this.say("", this.terminal.colors.bold(toPrintable(title)));
  }

  async askText(message: string, options: TextOptions = {}): Promise<string> {
    const validate = (answer: string): string | true => options.reject?.(answer.trim()) ?? true;
    return (
      await this.#ask(
        input({ message: toPrintable(message), default: options.default || undefined, validate }, this.streams),
      )
    ).trim();
  }

  /** Asks again and again, until an empty answer. */
  async askList(message: string): Promise<string[]> {
    const answers: string[] = [];
    for (
      let answer = await this.askText(`${message} (Enter to skip)`);
      answer !== "";
      answer = await this.askText("Another (Enter to finish)")
    )
      answers.push(answer);
    return answers;
  }

  choose<Value>(
    message: string,
    choices: readonly (readonly [value: Value, name: string])[],
    preferred?: Value,
  ): Promise<Value> {
    const listed = choices.map(([value, name]) => ({ value, name: toPrintable(name) }));
    return this.#ask(
      select(
        { message: toPrintable(message), choices: listed, default: preferred, pageSize: 12, loop: false },
        this.streams,
      ),
    );
  }

  chooseMany<Value>(message: string, choices: readonly (readonly [value: Value, name: string])[]): Promise<Value[]> {
    const listed = choices.map(([value, name]) => ({
      value,
      name: toPrintable(name),
      short: String(value),
      checked: true,
    }));
    return this.#ask(checkbox({ message, choices: listed, pageSize: 15, loop: false }, this.streams));
  }

  confirm(message: string, preferred: boolean): Promise<boolean> {
    return this.#ask(confirm({ message: toPrintable(message), default: preferred }, this.streams));
  }

  async #ask<Answer>(prompt: Promise<Answer>): Promise<Answer> {
    try {
      return await prompt;
    } catch (error) {
      throw error instanceof Error && error.name === "ExitPromptError" ? new Interrupted() : error;
    }
  }
}
