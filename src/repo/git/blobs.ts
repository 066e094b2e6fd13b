import { runGit } from "./run-git.js";

/** The content of each object, in one process. Undefined where git lacks it. */
export async function readBlobs(root: string, objects: readonly string[]): Promise<(Buffer | undefined)[]> {
  if (objects.length === 0) return [];
  const input = objects.map((object) => `${object}\n`).join("");
  const { stdout } = await runGit(root, ["cat-file", "--batch"], { input, encoding: "latin1" });
  let at = 0;
  return objects.map(() => {
    const start = stdout.indexOf("\n", at) + 1;
    const size = Number(stdout.slice(at, start).split(" ")[2]);
    const bytes = Number.isNaN(size) ? undefined : Buffer.from(stdout.slice(start, start + size), "latin1");
    at = bytes ? start + size + 1 : start;
    return bytes;
  });
}
