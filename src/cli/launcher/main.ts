// The executable. It runs a bundle with the bytecode that the build compiled for it,
// which saves more time than any check takes on a small repository.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Script } from "node:vm";
import { SLIM_BUNDLES } from "./bundles.js";
import { getBytecodePath } from "./bytecode.js";
import { tuneV8 } from "./v8-flags.js";

const loaded = new Map<string, unknown>();

function readBytecode(bundle: string): Buffer | undefined {
  try {
    return readFileSync(getBytecodePath(bundle));
  } catch {
    return undefined;
  }
}

function load(name: string): unknown {
  if (!loaded.has(name)) {
    const filename = join(__dirname, "bundles", `${name}.js`);
    const script = new Script(readFileSync(filename, "latin1"), {
      filename,
      cachedData: readBytecode(filename),
    });
    const module = { exports: {} };
    // A script compiled in this way has no `import()` of its own.
    script.runInThisContext()(require, module, load, (url: string) => import(url));
    loaded.set(name, module.exports);
  }
  return loaded.get(name);
}

const program = basename(__filename, ".cjs");
const slim = SLIM_BUNDLES.find(
  (bundle) => bundle.program === program && bundle.firstArguments.includes(process.argv[2] ?? ""),
);
// Node's own modules lose their bytecode once V8 is tuned, so those that the command will need are loaded first.
for (const name of ["child_process", "tty", ...(slim && slim.name !== "check" ? [] : ["crypto"])])
  require(`node:${name}`);
tuneV8();
load(slim ? `${program}-${slim.name}` : program);
