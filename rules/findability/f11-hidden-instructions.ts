import type { Agent } from "../../src/agents/clients/names.js";
import { agentName } from "../../src/agents/clients/names.js";
import { areNearCopies, onlyIn } from "../../src/agents/copies.js";
import { instructionFiles, saysSomething } from "../../src/agents/instructions.js";
import { type AgentFile, agentFiles } from "../../src/agents/loading/discovery.js";
import { alwaysLoaded, launchFiles } from "../../src/agents/loading/launch.js";
import { agentsInUse, claudeHider, filesByHome, reads } from "../../src/agents/loading/readership.js";
import { canCreate } from "../../src/engine/file-fixes.js";
import { counted, type Rule } from "../../src/engine/rule.js";
import { markdownTree, spanOf } from "../../src/markdown/parse.js";
import type { Repository } from "../../src/repo/repository.js";
import { joinPath, parentOf, relativeTo } from "../../src/system/paths.js";
import { appended, replacing } from "../../src/text/edits.js";
import type { Fault, PlacedFault } from "../../src/text/fault.js";
import type { SourceText } from "../../src/text/source-text.js";
import { count } from "../../src/text/wording.js";

function linkAsText(repo: Repository, { source, format }: AgentFile): PlacedFault | undefined {
  const target = source?.text.trim() ?? "";
  if (!source || !/^[\w./-]+$/.test(target) || !repo.files.isFile(joinPath(parentOf(source.path), target)))
    return undefined;
  const message = `This file holds only the path \`${target}\`, as a symbolic link committed as text does, so nothing of that file is loaded.`;
  return {
    at: source.line(1),
    subject: target,
    message,
    help: `Restore the link, or in a CLAUDE.md write \`@${target}\`.`,
    fix: format === "claude" ? replacing(source.line(1), `@${target}`) : undefined,
  };
}

function shadowed(repo: Repository, file: AgentFile): Fault[] {
  const { source, home, path } = file;
  const hider = claudeHider(repo, file);
  if (!hider?.source || !saysSomething(source)) return [];
  const loaded = alwaysLoaded(repo, "claude", home);
  const lost = onlyIn(source, loaded);
  const isPointer = lost.length <= 6 && loaded.some((other) => source.text.includes(relativeTo(home, other.path)));
  // A nested file that the instructions send the agent to is detail on demand. A near copy is F12's.
  const isSignposted =
    hider.home !== home &&
    loaded.some(
      ({ text }) =>
        text.includes(relativeTo(hider.home, path)) ||
        /(nested|each|own|nearest|local|every|\*\/)[^\n]{0,60}AGENTS\.md/i.test(text),
    );
  if (lost.length === 0 || isPointer || isSignposted || loaded.some((other) => areNearCopies(other, source))) return [];
  const [shown, own] = [repo.display(path), repo.display(hider.path)];
  const beside = joinPath(home, "CLAUDE.md");
  if (hider.home !== home)
    return [
      {
        at: source.path,
        subject: shown,
        message: `${shown} is hidden from Claude Code, which skips every AGENTS.md because ${own} exists.`,
        help: "Add a CLAUDE.md beside it that holds `@AGENTS.md`.",
        fix: canCreate(repo, beside)
          ? { edits: [{ kind: "create", path: beside, text: `@${relativeTo(home, path)}\n` }] }
          : undefined,
      },
    ];
  const mention = hider.source.text.indexOf("AGENTS.md");
  return [
    {
      at: mention < 0 ? hider.source.path : hider.source.place(mention, mention + "AGENTS.md".length),
      subject: shown,
      message: `${own} ${mention < 0 ? "does not import" : "mentions, but does not import,"} ${shown}, so Claude Code does not load ${count(lost.length, "line")} of it.`,
      help: `Add the line \`@${relativeTo(parentOf(hider.path), path)}\`.`,
      // Behind a link lies a document that is not Claude Code's alone.
      fix:
        hider.source.path === hider.path
          ? { edits: [appended(hider.source, `@${relativeTo(parentOf(hider.path), path)}\n`)] }
          : undefined,
    },
  ];
}

function behindEmptyOverride(repo: Repository, { home, source, path }: AgentFile): Fault[] {
  const override = filesByHome(repo)
    .get(home)
    ?.find(({ format }) => format === "agents-override");
  if (!override?.source || saysSomething(override.source) || !saysSomething(source)) return [];
  const message = `${repo.display(override.path)} is empty, and Codex reads it instead of ${repo.display(path)}.`;
  return [{ at: override.path, subject: repo.display(path), message, help: "Delete the override." }];
}

function unclosed(source: SourceText): Fault[] {
  const last = markdownTree(source).children.at(-1);
  const text = last ? source.slice(spanOf(last)) : "";
  const fence = last?.type === "code" ? /^(`{3,}|~{3,})/.exec(text)?.[0] : undefined;
  const isOpen = fence
    ? !new RegExp(`\\n {0,3}${fence}+\\s*$`).test(text)
    : last?.type === "html" && text.startsWith("<!--") && !text.includes("-->");
  if (!last || !isOpen || !/\n[ \t]*\n[ \t]*\S|\n(@|## )\S/.test(text)) return [];
  const subject = fence ? "code fence" : "comment";
  const message = `This ${subject} is never closed, so the ${count(text.trimEnd().split("\n").length - 1, "line")} after it are read as ${fence ? "code, and import nothing" : "a comment"}.`;
  return [
    {
      at: source.lineAt(spanOf(last).start),
      subject,
      message,
      help: `Close it where the ${fence ? "code" : "comment"} ends; the cause may be an earlier one.`,
    },
  ];
}

/** Only the configuration can tell us of an agent that has no file. */
function withoutInstructions(repo: Repository): Fault[] {
  return (repo.policy.agents ? agentsInUse(repo) : [])
    .filter(
      (agent) =>
        launchFiles(repo, agent, repo.scope).length === 0 && !agentFiles(repo).some((file) => reads(repo, agent, file)),
    )
    .map((agent) => ({
      subject: agent,
      message: `${agentName(agent)} is in use, and reads none of the instruction files.`,
      help: `\`agentlint context --agent ${agent}\` says why.`,
    }));
}

export const hiddenInstructions: Rule = {
  id: "F11",
  name: "hidden-instructions",
  dimension: "findability",
  severity: "warning",
  title: "No instructions are hidden from an agent in use",
  description:
    "Claude Code skips AGENTS.md wherever a CLAUDE.md exists, unless that imports it; a link or a sentence loads nothing. A symbolic link committed as text holds only a path. An empty AGENTS.override.md hides AGENTS.md from Codex. A code fence or comment that is never closed swallows the rest of its file.",
  remedy: "Import the shared file with `@AGENTS.md`, and close every fence.",
  evidence: ["claude-memory", "codex-agents-md"],
  inputs: ["instructions"],
  examples: {
    good: { files: { "CLAUDE.md": "@AGENTS.md\n", "AGENTS.md": "Keep amounts in cents.\n" } },
    bad: { files: { "CLAUDE.md": "Follow the rules in AGENTS.md.\n", "AGENTS.md": "Keep amounts in cents.\n" } },
  },
  check(repo) {
    const files = agentFiles(repo);
    const asText = files.flatMap((file) => linkAsText(repo, file) ?? []);
    const isExplained = (file: AgentFile): boolean =>
      asText.some(({ at }) => at.source === claudeHider(repo, file)?.source);
    const shared = files.filter(({ format }) => format === "agents");
    const isUsed = (agent: Agent): boolean => agentsInUse(repo).includes(agent);
    return counted([
      ...asText,
      ...(isUsed("claude") ? shared.filter((file) => !isExplained(file)).flatMap((file) => shadowed(repo, file)) : []),
      ...(isUsed("codex") ? shared.flatMap((file) => behindEmptyOverride(repo, file)) : []),
      ...instructionFiles(repo).flatMap(({ source }) => unclosed(source)),
      ...withoutInstructions(repo),
    ]);
  },
};
