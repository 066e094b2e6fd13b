// Runs one of the TypeScript scripts in this folder: node scripts/run.js NAME [ARGS]
import { importTypeScript } from "./build/options.js";

const [name] = process.argv.splice(2, 1);
await importTypeScript(`scripts/${name}.ts`);
