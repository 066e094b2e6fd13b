import { existsSync, readFileSync } from "node:fs";
import { parseAgainst } from "../../data/schema.js";
import {
  DEFAULT_ROLES,
  type Pattern,
  type Preset,
  renderFlow,
  renderPresetText,
  takes,
} from "../../plan/hats/patterns.js";
import { toPrintable } from "../../report/terminal/text.js";
import { requireInside } from "../../system/folders.js";
import { readSourceOrRefuse } from "../../system/read-text.js";
import { writeText } from "../../system/write-text.js";
import { InputError } from "../../text/errors.js";
import { toKebabCase } from "../../text/wording.js";
import { Prompter } from "../../wizard/prompter.js";
import { WORKING_FOLDER } from "../working-folder.js";

type Answers = Partial<Preset> & Pick<Preset, "name" | "pattern">;

async function interview(): Promise<Answers> {
  if (!process.stdin.isTTY) throw new InputError("there is no terminal to ask on; give --answers FILE");
  const ask = new Prompter({ input: process.stdin, output: process.stderr });
  const requireAnswer = (answer: string): string | undefined =>
    toKebabCase(answer) === "" ? "An answer is needed here." : undefined;
  const name = await ask.askText("A short name for the preset", { reject: requireAnswer });
  const description = await ask.askText("What is it for?", { reject: requireAnswer });
  const pattern = await ask.choose<Pattern>("How do the hats work together?", [
    ["pipeline", "Pipeline: each hands on to the next"],
    ["critic-actor", "Critic-actor: one works, one sends it back until it is right"],
    ["supervisor-worker", "Supervisor-worker: one hands out the pieces"],
    ["scientific", "Scientific: observe, theorise, test, fix"],
  ]);
  const split = (answer: string): string[] =>
    answer
      .split(",")
      .map((role) => role.trim())
      .filter(Boolean);
  const roles = await ask.askText("The hats, in order, with commas", {
    default: DEFAULT_ROLES[pattern].join(", "),
    reject: (answer) => explainUnfitRoles(pattern, split(answer)),
  });
  const hats: Preset["hats"] = [];
  for (const role of split(roles)) hats.push({ name: role, instructions: await ask.askText(`What does ${role} do?`) });
  return { name, description, pattern, hats };
}

function explainUnfitRoles(pattern: Pattern, roles: string[]): string | undefined {
  if (!takes(pattern, roles.length))
    return `${pattern} needs ${takes(pattern, 9) ? "at least 2" : DEFAULT_ROLES[pattern].length} hats`;
  const ids = roles.map((role) => toKebabCase(role));
  return ids.includes("") || new Set(ids).size < ids.length ? "each hat needs a name of its own" : undefined;
}

export async function runHats({
  answers: file,
  output,
  force,
}: {
  answers?: string;
  output?: string;
  force?: boolean;
}): Promise<void> {
  const answers =
    file === undefined
      ? await interview()
      : parseAgainst<Answers>(readSourceOrRefuse(WORKING_FOLDER, file, "answers file"), "hatsAnswers").value;
  const preset: Preset = {
    description: answers.name,
    maxIterations: 50,
    hats: DEFAULT_ROLES[answers.pattern].map((name) => ({ name })),
    ...answers,
  };
  const objection = explainUnfitRoles(
    preset.pattern,
    preset.hats.map(({ name }) => name),
  );
  if (objection) throw new InputError(objection);
  const [path, text] = [output ?? `presets/${toKebabCase(preset.name) || "preset"}.yml`, renderPresetText(preset)];
  if (existsSync(path) && !force && readFileSync(path, "utf8") !== text)
    throw new InputError(`${path} exists; --force replaces it`);
  writeText(WORKING_FOLDER, requireInside(WORKING_FOLDER, path), text);
  process.stdout.write(`${[...renderFlow(preset), "", `Wrote ${path}`].map(toPrintable).join("\n")}\n`);
}
