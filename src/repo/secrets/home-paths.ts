import patterns from "../../../standards/secrets.json" with { type: "json" };
import type { Span } from "../../text/source-text.js";

/** For a first pass over many files. Valid in PCRE too. */
export const HOME_PATH_HINT = "/(?:Users|home)/[\\w.-]+/|:\\\\{1,2}Users\\\\";

// What comes before rules out a URL's path and a relative one such as `pages/home/index`.
const HOME_PATH =
  /(?:(?<=^|[\s"'`=(:,[]|file:\/\/|\(\/)\/(?:mnt\/c\/)?(Users|home)\/|\b[A-Za-z]:(?:\\{1,2}|\/)Users(?:\\{1,2}|\/))([\w.-]+)(?=[/\\])/my;
const SHARED_USERS = new Set(patterns.sharedUsers.split(" "));
/** `/home/…` is also a common route and import path, so there the rest must look like a person's folders. */
const INSIDE_A_HOME =
  /^\/(\.\w|(projects?|code|src|dev|work|workspaces?|repos?|git|github|go|documents|desktop|downloads|bin|data|apps?|\w*conda\d?|venv|[\w.-]+\/[\w.-]+)\b)/i;
const ROUTE_WORDS =
  /^(index|components?|pages?|views?|assets|images?|img|icons|screens?|widgets|presentation|dashboard|settings|profile|\.+)$/i;

const DESCRIBES_CONTAINER = /^[ \t-]*"?(image|volumes|mounts|mountPath|remoteUser)"?:|^FROM \S/m;

/** How far before `Users` or `home` such a path can start: `/mnt/c/`, `C:\\`, `C:/` and `/`. */
const LEADS = [7, 4, 3, 1];

/** Trying the whole pattern at each character would take longer than most checks. */
function matchHomePaths(text: string): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  let end = 0;
  for (const { index } of text.matchAll(/(?:Users|home)[/\\]/g))
    for (const start of LEADS.map((lead) => index - lead)) {
      HOME_PATH.lastIndex = start;
      const match = start >= end && HOME_PATH.exec(text);
      if (!match) continue;
      matches.push(match);
      end = HOME_PATH.lastIndex;
    }
  return matches;
}

export function findHomePaths(text: string, isCode: boolean): Span[] {
  const matches = matchHomePaths(text);
  const isContainer = matches.length > 0 && text.includes("/home/") && DESCRIBES_CONTAINER.test(text);
  return matches.flatMap(({ 0: prefix, 1: root, 2: user = "", index }) => {
    const end = index + prefix.length;
    if (
      SHARED_USERS.has(user.toLowerCase()) ||
      ROUTE_WORDS.test(user) ||
      /^(your|my|some|test)[-_]?(user|name)|^user\d*$/i.test(user)
    )
      return [];
    if (/^[A-Z_]{4,}$/.test(user) || (root === "home" && isContainer)) return [];
    if (root === "home" && isCode && !INSIDE_A_HOME.test(text.slice(end, end + 80))) return [];
    return { start: index, end };
  });
}
