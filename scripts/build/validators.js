import { Ajv } from "ajv";
import standaloneCode from "ajv/dist/standalone/index.js";
import { importTypeScript } from "./options.js";

const { AJV_OPTIONS, SCHEMAS } = await importTypeScript("src/data/validators.ts");
const ajv = new Ajv({ ...AJV_OPTIONS, code: { source: true } });
const generated = standaloneCode(ajv, Object.fromEntries(Object.keys(SCHEMAS).map((name) => [name, name])));

/** Puts the compiled schemas in the place of ajv's compiler. */
export const compiledValidators = {
  name: "compiled-validators",
  setup(build) {
    build.onLoad({ filter: /src[\\/]data[\\/]validators\.ts$/ }, () => ({
      contents: `const compiled = {}; ((exports) => {${generated}})(compiled); export const getValidator = (name) => compiled[name];`,
    }));
  },
};
