import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import { run, TOKEN, workflow } from "../support/repository.js";

const listSeverities = async (id, files) => (await run(id, files)).findings.map(({ severity }) => severity);

/** Letters and digits that look random, and are the same in every run. */
function makeRandom(length, encoding = "base64") {
  const bytes = createHash("shake256", { outputLength: length * 2 }).update(`seed ${length}`);
  return bytes.digest(encoding).replace(/\W/g, "").slice(0, length);
}

describe("S6", () => {
  const buildUrl = (scheme, host) => `${scheme}://app:${makeRandom(20)}@${host}/shop`;
  const GOOGLE_KEY = `AIza${makeRandom(35)}`;

  test.each([
    ["Google API key", `AQ.Ab${makeRandom(48)}`],
    ["GitHub token", `ghs_4711_eyJ${makeRandom(33)}.eyJ${makeRandom(300)}.${makeRandom(86)}`],
    ["Amazon Bedrock API key", `ABSK${btoa(`BedrockAPIKey-q7x2-at-902817364511:${makeRandom(60)}`)}`],
    ["Cloudflare token", `cfut_${makeRandom(48)}`],
    ["Cloudflare token", `cfk_${makeRandom(48)}`],
    ["Vercel token", `vcp_${makeRandom(56)}`],
    ["Doppler token", `dp.st.prd.${makeRandom(43)}`],
    ["Slack token", `xapp-1-A07QK2M9XZP-7391820465172-${makeRandom(64, "hex")}`],
    ["Slack token", `xoxe-1-${makeRandom(146)}`],
    ["database password", buildUrl("mysql+pymysql", "db.acme.com")],
    ["database password", buildUrl("postgres", "172.32.4.9")],
    ["Google API key", `${GOOGLE_KEY}" # for the roadmaps"`],
  ])("finds and masks a %s", async (subject, value) => {
    const { subjects, findings } = await run("S6", { "app.py": `value = "${value}"\n` });
    expect(subjects).toEqual([subject]);
    expect(JSON.stringify(findings)).not.toContain(value.slice(4));
  });

  test.each([
    ["a private address", buildUrl("postgres", "172.31.4.9")],
    ["a key for Google Maps", `https://maps.googleapis.com/maps/api/js?key=${GOOGLE_KEY}`],
    ["a key that is cut short", `${["-----BEGIN", "PRIVATE KEY-----"].join(" ")}\n${makeRandom(50)}...`],
  ])("leaves %s alone", async (_, value) => {
    expect(await listSeverities("S6", { "app.py": `value = """${value}"""\n` })).toEqual([]);
  });

  test("takes a key in a chart's test values for a throwaway", async () => {
    const key = `key: |\n  ${["-----BEGIN", "PRIVATE KEY-----"].join(" ")}\n  ${makeRandom(64)}\n`;
    expect(await listSeverities("S6", { "chart/ci/tls-values.yaml": key, "ci/deploy.yaml": key })).toEqual([
      "note",
      "error",
    ]);
  });
});

describe("S1", () => {
  test.each([
    ["warning", { ".env.example": "PORT=\n" }],
    ["warning", { "api/package.json": { dependencies: { dotenv: "17" } } }],
    ["warning", { "compose.yaml": "services:\n  web:\n    env_file: .env\n" }],
    ["warning", { "README.md": "Put your key in `.env`.\n" }],
    ["warning", { ".gitignore": ".env*.local\n" }],
    ["note", { "README.md": "It reads `process.env.PORT`. Run `source .env/bin/activate`.\n" }],
    ["note", { "test/fixtures/app/.env.example": "PORT=\n" }],
    ["note", { "web/.env.example": "PORT=\n", "web/.gitignore": ".env\n" }],
  ])("an unignored .env is a %s with %j", async (severity, files) => {
    expect(await listSeverities("S1", files)).toEqual([severity]);
  });

  test.each([
    [[], ".env.staging", "JWT_SECRET=run_pwgen_with_length_48"],
    [[], ".env.staging", `APP_ENV=ci\nAPP_KEY=${makeRandom(32)}`],
    [["error"], ".env.staging", `APP_KEY=${makeRandom(32)}`],
    [["warning"], ".env.docker", `APP_KEY=${makeRandom(32)}`],
    [["error"], ".env.docker", `APP_ENV=ci\nGITHUB_TOKEN=${TOKEN}`],
  ])("gives %j for a tracked %s", async (severities, name, text) => {
    const files = { ".gitignore": `.env*\n!${name}\n`, [name]: `${text}\n` };
    expect(await listSeverities("S1", files)).toEqual(severities);
  });
});

const COMMIT = makeRandom(40, "hex");

test.each([
  ["v7", "", "note"],
  ["v4", "", "note"],
  ["v6.1.0", "", "note"],
  [`${COMMIT} # v5.1.0`, "", "note"],
  [COMMIT, "", "warning"],
  [`${COMMIT} # v4`, "", "warning"],
  [`${COMMIT} # v4.2.2`, "", "error"],
  ["v6.0.2", "", "error"],
  ["v1", "", "error"],
  ["v7", "\n  allow-unsafe-pr-checkout: true", "error"],
])("S8: actions/checkout@%s %j is a %s", async (ref, option, severity) => {
  const checkout = `uses: actions/checkout@${ref}\nwith:\n  ref: \${{ github.event.pull_request.head.sha }}${option}`;
  const text = workflow([checkout, "run: npm ci"], { on: "pull_request_target" });
  expect(await listSeverities("S8", { ".github/workflows/pr.yml": text })).toEqual([severity]);
});

test.each([
  ["issues", "anthropic_api_key: ${{ secrets.ANTHROPIC_API_KEY }}", "note"],
  ["issues", "github_token: ${{ steps.app.outputs.token }}", "warning"],
  ["issues", "github_token: ${{ secrets.ADMIN_PAT }}", "error"],
  ["contents", "github_token: ${{ secrets.GITHUB_TOKEN }}", "error"],
])("S11: an open agent that writes %s with %s is a %s", async (scope, input, severity) => {
  const step = `uses: anthropics/claude-code-action@v1\nwith:\n  allowed_non_write_users: "*"\n  ${input}`;
  const text = workflow([step], { on: "issues", job: `permissions: { ${scope}: write }` });
  expect(await listSeverities("S11", { ".github/workflows/triage.yml": text })).toEqual([severity]);
});

test.each([
  ["# A canary until the suite is stable.", []],
  ["# Runs the suite.", ["warning"]],
])("H7: continue-on-error under %j gives %j", async (comment, severities) => {
  const text = workflow([`run: pytest\n${comment}\ncontinue-on-error: true`]);
  expect(await listSeverities("H7", { ".github/workflows/ci.yml": text })).toEqual(severities);
});

describe("W5", () => {
  const CODE = "addRate(nextCountry());\n".repeat(12_000);
  const buildLicence = (holder) => `MIT License\n\nCopyright (c) ${holder}\n`;

  test.each([
    ["a test", { "src/rates.test.js": CODE }],
    ["a generated folder", { "src/api-generated/rates.js": CODE }],
    ["a table", { "src/rates.js": `export default {\n${'  "de": [19, 7],\n'.repeat(20_000)}};\n` }],
    ["data on one line", { "src/rates.js": `window.rates = [${"19, ".repeat(80_000)}];\n` }],
    ["a copied library", { LICENSE: buildLicence("Shop"), "zip/LICENSE": buildLicence("Zip"), "zip/zip.js": CODE }],
  ])("leaves %s alone", async (_, files) => {
    expect(await listSeverities("W5", { "src/app.js": "", ...files })).toEqual([]);
  });

  test("reports a package under the project's own licence", async () => {
    const files = { LICENSE: buildLicence("2024 Shop"), "api/LICENSE": buildLicence("2026 Shop"), "api/app.js": CODE };
    expect(await listSeverities("W5", files)).toEqual(["note"]);
  });
});
