import { agentlint } from "./command.js";
import { folder } from "./repository.js";

export const user = (content, rest = {}) => ({ type: "user", message: { role: "user", content }, ...rest });

export const assistant = (...content) => ({
  type: "assistant",
  message: { role: "assistant", content: content.length > 0 ? content : [{ type: "text", text: "Done." }] },
});

export const toolResult = (content, rest = {}) => user([{ type: "tool_result", tool_use_id: "t1", content, ...rest }]);

export const conversation = (prompts) => prompts.flatMap((prompt) => [user(prompt), assistant()]);

export const projectName = (cwd) => cwd.replace(/[^A-Za-z0-9]/g, "-");

/** Session `number` is on that day of February 2026. A record that is a string is written as it is. */
export function transcript(cwd, records, number) {
  const sessionId = `session${number}`;
  const lines = records.map((record, index) => {
    const timestamp = new Date(Date.UTC(2026, 1, number, 9, index)).toISOString();
    const common = { uuid: `${sessionId}-${index}`, sessionId, cwd, timestamp, isSidechain: false };
    return typeof record === "string" ? record : JSON.stringify({ ...common, ...record });
  });
  return `${lines.join("\n")}\n`;
}

export function sessionRoot(cwd, sessions) {
  const files = sessions.map((records, index) => [
    `${projectName(cwd)}/session${index + 1}.jsonl`,
    transcript(cwd, records, index + 1),
  ]);
  return folder(Object.fromEntries(files));
}

export function sessionCheck(dir, root, only = "session", ...flags) {
  const args = ["check", dir, "--session", "--session-root", root, "--only", only, "--include-raw-snippets"];
  const { stdout, stderr, status } = agentlint([...args, "--format", "json", ...flags]);
  const report = JSON.parse(stdout);
  return { ...report.checks[0], findings: report.findings, report, stderr, exitCode: status };
}
