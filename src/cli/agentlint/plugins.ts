import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { validateCustomRule } from "../../engine/custom/coded-rules.js";
import type { CustomRule } from "../../engine/custom/types.js";
import { describeError, InputError } from "../../text/errors.js";

/** Node's own `import()`, which the launcher hands to the bundle. */
declare const importModule: (url: string) => Promise<{ default?: unknown }>;

/** A plugin is code, so it is loaded only when the command line names it. */
export async function loadPlugins(paths: readonly string[]): Promise<CustomRule[]> {
  const rules: CustomRule[] = [];
  for (const path of paths) {
    if (!existsSync(path)) throw new InputError(`there is no plugin at ${path}`);
    try {
      const { default: exported } = await importModule(pathToFileURL(resolve(path)).href);
      if (exported === undefined) throw new Error("its default export must be a rule or a list of rules");
      rules.push(...[exported].flat().map(validateCustomRule));
    } catch (error) {
      throw new InputError(`cannot load the plugin ${path}: ${describeError(error).split("\n")[0]}`);
    }
  }
  return rules;
}
