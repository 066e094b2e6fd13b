import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

export const BUNDLE_OPTIONS = {
  bundle: true,
  platform: "node",
  target: "node20.17",
  // The main file of jsonc-parser loads its parts in a way that a bundler cannot follow.
  mainFields: ["module", "main"],
  logLevel: "warning",
};

export const AS_MODULE = {
  format: "esm",
  // Bundled CommonJS packages call require for Node's own modules.
  banner: {
    js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
  },
};

export async function importTypeScript(path) {
  const outfile = resolve("node_modules/.cache/agentlint-scripts", `${path}.mjs`);
  await build({ ...BUNDLE_OPTIONS, ...AS_MODULE, entryPoints: [path], outfile });
  return import(pathToFileURL(outfile).href);
}
