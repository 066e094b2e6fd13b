import { writeText } from "../src/system/write-text.js";
import { renderRuleDocs } from "./rule-docs.js";

for (const [path, text] of renderRuleDocs()) writeText(".", `docs/${path}`, text);
