import { checks } from "./checks.js";
import type { Format } from "./format.js";
import type { FormatName } from "./format-names.js";
import { phased } from "./json/phased.js";
import { prdJson } from "./json/prd-json.js";
import { queue } from "./json/queue.js";
import { raffaello } from "./json/raffaello.js";
import { ralph } from "./json/ralph.js";
import { rex } from "./json/rex.js";
import { drDone } from "./markdown/dr-done.js";
import { prd } from "./markdown/prd.js";
import { v2 } from "./markdown/v2.js";

export const FORMATS: Record<FormatName, Format> = {
  v2,
  "prd-json": prdJson,
  ralph,
  raffaello,
  phased,
  queue,
  "dr-done": drDone,
  rex,
  checks,
  prd,
};
