// The real tools are large and only these tests need them, so they go to a cache of their own, on demand.
import { execSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

const DEPENDENCIES = {
  "rust-just": "1.59.0",
  npm: "11.19.1",
  pnpm: "12.29.0",
  yarn: "1.22.22",
  berry: "npm:@yarnpkg/cli-dist@4.18.1",
  bun: "1.5.0",
};

export default function install({ provide }) {
  const folder = resolve("node_modules/.cache/tools");
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/package.json`, JSON.stringify({ private: true, dependencies: DEPENDENCIES }));
  execSync("npm install --no-audit --no-fund --ignore-scripts=false", { cwd: folder, stdio: "inherit" });
  provide("toolModules", `${folder}/node_modules`);
}
