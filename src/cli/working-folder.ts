import { attempt } from "../text/errors.js";

/** Where the paths of a command line start. If it has been deleted, absolute paths still work. */
export const WORKING_FOLDER = attempt(() => process.cwd()) ?? ".";
