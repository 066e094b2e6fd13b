import { findMcpFaults, listMcpFiles } from "../../src/agents/harness/mcp-servers.js";
import { nameCauseInFile } from "../../src/engine/causes.js";
import { type Rule, scoreAllButNotes, skipCheck } from "../../src/engine/rule.js";

export const mcpServer: Rule = {
  id: "H12",
  name: "mcp-server",
  dimension: "harness",
  severity: "error",
  title: "MCP servers can start",
  description:
    "Claude Code, Cursor, VS Code, Gemini CLI and Codex each have their own file and keys. A server needs a command that exists, or a URL. Plain HTTP to another host, a path on one machine's drive, and a package that is downloaded with no version are warnings. An empty `url` in a plugin is a slot for its user to fill, and is fine.",
  remedy: "Describe the server in its client's form, with a pinned version.",
  evidence: ["claude-mcp", "vscode-mcp"],
  inputs: ["settings"],
  examples: {
    good: {
      files: { ".mcp.json": '{ "mcpServers": { "docs": { "type": "http", "url": "https://example.com/mcp" } } }\n' },
    },
    bad: { files: { ".mcp.json": '{ "mcpServers": { "docs": { "url": "https://example.com/mcp" } } }\n' } },
  },
  // Each client's file tends to repeat the same servers.
  nameCause: (finding) => (finding.reason === "unpinned" ? finding.reason : nameCauseInFile(finding)),
  check(repo) {
    const files = listMcpFiles(repo);
    return files.length === 0
      ? skipCheck("No MCP server is configured.")
      : scoreAllButNotes(files.flatMap((file) => findMcpFaults(repo, file)));
  },
};
