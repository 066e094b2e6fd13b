import { chmodSync, existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { folder } from "./repository.js";

const SCRIPT = fileURLToPath(new URL("stand-in-agent.cjs", import.meta.url));
const IS_WINDOWS = process.platform === "win32";
const GIT = process.env.PATH.split(delimiter)
  .map((entry) => join(entry, IS_WINDOWS ? "git.exe" : "git"))
  .find(existsSync);

/**
 * Programs that answer by a script, for each name a list of steps. The PATH of `env` holds them and git alone,
 * so that no real agent can be started.
 */
export function standIns(script = {}, bin = folder()) {
  const home = folder({ "script.json": script });
  for (const name of Object.keys(script)) {
    const command = [process.execPath, SCRIPT, home, name].map((word) => `"${word}"`).join(" ");
    if (IS_WINDOWS) writeFileSync(join(bin, `${name}.cmd`), `@${command} %*\r\n`);
    else writeFileSync(join(bin, name), `#!/bin/sh\nexec ${command} "$@"\n`);
    if (!IS_WINDOWS) chmodSync(join(bin, name), 0o755);
  }
  if (!IS_WINDOWS) symlinkSync(GIT, join(home, "git"));
  const log = join(home, "calls.jsonl");
  const events = () =>
    existsSync(log)
      ? readFileSync(log, "utf8")
          .split("\n")
          .slice(0, -1)
          .map((line) => JSON.parse(line))
      : [];
  return {
    bin,
    env: { PATH: [bin, IS_WINDOWS ? dirname(GIT) : home].join(delimiter), XDG_CACHE_HOME: join(home, "cache") },
    events,
    calls: () => events().filter(({ ended }) => !ended),
    release: (name) => writeFileSync(join(home, name), ""),
    asScript: (name) => `"${process.execPath}" "${SCRIPT}" "${home}" ${name}`,
  };
}

export function isAlive(pid) {
  try {
    process.kill(pid, 0);
    // An orphan that nothing has reaped yet still takes signals.
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}
