/**
 * Loading code takes longer than most commands do, so those that run most often have a bundle that holds no other.
 * It is chosen by the first argument, and keeps only the named module of the commands.
 */
export const SLIM_BUNDLES = [
  { program: "agentlint", name: "check", firstArguments: ["check"], keeps: "./check.js" },
  { program: "agentlint", name: "hook", firstArguments: ["hook"], keeps: "./hook.js" },
  { program: "agentlint", name: "help", firstArguments: ["-h", "--help", "-V", "--version"] },
  { program: "spec", name: "status", firstArguments: ["next", "status"], keeps: "./status.js" },
  { program: "spec", name: "help", firstArguments: ["-h", "--help", "-V", "--version"] },
];
