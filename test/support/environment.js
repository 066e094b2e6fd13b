// Keeps every test away from the real home folder and the user's git settings.
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll } from "vitest";

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "agentlint-test-")));

Object.assign(process.env, {
  AGENTLINT_TEST_SCRATCH: scratch,
  HOME: scratch,
  USERPROFILE: scratch,
  XDG_CONFIG_HOME: scratch,
  XDG_CACHE_HOME: join(scratch, ".cache"),
  CLAUDE_CONFIG_DIR: join(scratch, ".claude"),
  GIT_CONFIG_NOSYSTEM: "1",
});

const { FUZZ_SEED = 20261218, FUZZ_RUNS = 200 } = process.env;
fc.configureGlobal({ seed: Number(FUZZ_SEED), numRuns: Number(FUZZ_RUNS) });

afterAll(() => rmSync(scratch, { recursive: true, force: true }));
