// `check` on real repositories, against the least that such a tool could take, and against two other linters.
import { execSync } from "node:child_process";
import { join, resolve } from "node:path";
import { findRepositories } from "../../src/repo/git/find-repositories.js";
import {
  BARE_NODE,
  buildOwnRun,
  computeMedian,
  createScratchFolder,
  hold,
  measurePeak,
  measureTimes,
  type Run,
} from "./measure.js";

const PEERS = [
  {
    name: "claude-code-lint",
    version: "0.5.0",
    bin: "bin/claudelint",
    args: ["check-all", "--no-cache", "--no-config"],
  },
  { name: "@yawlabs/ctxlint", version: "0.14.1", bin: "dist/index.js", args: [] },
];

/** One peer takes minutes on a large repository. */
const PEER_CUT_OFF = 3000;

function installPeers(): string {
  const cwd = createScratchFolder("peers");
  const packages = PEERS.map(({ name, version }) => `${name}@${version}`).join(" ");
  execSync(`npm install --prefix . --ignore-scripts --no-audit --no-fund ${packages}`, { cwd, stdio: "pipe" });
  return join(cwd, "node_modules");
}

export function benchCheckouts(folder: string, withPeers: boolean): void {
  const peers = withPeers ? PEERS : [];
  const names = ["agentlint", ...peers.map(({ name }) => name)];
  const modules = withPeers ? installPeers() : "";
  console.log(`${"".padEnd(36)}${["floor", ...names].map((name) => name.padStart(18)).join("")}`);
  const rows = findRepositories(folder).map((name) => {
    const cwd = resolve(folder, name);
    const tools: Run[] = [
      buildOwnRun("agentlint", ["check"], cwd),
      ...peers.map((peer) => ({
        args: [join(modules, peer.name, peer.bin), ...peer.args],
        cwd,
        highestExit: 1,
        cutOff: PEER_CUT_OFF,
      })),
    ];
    const grep = { program: "git", args: ["grep", "-IlF", "AKIA"], cwd, highestExit: 1 };
    const [node = 0, search = 0, ...times] = measureTimes(BARE_NODE, grep, ...tools);
    const peaks = [BARE_NODE, ...tools].map(measurePeak);
    const all = [node + search, ...times];
    const cells = all.map((time, index) =>
      `${time.toFixed(0)} ms ${(peaks[index] ? peaks[index].toFixed(0) : "?").padStart(4)} MB`.padStart(18),
    );
    console.log(`${name.slice(0, 36).padEnd(36)}${cells.join("")}`);
    return { times: all, peaks };
  });

  const listRatios = (kind: "times" | "peaks", of: number, to: number): number[] =>
    rows.map((row) => (row[kind][of] ?? 0) / (row[kind][to] ?? 0));
  const getMedianTime = (index: number): number => computeMedian(rows.map(({ times }) => times[index] ?? 0));
  console.log(
    `Median times: ${["floor", ...names].map((name, index) => `${name} ${getMedianTime(index).toFixed(0)} ms`).join(", ")}`,
  );
  console.log(
    `Median peak memory against Node's own: ${names.map((name, index) => `${name} ${computeMedian(listRatios("peaks", index + 1, 0)).toFixed(2)}x`).join(", ")}`,
  );
  hold("the median repository against its floor", computeMedian(listRatios("times", 1, 0)), { atMost: 4 });
  hold("the worst repository against its floor", Math.max(...listRatios("times", 1, 0)), { atMost: 10 });
  for (const [index, { name }] of peers.entries())
    hold(`${name} against us, on the median repository`, computeMedian(listRatios("times", index + 2, 1)), {
      atLeast: 1.5,
    });
}
