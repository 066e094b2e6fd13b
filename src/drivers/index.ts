import { claude } from "./claude.js";
import { codex } from "./codex.js";
import type { Driver } from "./driver.js";
import { gemini } from "./gemini.js";
import type { DriverName } from "./names.js";

export const DRIVERS: Record<DriverName, Driver> = { claude, codex, gemini };
