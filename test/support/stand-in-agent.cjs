// Plays an agent's command-line program: refuses arguments that are unsafe or unknown, logs the call, and answers
// in that vendor's shape. The first step of its script whose `when` is in the prompt decides how.
const { appendFileSync, existsSync, readdirSync, readFileSync } = require("node:fs");
const { spawn } = require("node:child_process");
const { join } = require("node:path");
const { parseArgs } = require("node:util");

const [home, name, ...args] = process.argv.slice(2);
const [flag, text] = [{ type: "boolean" }, { type: "string" }];

function demand(holds, what) {
  if (holds) return;
  console.error(`error: ${name} was started without ${what}`);
  process.exit(64);
}

const VENDORS = {
  claude: {
    options: {
      ...{ print: { ...flag, short: "p" }, "output-format": text, "json-schema": text, model: text, tools: text },
      ...{ disallowedTools: text, "strict-mcp-config": flag, "safe-mode": flag, "permission-mode": text },
      "no-session-persistence": flag,
    },
    schemaOf({ values }) {
      demand(values.print && values["output-format"] === "json", "-p and JSON output");
      demand(values.tools === "" && values["permission-mode"] === "dontAsk", "its tools taken away");
      demand(values["safe-mode"] && values["strict-mcp-config"], "hooks and MCP servers off");
      return JSON.parse(values["json-schema"]);
    },
    answer: ({ reply, say }) =>
      JSON.stringify({
        type: "result",
        subtype: "success",
        is_error: false,
        result: say ?? "",
        structured_output: reply,
      }),
    failure: (result) => console.log(JSON.stringify({ type: "result", subtype: "success", is_error: true, result })),
  },
  codex: {
    options: {
      sandbox: text,
      "output-schema": text,
      model: text,
      ephemeral: flag,
      "ignore-user-config": flag,
      "skip-git-repo-check": flag,
    },
    schemaOf({ values, positionals }) {
      demand(
        positionals.join(" ") === "exec -" && values["skip-git-repo-check"],
        "exec and a prompt on standard input",
      );
      demand(values.sandbox === "read-only" && values["ignore-user-config"], "a read-only sandbox");
      return JSON.parse(readFileSync(values["output-schema"], "utf8"));
    },
    failure: (message) => console.error(`OpenAI Codex\n--------\nERROR: ${message}\ntokens used: 0`),
  },
  gemini: {
    options: { prompt: { ...text, short: "p" }, "output-format": text, "approval-mode": text, model: text },
    schemaOf({ values }) {
      demand(values.prompt && values["output-format"] === "json", "-p and JSON output");
      demand(process.env.GEMINI_CLI_TRUST_WORKSPACE === "true", "a trusted folder");
      const { tools } = JSON.parse(readFileSync(".gemini/settings.json", "utf8"));
      demand(values["approval-mode"] === "plan" && tools.exclude.includes("exit_plan_mode"), "a plan mode that holds");
    },
    answer: ({ reply, say }) =>
      `Loaded cached credentials.\n${JSON.stringify({ response: say ?? `\`\`\`json\n${JSON.stringify(reply)}\n\`\`\``, stats: {} }, null, 2)}`,
    failure: (message) => console.error(JSON.stringify({ error: { type: "Error", message, code: 1 } }, null, 2)),
  },
};

const vendor = VENDORS[name] ?? {};
const parsed = parseArgs({ args, options: vendor.options, allowPositionals: true, strict: name in VENDORS });
const schema = vendor.schemaOf?.(parsed);
const prompt = readFileSync(0, "utf8");
const log = (entry) => appendFileSync(join(home, "calls.jsonl"), `${JSON.stringify(entry)}\n`);
const steps = JSON.parse(readFileSync(join(home, "script.json"), "utf8"))[name];
const step = steps.find(({ when = "" }) => prompt.includes(when));
const pids = [process.pid];
if (step.hangs) pids.push(spawn(process.execPath, ["-e", "setInterval(() => {}, 1000)"], { stdio: "ignore" }).pid);
const model = parsed.values.model ?? (process.env.AGENTLINT_MODEL || undefined);
log({ name, args, prompt, schema, model, pids, cwd: process.cwd(), files: readdirSync("."), path: process.env.PATH });

const timer = setInterval(() => {
  if (step.hangs || (step.waitsFor && !existsSync(join(home, step.waitsFor)))) return;
  clearInterval(timer);
  log({ ended: true });
  if (step.fails) vendor.failure(step.fails);
  else
    console.log(step.echoes ? prompt : (step.raw ?? vendor.answer?.(step) ?? step.say ?? JSON.stringify(step.reply)));
  process.exitCode = step.fails ? 1 : 0;
}, 10);
