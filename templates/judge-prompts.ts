// What an agent is asked. The judged text and the reply's schema are added by src/judge/question.ts.

const ABOUT_INSTRUCTIONS = `You are reviewing the instruction files that a coding agent loads in a repository. Each data \
block is one file, and its label says when the file applies.`;

const HOW_TO_QUOTE = `Copy each quote from its file character for character: one rule, at most two lines, with no \
ellipsis. A finding whose quote is not in the file is discarded. Give the reason in one sentence. A wrong finding costs \
more than a missed one, and an empty list is a good answer.`;

export const DEEP_TASKS = {
  contradictions: `${ABOUT_INSTRUCTIONS}

Find pairs of rules that cannot both be obeyed in the same situation. These are not contradictions: a stated exception, \
a narrower file that overrides a wider one for its own folder, rules for different files, tools or stages, and an \
example of what not to do.

${HOW_TO_QUOTE}`,

  deadWeight: `${ABOUT_INSTRUCTIONS}

Find rules that could be deleted with no change in behaviour, because a capable coding agent does this unasked. Leave \
alone anything that is particular to this project: its commands, paths, names, versions, and any choice between \
reasonable alternatives.

${HOW_TO_QUOTE}`,

  vagueness: `${ABOUT_INSTRUCTIONS}

Find rules with no decision boundary: the project plainly wants something, but two careful readers could do opposite \
things and both claim to have obeyed. Say what is missing, such as a number, a list or a condition. Leave alone \
descriptions, headings, and rules that the text around them makes exact.

${HOW_TO_QUOTE}`,
};

export function buildChangeTask(standard: string, isPart: boolean): string {
  return `You are judging a change to a repository against one standard. You see only its diff.${
    isPart ? " The change is large, so this is one part of it: do not fail it for what another part may hold." : ""
  }

The standard:

${standard}

The change passes if it meets the standard, or if the standard does not concern it. Judge what it adds or removes, not \
older code around that. Give the reason in one or two sentences. If it passes, leave the findings empty. Otherwise list \
each violation: the file, a quote of the offending text as it stands after the change (exact, without the diff's leading \
marks, and "" if there is none), why it offends, and the text to put in the quote's place, or null if you have no edit.`;
}

export function buildStatementTask(statement: string, note?: string, context?: string): string {
  return [
    "You are grading a text against one statement.",
    context && `How the text came about:\n\n${context}`,
    `The statement:\n\n${statement}`,
    note && `A hint from the statement's author:\n\n${note}`,
    "It passes only if the text shows it to be true. As evidence, quote or name what decides it, in one or two sentences.",
  ]
    .filter(Boolean)
    .join("\n\n");
}

export function buildCriterionTask(task: string, criterion: string): string {
  return `You are checking one acceptance criterion against the diff of the work on a task.

The task:

${task}

The criterion:

${criterion}

Answer true only if the changed code itself shows that the criterion is met; a comment or note that says so is no proof. \
Answer false if the diff breaks it, or plainly lacks what it asks for. Answer null if a diff cannot settle it, because \
it needs a run, a look at the screen, or code that you do not see. As evidence, name the file and what decides it, in \
one or two sentences.`;
}
