import { writeText } from "../src/system/write-text.js";
import { ruleDocs } from "./rule-docs.js";

for (const [path, text] of ruleDocs()) writeText(".", `docs/${path}`, text);
