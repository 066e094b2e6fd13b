import { beforeAll, describe, expect, test } from "vitest";
import { readCommands } from "./support/help.js";
import { RELEASES } from "./support/releases.js";
import { listLosses } from "./support/subset.js";

let commands;
beforeAll(() => {
  commands = { ...readCommands("agentlint"), ...readCommands("spec") };
}, 60_000);

describe.each(RELEASES)("a command of $version", (release) => {
  test.each(Object.entries(release.readJson("observed/commands.json")))(
    "%s keeps its arguments and flags",
    (name, frozen) => {
      expect(Object.keys(commands)).toContain(name);
      const today = commands[name];
      expect(listLosses(frozen.flags, today.flags)).toEqual([]);
      // Arguments count by position, and a new one must be optional.
      expect(listLosses({ ...frozen.arguments }, today.arguments)).toEqual([]);
      expect(today.arguments.slice(frozen.arguments.length).filter(({ optional }) => !optional)).toEqual([]);
    },
  );
});
