import { findEntry } from "../../src/agents/instructions.js";
import { passCheck, type Rule } from "../../src/engine/rule.js";
import { getBody } from "../../src/markdown/front-matter.js";
import { hasContent } from "../../src/markdown/substance.js";
import { findDocumentedCommands } from "../../src/references/commands/documented-commands.js";
import { isGrounded } from "../../src/references/grounding.js";
import type { Fault } from "../../src/text/fault.js";
import { count } from "../../src/text/wording.js";
import defaults from "../../standards/thresholds.json" with { type: "json" };

export const entryContent: Rule = {
  id: "I6",
  name: "entry-content",
  dimension: "instructions",
  severity: "note",
  title: `The entry file has real content, in at most ${defaults.entryLines} lines`,
  description: `Short is no fault, and filler is not content. Instructions that name no live command and no existing path could be about any project, so they hold the Instructions dimension to ${defaults.ungroundedInstructionsCap * 10} of 10. Length is a cost in every session; studies do not show that it lowers quality.`,
  remedy: `Keep the entry file to this project's real commands and paths, in at most ${defaults.entryLines} lines.`,
  evidence: ["claude-memory", "context-files-study", "compliance-study"],
  inputs: ["instructions"],
  examples: {
    good: {
      files: {
        "AGENTS.md": "Tax rules live in `src/tax.ts`; keep amounts in cents.\n",
        "src/tax.ts": "export const RATE = 20;\n",
      },
    },
    bad: { files: { "AGENTS.md": "Write clean code and follow best practices.\n" } },
  },
  check(repo) {
    const { thresholds } = repo.policy;
    const found = findEntry(repo);
    if (!found) return { score: 0, faults: [], detail: "There is no entry file." };
    const { main, sources } = found;
    const name = repo.display(main.path);
    const measurement = { measured: main.lineCount, reference: thresholds.entryLines };
    const grounded = isGrounded(repo);
    const hasCommand = findDocumentedCommands(repo).some(
      ({ state, place }) => state === "live" && sources.includes(place.source),
    );
    const isFiller = !hasCommand && !sources.some((source) => hasContent(getBody(source)));

    const faults: Fault[] = [];
    if (!grounded) {
      const message = `The instructions name no live command and no existing path, which holds Instructions to ${thresholds.ungroundedInstructionsCap * 10} of 10.`;
      faults.push({
        at: main.path,
        subject: "no live command or path",
        message,
        help: "Name the commands that build and test this project, and its main folders.",
      });
    } else if (isFiller) {
      faults.push({ at: main.path, subject: "filler", message: `${name} holds filler rather than instructions.` });
    }
    if (main.lineCount > thresholds.entryLines) {
      const message = `${name} has ${count(main.lineCount, "line")}; the advice is at most ${thresholds.entryLines}.`;
      faults.push({
        at: main.line(thresholds.entryLines + 1),
        subject: "length",
        message,
        help: "Move detail into documents or scoped rules that load on demand.",
      });
    }
    if (faults.length === 0) return passCheck(`${name} has ${count(main.lineCount, "line")}.`, measurement);
    const score = !grounded || isFiller ? 0 : Math.min(0.75, thresholds.entryLines / main.lineCount);
    return { score, faults, ...measurement, dimensionCap: grounded ? 1 : thresholds.ungroundedInstructionsCap };
  },
};
