// Bundles the commands and the library into dist/, and writes the library's types.
import { chmodSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { build } from "esbuild";
import { renderLicences } from "./build/notices.js";
import { AS_MODULE, BUNDLE_OPTIONS, importTypeScript } from "./build/options.js";
import { keepOnlyCommand, lazyParts, PARTS } from "./build/parts.js";
import { writeTypes } from "./build/types.js";
import { compiledValidators } from "./build/validators.js";

const PROGRAMS = ["agentlint", "spec", "action"];
const { SLIM_BUNDLES } = await importTypeScript("src/cli/launcher/bundles.ts");
const { getBytecodePath } = await importTypeScript("src/cli/launcher/bytecode.ts");
const { tuneV8 } = await importTypeScript("src/cli/launcher/v8-flags.ts");
const inputs = [];

tuneV8();

async function bundle({ plugins = [], ...options }) {
  const all = { ...BUNDLE_OPTIONS, minify: true, metafile: true, write: false, ...options };
  const { metafile, outputFiles } = await build({ ...all, plugins: [...plugins, compiledValidators] });
  inputs.push(...Object.keys(metafile.inputs));
  return outputFiles[0].text;
}

/** The bytecode of every function in a bundle, including those that V8 would compile only on first use. */
function compile(source, filename) {
  setFlagsFromString("--no-lazy");
  const script = new Script(source, { filename });
  // V8 accepts bytecode only under the flags that were set when it was written.
  setFlagsFromString("--lazy");
  return script.createCachedData();
}

/** A script that src/cli/launcher/main.ts can load. */
async function writeBundle(name, entry, ...plugins) {
  const code = await bundle({ ...entry, format: "cjs", plugins: [lazyParts, ...plugins] });
  // Plain ASCII loads several times faster. Only regular expressions still hold anything else.
  const escapeCharacter = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const source = `(function (require, module, loadBundle, importModule) {\n${code.replace(/[\u0080-\uffff]/g, escapeCharacter)}})`;
  writeFileSync(`dist/bundles/${name}.js`, source);
  writeFileSync(getBytecodePath(`dist/bundles/${name}.js`), compile(source, `bundles/${name}.js`));
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist/bundles", { recursive: true });
writeFileSync("dist/index.js", await bundle({ ...AS_MODULE, entryPoints: ["src/index.ts"] }));

const getEntry = (program) => ({ entryPoints: [`src/cli/${program}/main.ts`] });
const launcher = await bundle({ ...getEntry("launcher"), format: "cjs", minify: false });
for (const program of PROGRAMS) {
  await writeBundle(program, getEntry(program));
  writeFileSync(`dist/${program}.cjs`, `#!/usr/bin/env node\n${launcher}`);
  chmodSync(`dist/${program}.cjs`, 0o755);
}
for (const { program, name, keeps } of SLIM_BUNDLES)
  await writeBundle(`${program}-${name}`, getEntry(program), keepOnlyCommand(keeps));
for (const [name, { from, functions }] of Object.entries(PARTS))
  await writeBundle(name, {
    stdin: { contents: `export { ${functions} } from "${from}";`, resolveDir: process.cwd() },
  });
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", renderLicences(inputs));
writeTypes();
