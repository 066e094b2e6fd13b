// The four ways in which hats hand work to each other.
import { stringify } from "yaml";
import { toKebabCase } from "../../text/wording.js";

export const DEFAULT_ROLES = {
  pipeline: ["Planner", "Builder", "Reviewer"],
  "critic-actor": ["Actor", "Critic"],
  "supervisor-worker": ["Supervisor", "Backend worker", "Frontend worker"],
  scientific: ["Observer", "Theorist", "Experimenter", "Fixer"],
};
export type Pattern = keyof typeof DEFAULT_ROLES;

export interface Preset {
  name: string;
  pattern: Pattern;
  description: string;
  maxIterations: number;
  hats: { name: string; instructions?: string }[];
}

export interface Wiring {
  id: string;
  triggers: string[];
  /** Each event, with when to publish it. */
  publishes: [event: string, when: string][];
}

const START = "work.start";
const COMPLETE = "LOOP_COMPLETE";

/** Whether a pattern can be made of this many hats. */
export function takes(pattern: Pattern, hats: number): boolean {
  return pattern === "critic-actor" || pattern === "scientific" ? hats === DEFAULT_ROLES[pattern].length : hats >= 2;
}

function buildWiring({ pattern, hats }: Preset): Wiring[] {
  const ids = hats.map(({ name }) => toKebabCase(name));
  const [first = "", ...others] = ids;
  const done: [string, string] = [COMPLETE, "the whole task is done and its checks pass"];
  if (pattern === "supervisor-worker")
    return [
      {
        id: first,
        triggers: [START, "work.reported"],
        publishes: [
          ...others.map((id): [string, string] => [`${id}.assigned`, `the next piece of work is for ${id}`]),
          done,
        ],
      },
      ...others.map(
        (id): Wiring => ({
          id,
          triggers: [`${id}.assigned`],
          publishes: [["work.reported", "your piece is finished or stuck"]],
        }),
      ),
    ];
  // The others are a chain, in which one hat may send the work back to an earlier one.
  const back =
    pattern === "critic-actor"
      ? { from: 1, to: 0, event: "work.rejected", when: "it must be changed" }
      : pattern === "scientific"
        ? { from: 2, to: 1, event: "hypothesis.refuted", when: "the experiment refutes it" }
        : undefined;
  return ids.map((id, index) => ({
    id,
    triggers: [index === 0 ? START : `${ids[index - 1]}.finished`, ...(back?.to === index ? [back.event] : [])],
    publishes: [
      index === ids.length - 1 ? done : [`${id}.finished`, "your part is finished"],
      ...(back?.from === index ? [[back.event, back.when] as [string, string]] : []),
    ],
  }));
}

export function renderFlow(preset: Preset): string[] {
  return buildWiring(preset).map(
    ({ id, triggers, publishes }) =>
      `${triggers.join(" | ")} ─▶ [${id}] ─▶ ${publishes.map(([event]) => event).join(" | ")}`,
  );
}

export function renderPresetText(preset: Preset): string {
  const hats = buildWiring(preset).map(({ id, triggers, publishes }, index) => {
    const { name = id, instructions } = preset.hats[index] ?? {};
    const endings = publishes.map(([event, when]) => `When ${when}, run: ralph emit "${event}" "<summary>"`);
    const description = instructions?.split("\n")[0] || `Acts as ${name} for: ${preset.description}`;
    return [
      id,
      {
        name,
        description,
        triggers,
        publishes: publishes.map(([event]) => event),
        instructions: `${[instructions || description, "", ...endings].join("\n")}\n`,
      },
    ];
  });
  const loop = { starting_event: START, completion_promise: COMPLETE, max_iterations: preset.maxIterations };
  return stringify(
    { name: preset.name, description: preset.description, event_loop: loop, hats: Object.fromEntries(hats) },
    { lineWidth: 0 },
  );
}
