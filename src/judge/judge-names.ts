/** The agents that we can start, in the order in which they are looked for. Apart, so that `--help` loads no more. */
export const JUDGE_NAMES = ["claude", "codex", "gemini"] as const;

export type JudgeName = (typeof JUDGE_NAMES)[number];
