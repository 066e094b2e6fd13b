// The contract of a project's own coded rules. It is public: add to it, never change it.
import type { Root } from "mdast";
import type { Severity } from "../types.js";

/** What a rule reports. Without `file` it is about the repository, and without `line` about the whole file. */
export interface RuleReport {
  message: string;
  file?: string;
  /** Lines and UTF-16 columns count from 1, and the end is exclusive. The default range is the rest of the line. */
  line?: number;
  column?: number;
  endLine?: number;
  endColumn?: number;
  /** What it is about. A baseline knows the finding by this. Without one, it goes by the message or else the line. */
  subject?: string;
  /** The default is the rule's remedy. */
  help?: string;
}

/** Paths are relative to the checked folder, with forward slashes. */
export interface RuleContext {
  /** Every file that is not ignored or excluded. */
  files: readonly string[];
  /** The instruction files of every agent, and the documents that they import. */
  instructionFiles: readonly string[];
  /** With LF line endings. Undefined for a file that is missing, binary or outside the repository. */
  read(file: string): string | undefined;
  /** The file as a markdown syntax tree. Do not change it: the built-in rules share it. */
  markdown(file: string): Root | undefined;
  report(finding: RuleReport): void;
}

export interface CustomRule {
  /** Lower-case words joined by hyphens. The rule's id is `custom/<name>`. */
  name: string;
  /** What holds when it passes. */
  title: string;
  remedy: string;
  /** The default is `error`. */
  severity?: Severity;
  check(context: RuleContext): void | Promise<void>;
}
