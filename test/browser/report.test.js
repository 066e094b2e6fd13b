import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { agentlint } from "../support/command.js";
import { folder, repository, write } from "../support/repository.js";

const MARKUP = '<img src=x onerror="document.title=1">';
let browser;
let url;

beforeAll(async () => {
  const executablePath =
    process.env.CHROMIUM ??
    process.env.PATH.split(delimiter)
      .map((dir) => join(dir, "chromium"))
      .find(existsSync);
  if (!executablePath) throw new Error("Install chromium, or set CHROMIUM to a browser's path.");
  browser = await chromium.launch({ executablePath });
  const [dir, out] = [repository({ "src/a.ts": "1\n" }), folder()];
  agentlint(["check", dir, "--format", "json", "--output", join(out, "before.json")]);
  write(dir, { "AGENTS.md": `See \`src/a.ts\` and [it](src/${"long-name-".repeat(12)}.ts) ${MARKUP}\n` });
  agentlint([
    "check",
    dir,
    "--format",
    "html",
    "--before",
    join(out, "before.json"),
    "--output",
    join(out, "report.html"),
  ]);
  url = pathToFileURL(join(out, "report.html")).href;
});

afterAll(() => browser?.close());

async function open(options) {
  const page = await browser.newPage(options);
  const events = [];
  page.on("request", (request) => events.push(request.url())).on("console", (message) => events.push(message.text()));
  await page.goto(url);
  return { page, events };
}

test("it loads nothing, keeps text as text, and shows before and after", async () => {
  const { page, events } = await open();
  expect(events).toEqual([url]);
  expect(await page.locator("pre").first().textContent()).toContain(MARKUP);
  expect(await page.locator("img").count()).toBe(0);
  expect(await page.locator("header").textContent()).toMatch(/Before: \d+, after: \d+/);
});

test("the keyboard opens a dimension to its evidence, and filters the findings", async () => {
  const { page } = await open();
  const evidence = page.locator("details a").first();
  expect(await evidence.isVisible()).toBe(false);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  expect(await evidence.isVisible()).toBe(true);

  const shown = () => page.locator(".finding:visible .tag").allTextContents();
  await page.getByLabel("Notes").press("Space");
  expect((await shown()).join()).toMatch(/^new error F5(,(new )?warning \w+)+$/);
  await page.getByRole("searchbox").pressSequentially("LONG-NAME");
  expect(await shown()).toEqual(["new error F5"]);
});

test("it fits a narrow screen, and follows the colour scheme", async () => {
  const backgrounds = [];
  for (const colorScheme of ["light", "dark"]) {
    const { page } = await open({ colorScheme, viewport: { width: 320, height: 600 } });
    for (const summary of await page.locator("summary").all()) await summary.click();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
    backgrounds.push(await page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)[0])));
  }
  expect(backgrounds[0]).toBeGreaterThan(backgrounds[1] + 150);
});
