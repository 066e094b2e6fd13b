import type { Run } from "../project.js";
import { renderTerminal } from "../terminal/report.js";
import type { Terminal } from "../terminal/text.js";
import { renderGithub } from "./github.js";
import { renderHtml } from "./html.js";
import { renderJson, renderJsonLines } from "./json.js";
import { renderMarkdown } from "./markdown.js";
import type { ReportFormat } from "./names.js";
import { renderSarif } from "./sarif.js";

export const RENDERERS: Record<ReportFormat, (run: Run, terminal: Terminal) => string> = {
  terminal: renderTerminal,
  json: renderJson,
  jsonl: renderJsonLines,
  md: renderMarkdown,
  html: renderHtml,
  sarif: renderSarif,
  github: renderGithub,
};
