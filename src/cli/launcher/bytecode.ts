import { statSync } from "node:fs";

/**
 * Bytecode points into the snapshot of the Node binary that compiled it. V8 checks only its own version, so it accepts
 * that of another Node release and then crashes. The file's name therefore says which binary it is for.
 */
export function getBytecodePath(bundle: string): string {
  return `${bundle}.${[process.version, process.platform, process.arch, statSync(process.execPath).size].join("-")}.bytecode`;
}
