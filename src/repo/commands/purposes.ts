import tools from "../../../standards/tools.json" with { type: "json" };
import { groupBy } from "../../text/collections.js";
import type { Ecosystem } from "../manifests.js";
import { type Invocation, splitArguments } from "./invocation.js";

const PURPOSES = ["test", "build", "lint", "typecheck", "secrets"] as const;
export type Purpose = (typeof PURPOSES)[number];

type ToolGroup = Partial<Record<Purpose | "goals", string[]>> & { ecosystem?: string };
const GROUPS: ToolGroup[] = tools.tools;

const USES = groupBy(
  GROUPS.flatMap((group) =>
    [...PURPOSES, "goals" as const].flatMap((purpose) =>
      (group[purpose] ?? []).map((command) => {
        const [program = "", ...subcommand] = command.split(" ");
        return { program, subcommand, purpose, ecosystem: group.ecosystem as Ecosystem | undefined };
      }),
    ),
  ),
  ({ program }) => program,
);

export function isKnownTool(program: string): boolean {
  return USES.has(program);
}

export interface ToolUse {
  purposes: Purpose[];
  /** The kind of project that the tool needs. */
  ecosystem?: Ecosystem;
  /** The arguments after the subcommand. */
  rest: string[];
}

/** Options before a subcommand whose value could be taken for it. */
const VALUED_OPTION =
  /^(-C|--manifest-path|--import|--require|-scheme|-project|-workspace|-destination|-configuration|-x|--tests|-pl|-f|-p)$/;

export function findToolUse({ program, args }: Pick<Invocation, "program" | "args">): ToolUse | undefined {
  const uses = USES.get(program);
  if (
    !uses ||
    args.some((arg) => /^(--version|--help|-h|version|install|init)$/.test(arg) && !/^(go|mvnw?)$/.test(program))
  )
    return undefined;
  const operands = splitArguments(args, VALUED_OPTION).operands.filter((word) => !word.startsWith("+"));
  const matching = uses.filter(({ subcommand }) =>
    subcommand.every((word, index) => (word.startsWith("-") ? args.includes(word) : operands[index] === word)),
  );
  const longest = matching.toSorted((a, b) => b.subcommand.length - a.subcommand.length)[0];
  if (!longest) return undefined;
  const purposes = matching
    .filter(({ subcommand }) => subcommand.length === longest.subcommand.length)
    .flatMap(({ purpose }) => (purpose === "goals" ? listGoalPurposes(program, operands, args) : [purpose]));
  const rest = args.filter((arg) => !longest.subcommand.includes(arg));
  return { purposes: args.includes("--noEmit") ? ["typecheck"] : purposes, ecosystem: longest.ecosystem, rest };
}

function listGoalPurposes(program: string, goals: string[], args: readonly string[]): Purpose[] {
  const purposes = goals.flatMap(guessPurposes);
  if (program === "xcodebuild" && purposes.length === 0) return ["build"];
  // These lifecycle goals compile and then run the tests.
  const isLifecycle =
    /^(mvn|gradle)/.test(program) && goals.some((goal) => /(^|:)(verify|install|package|build|check)$/.test(goal));
  const skipsTests = args.some((arg) => /^(-DskipTests|-Dmaven\.test\.skip|-x$)/.test(arg));
  return isLifecycle ? [...purposes, "build", ...(skipsTests ? [] : ["test" as const])] : purposes;
}

const NAME_WORDS: [Purpose, RegExp][] = [
  ["test", /^(tests?|spec|specs|e2e|pytest|vitest|jest|coverage)$/],
  ["build", /^(build|compile|assemble|bundle|dist)$/],
  ["lint", /^(lint|lints|format|fmt|prettier|eslint|clippy|vet|spotless|ktlint|detekt|checkstyle|rubocop)$/],
  ["typecheck", /^(typecheck|types|tsc|mypy)$/],
];

/** What a script, target or goal is for, going by its name. */
export function guessPurposes(name: string): Purpose[] {
  const words = name
    .replace(/type[-:_]?check/i, "typecheck")
    .replace(/([a-z\d])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .split(/[^a-z\d]+/);
  if (words.some((word) => /^(clean|setup|install|seed|prepare|new|create|gen|generate|report)$/.test(word))) return [];
  const first = words.flatMap((word) => NAME_WORDS.find(([, pattern]) => pattern.test(word))?.[0] ?? []);
  return first.slice(0, 1);
}
