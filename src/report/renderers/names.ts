/** Each format with the name of its file in an output folder. Apart from the renderers, so that `--help` loads none. */
export const REPORT_FILES = {
  terminal: "agentlint.txt",
  json: "agentlint.json",
  jsonl: "agentlint.jsonl",
  md: "agentlint.md",
  html: "agentlint.html",
  sarif: "agentlint.sarif",
  github: "agentlint.github.txt",
};

export type ReportFormat = keyof typeof REPORT_FILES;

export const REPORT_FORMATS = Object.keys(REPORT_FILES) as ReportFormat[];

export const FORMATS_OF_ALL: ReportFormat[] = ["json", "jsonl", "md", "html", "sarif"];
