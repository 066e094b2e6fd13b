import { toInertJson } from "../data/json-value.js";
import { maskSecrets } from "../repo/secrets/credentials.js";

/** One check's verdict on a text, with Pincenez's keys. */
export interface Grade {
  id: string;
  check: string;
  /** Null when there is no verdict, and `error` then says why. */
  pass: boolean | null;
  evidence?: string;
  error?: string;
}

/** A JSON string is a YAML one. */
function quote(text: string): string {
  return toInertJson(maskSecrets(text));
}

/** An item of the `checks` list. */
export function renderGradeYaml({ id, check, pass, evidence, error }: Grade): string {
  const isPlain = /^[a-z][\w-]*$/i.test(id) && !/^(y|n|yes|no|on|off|true|false|null)$/i.test(id);
  const lines = [
    `  - id: ${isPlain ? id : quote(id)}`,
    `    check: ${quote(check)}`,
    `    pass: ${pass}`,
    error === undefined ? `    evidence: ${quote(evidence ?? "")}` : `    error: ${quote(error)}`,
  ];
  return `${lines.join("\n")}\n`;
}
