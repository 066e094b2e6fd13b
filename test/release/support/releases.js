// Opens the frozen folder of each release.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { folder, TOKEN } from "../../support/repository.js";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const FIXTURES = join(ROOT, "test/release/fixtures");

/** What frozen JSON holds in place of text that a scanner would report. */
export const PLACEHOLDERS = { "<token>": TOKEN, "<home>": ["", "Users", "kim"].join("/") };

export function openRelease(version) {
  const locate = (name) => join(FIXTURES, version, name);
  const readText = (name) => readFileSync(locate(name), "utf8");
  return {
    version,
    locate,
    readText,
    readJson: (name) => JSON.parse(readText(name).replace(/<token>|<home>/g, (found) => PLACEHOLDERS[found])),
    copyFolder(name, dir = folder()) {
      cpSync(locate(name), dir, { recursive: true });
      return dir;
    },
  };
}

export const RELEASES = readdirSync(FIXTURES)
  .filter((name) => /^\d/.test(name))
  .map(openRelease);
