import { round } from "../../engine/scoring.js";
import { EXIT, tell } from "../run-program.js";

/** `least` is a share up to 1, as `pass_rate` is, and above that a percentage, as for `check`. */
export function holdToPassRate(rate: number, least: number): void {
  const share = least > 1 ? least / 100 : least;
  // The rate as it is printed counts too, so that 0.67 is not said to be below 0.67. Only no failure reaches 1.
  if (Math.max(rate, share < 1 ? round(rate, 2) : 0) >= share) return;
  tell("agentlint", `gate failed: the pass rate ${round(rate, 4)} is below ${share}`);
  process.exitCode = EXIT.gateFailed;
}
