// Public, like the report: add to it, never change it.
import type { CustomRule } from "./custom/types.js";

export interface CheckOptions {
  /** The folder to check. Defaults to the working directory. */
  dir?: string;
  /** Run only these: rule ids, rule names or dimensions. */
  only?: readonly string[];
  /** Leave these out. */
  skip?: readonly string[];
  /** A configuration file to use instead of the folder's own. */
  config?: string;
  /** A baseline file. The findings that it has are left out. */
  baseline?: string;
  /** Report only the findings that the changes since `base` cause. */
  changed?: boolean;
  /** A commit, branch or tag. Defaults to HEAD. */
  base?: string;
  /** Rules made with `defineRule`. */
  customRules?: readonly CustomRule[];
}
