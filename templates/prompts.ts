// The built-in prompts, as Handlebars. Each variable that ralph-tui lacks is optional, so they work there too.

const renderBlock = (variable: string, title: string, lead = ""): string =>
  `{{#if ${variable}}}\n## ${title}\n\n${lead}{{${variable}}}\n\n{{/if}}\n`;

const TASK = `# {{taskId}}: {{taskTitle}}

{{#if taskDescription}}
{{taskDescription}}

{{/if}}
${renderBlock("acceptanceCriteria", "Acceptance criteria")}`;

const FENCE = `${renderBlock("nonGoals", "Non-goals", "Do not build any of these:\n\n")}${renderBlock("editBoundary", "Files that you may edit", "Change nothing outside these:\n\n")}${renderBlock("gates", "Gates", "All of these must pass:\n\n")}`;

const ENDING = `## When you finish

Where the spec is silent, stop and ask; do not guess. Once every criterion holds, say how you checked each, and end with:

<promise>COMPLETE</promise>
`;

function renderFullPrompt(role: string, advice = ""): string {
  return `You are ${role} working on one task of "{{prdName}}". The spec below is quoted as written.

${TASK}${renderBlock("prdDescription", "Goal of the plan")}${renderBlock("context", "Context and edge cases")}${renderBlock("planCriteria", "The finished plan must meet")}${FENCE}## What must not change

Leave the plan, the other tasks, and all behaviour that this task does not mention as they are. Weaken no test.
${advice}
${renderBlock("prerequisites", "Prerequisites")}${renderBlock("notes", "Notes on this task")}${renderBlock("recentProgress", "Recent progress")}${ENDING}`;
}

export const PROMPTS = {
  minimal: `You are an engineer working on one task.\n\n${TASK}${FENCE}${ENDING}`,
  full: renderFullPrompt("an engineer"),
  frontend: renderFullPrompt(
    "a frontend engineer",
    "Reuse the existing components and styles. Look at the result in a browser, also by keyboard and on a narrow screen.\n",
  ),
  api: renderFullPrompt(
    "an API engineer",
    "Keep every existing route, field and status code working. Validate input, and test the failures too.\n",
  ),
};
