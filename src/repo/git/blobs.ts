import { runGit } from "./run-git.js";

/** The answers of `git cat-file --batch`, in the order of the questions. There is no content where git lacks the object. */
function splitAnswers(output: Buffer): { object: string; content?: Buffer }[] {
  const answers = [];
  for (let at = 0; at < output.length; ) {
    const start = output.indexOf("\n", at) + 1 || output.length;
    const [, object = "", size] = /^(\w+) \w+ (\d+)\n$/.exec(output.toString("latin1", at, start)) ?? [];
    answers.push({ object, content: size === undefined ? undefined : output.subarray(start, start + Number(size)) });
    at = size === undefined ? start : start + Number(size) + 1;
  }
  return answers;
}

export function parseBlobs(output: Buffer): Map<string, Buffer> {
  return new Map(splitAnswers(output).flatMap(({ object, content }) => (content ? [[object, content]] : [])));
}

/** The content of each object, in one process. Undefined where git lacks it. */
export async function readBlobs(root: string, objects: readonly string[]): Promise<(Buffer | undefined)[]> {
  if (objects.length === 0) return [];
  const input = objects.map((object) => `${object}\n`).join("");
  const { stdout } = await runGit(root, ["cat-file", "--batch"], { input, encoding: "latin1" });
  const answers = splitAnswers(Buffer.from(stdout, "latin1"));
  return objects.map((_, index) => answers[index]?.content);
}
