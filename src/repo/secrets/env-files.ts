import { getName } from "../../system/paths.js";

/** `.env`, `.env.production` or `prod.env`, but not a template of one. */
export function isEnvFile(path: string): boolean {
  const name = getName(path);
  const isTemplate = /example|sample|template|tmpl|tpl|dist|defaults?|schema|vault|enc|\.(md|[cm]?[jt]s)$/i.test(name);
  return /^\.env([.-].+)?$|\.env$/.test(name) && !isTemplate;
}

/** The variants that frameworks load beside `.env`, and that commonly hold real values. */
export const ENV_VARIANTS = [".env.local", ".env.production"];
