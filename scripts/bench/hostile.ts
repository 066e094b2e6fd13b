import { HOSTILE_CASES, plant, SMALL_HEAP } from "./hostile-cases.js";
import { buildOwnRun, createScratchFolder, execute, hold } from "./measure.js";

export function benchHostile(): void {
  for (const [index, [name, make]] of Object.entries(HOSTILE_CASES).entries()) {
    const hostile = make();
    if (hostile.needsPosix && process.platform === "win32") continue;
    const cwd = createScratchFolder(`hostile-${index}`);
    plant(cwd, hostile);
    const [program, ...args] = hostile.command ?? ["agentlint", "check"];
    const start = performance.now();
    execute({ args: [SMALL_HEAP, ...buildOwnRun(program, args).args], cwd, highestExit: hostile.exitCode });
    hold(name, performance.now() - start, { atMost: 5000 }, " ms");
  }
}
