import { type Command, CommanderError } from "commander";
import { toPrintable } from "../report/terminal/text.js";
import { describeError, getErrorCode, InputError, Interrupted } from "../text/errors.js";

export const EXIT = { ok: 0, gateFailed: 1, badInput: 2, interrupted: 130 };

/** Everything but results goes to standard error, one line each. */
export function tell(program: string, message: string): void {
  process.stderr.write(`${program}: ${toPrintable(message)}\n`);
}

/** Runs a program, and turns whatever goes wrong into one line and an exit code. */
export async function runProgram(program: Command, addCommands: (program: Command) => void): Promise<void> {
  const name = program.name();
  // A reader that stops early, as `head` does, is not an error of ours.
  process.stdout.on("error", (error) => {
    if (getErrorCode(error) === "EPIPE") return;
    tell(name, `cannot write the output: ${describeError(error)}`);
    process.exitCode = EXIT.badInput;
  });
  // There is nowhere left to complain.
  process.stderr.on("error", () => undefined);
  process.on("SIGINT", () => process.exit(EXIT.interrupted));
  program.exitOverride().configureOutput({ outputError: (text) => tell(name, text.replace(/^error: /, "").trim()) });
  addCommands(program);

  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof Interrupted) {
      process.exitCode = EXIT.interrupted;
      return;
    }
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.badInput;
      return;
    }
    tell(name, error instanceof InputError ? error.message : `internal error: ${describeError(error)}`);
    process.exitCode = EXIT.badInput;
  }
}

/** For a command that starts children, which are ended on an exit but would outlive a signal. */
export function exitOnTermination(): void {
  for (const [signal, code] of Object.entries({ SIGTERM: 143, SIGHUP: 129 }))
    if (process.listenerCount(signal) === 0) process.on(signal, () => process.exit(code));
}
