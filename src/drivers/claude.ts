import type { Driver } from "./driver.js";
import { buildModelFlag, NoAnswer, readEnvelope } from "./driver.js";

export const claude: Driver = {
  launch: (schema, model) => ({
    args: [
      ...["-p", "--output-format", "json", "--json-schema", JSON.stringify(schema)],
      ...["--tools", "", "--disallowedTools", "mcp__*", "--strict-mcp-config", "--safe-mode"],
      ...["--permission-mode", "dontAsk", "--no-session-persistence", ...buildModelFlag(model)],
    ],
  }),
  replyIn(output) {
    const { is_error, stop_reason, subtype, result, structured_output } = readEnvelope(output);
    if (stop_reason === "refusal") throw new NoAnswer(`refused: ${result ?? "it gave no reason"}`);
    if (is_error) throw new NoAnswer(`failed: ${result || subtype || "it gave no reason"}`);
    return structured_output ? JSON.stringify(structured_output) : typeof result === "string" ? result : output;
  },
};
