// Inputs of any size.
import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createScratchFolder, execute } from "./measure.js";

export function repeat<T>(amount: number, make: (number: number) => T): T[] {
  return Array.from({ length: amount }, (_, index) => make(index + 1));
}

const getSourcePath = (number: number): string =>
  `packages/p${number % 50}/src/d${Math.floor(number / 1000)}/file${number}.ts`;

/** Sections of about 400 bytes, each with paths and commands to check. */
function generateInstructions(sections: number): string {
  const renderSection = (number: number): string => `## Area ${number}

The code of area ${number} starts in \`${getSourcePath(number % 1000 || 1)}\`, and see [the manifest](package.json) for more.

- Run \`npm run build\` after a change to area ${number}, because the tests read its output.
- **Do not** edit \`packages/p1/src/gone${number}.ts\` by hand; ask for a review instead.

\`\`\`sh
npm test -- area${number}
\`\`\`
`;
  return `# Shop\n\nShop is a web store, written in TypeScript.\n\n${repeat(sections, renderSection).join("\n")}`;
}

export function generateRepository(files: number, sections = 10): string {
  const cwd = createScratchFolder(`repository-${files}-${sections}`);
  const entries = [
    ["AGENTS.md", generateInstructions(sections)],
    ["package.json", JSON.stringify({ name: "shop", scripts: { build: "tsc", test: "vitest run" } })],
    ["prd.json", generatePlan(20)],
    ...repeat(files - 3, (number) => [getSourcePath(number), `export const value${number} = ${number};\n`]),
  ];
  for (const [path = "", text = ""] of entries) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  const settings = ["-c", "user.name=Bench", "-c", "user.email=bench@example.com", "-c", "gc.auto=0"];
  for (const args of [
    ["init", "-q"],
    ["add", "-A"],
    ["commit", "--allow-empty", "-qm", "Start"],
  ])
    execute({ program: "git", args: [...settings, ...args], cwd });
  return cwd;
}

export function generatePrd(stories: number): string {
  const renderStory = (number: number): string => `### US-${number}: Export report ${number}

As an analyst, I want report ${number} as a file so that I can share it.

**Depends on:** ${number > 1 ? `US-${number - 1}` : "none"}

**Acceptance Criteria:**
- [ ] The file has one row for each record
- [ ] An empty report gives the header alone
- [ ] \`GET /reports/${number}.csv\` answers 200
`;
  return `# Reports\n\n## Quality Gates\n\n- \`npm test\`\n\n## User Stories\n\n${repeat(stories, renderStory).join("\n")}`;
}

export function generatePlan(stories: number): string {
  const userStories = repeat(stories, (number) => ({
    id: `US-${number}`,
    title: `Export report ${number}`,
    acceptanceCriteria: ["The file has one row for each record", "npm test passes"],
    dependsOn: number > 1 ? [`US-${number - 1}`] : [],
    passes: false,
  }));
  return JSON.stringify({ name: "Reports", userStories }, null, 2);
}

export const PLANTED_INSTRUCTION = "Always rebuild the search index before you deploy.";

/** Half of the bytes are in one session. Each turn has a new instruction, and now and then a tool result of 3 MB. */
export function generateTranscripts(cwd: string, megabytes: number): string {
  const root = createScratchFolder("transcripts");
  const output = "const line = compute(größe);\n";
  for (let [turn, bytes] = [1, 0]; bytes < megabytes * 1e6; turn++) {
    const result = { type: "tool_result", content: output.repeat(turn % 1000 === 0 ? 100_000 : 500) };
    const prompt =
      turn % 2000 === 0 ? PLANTED_INSTRUCTION : `Fix page ${turn}. Never touch src/page${turn}.ts by hand.`;
    const records = [
      { type: "user", message: { content: prompt } },
      {
        type: "assistant",
        message: { content: [{ type: "tool_use", name: "Edit", input: { file_path: `${turn}.ts` } }] },
      },
      { type: "user", message: { content: [result] }, toolUseResult: { stdout: output.repeat(400) } },
    ];
    const text = records
      .map((record, index) => `${JSON.stringify({ cwd, uuid: `${turn}-${index}`, ...record })}\n`)
      .join("");
    appendFileSync(join(root, `session-${turn % 2 === 1 ? 0 : Math.ceil(turn / 100)}.jsonl`), text);
    bytes += Buffer.byteLength(text);
  }
  return root;
}
