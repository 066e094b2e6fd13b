import type { Example, Files } from "../../src/engine/rule.js";

export function buildSettingsExample(settings: object, files: Files = {}): Example {
  return { files: { ".claude/settings.json": `${JSON.stringify(settings, null, 2)}\n`, ...files } };
}

export function buildHookExample(event: string, command: string, matcher?: string): Example {
  return buildSettingsExample({ hooks: { [event]: [{ matcher, hooks: [{ type: "command", command }] }] } });
}
