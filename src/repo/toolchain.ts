// How a project is installed and built, for the files that we write into it.
import pins from "../../standards/pins.json" with { type: "json" };
import { joinPath } from "../system/paths.js";
import { findPackageManager, findProjectCommands, type ProjectCommands } from "./commands/project-commands.js";
import type { Language } from "./languages.js";
import type { Repository } from "./repository.js";

export interface Toolchain {
  language?: Language;
  install?: string;
  commands: ProjectCommands;
  /** The workflow steps that make the commands work on a runner. */
  ciSteps: string[];
  /** Dependabot's name for it. */
  ecosystem?: string;
  /** What it leaves in the tree. */
  ignored: string[];
}

type Has = (name: string) => boolean;

function detect(has: Has): Language | undefined {
  if (has("Cargo.toml")) return "rust";
  if (has("go.mod")) return "go";
  if (["pyproject.toml", "requirements.txt", "setup.py"].some(has)) return "python";
  return has("package.json") ? (has("tsconfig.json") ? "ts" : "node") : undefined;
}

function describeNodeToolchain(has: Has, manager: string): Omit<Toolchain, "commands"> {
  const versionFile = [".nvmrc", ".node-version"].find(has);
  const install = manager === "npm" && has("package-lock.json") ? "npm ci" : `${manager} install`;
  const getManager =
    manager === "npm"
      ? []
      : manager === "bun"
        ? ["run: npm install --global bun"]
        : ["run: npm install --global corepack --force && corepack enable"];
  return {
    install: has("package.json") ? install : undefined,
    ciSteps: [
      `uses: ${pins.setupNode}\nwith:\n  ${versionFile ? `node-version-file: ${versionFile}` : "node-version: lts/*"}`,
      ...getManager,
    ],
    ecosystem: manager === "bun" ? "bun" : "npm",
    ignored: ["node_modules/"],
  };
}

function describePythonToolchain(has: Has, commands: ProjectCommands): Omit<Toolchain, "commands"> {
  const tool = has("uv.lock") ? "uv" : has("poetry.lock") ? "poetry" : undefined;
  const requirements = ["requirements.txt", "requirements-dev.txt"]
    .filter(has)
    .map((name) => `-r ${name}`)
    .join(" ");
  const withPip = requirements
    ? `pip install ${requirements}`
    : has("pyproject.toml") || has("setup.py")
      ? "pip install -e ."
      : undefined;
  // With plain pip, nothing says that the checking tools are among the dependencies.
  const needed = tool
    ? [tool]
    : Object.values(commands).flatMap((command) => /^(mypy|pyright|ruff|flake8|pytest)\b/.exec(command)?.[0] ?? []);
  return {
    install: tool === "uv" ? "uv sync" : tool ? "poetry install" : withPip,
    ciSteps: [
      `uses: ${pins.setupPython}\nwith:\n  ${has(".python-version") ? "python-version-file: .python-version" : 'python-version: "3.x"'}`,
      ...(needed.length > 0 ? [`run: pip install ${needed.join(" ")}`] : []),
    ],
    ecosystem: tool === "uv" ? "uv" : "pip",
    ignored: ["__pycache__/", ".venv/"],
  };
}

export function detectToolchain(repo: Repository, chosen: { language?: Language; manager?: string } = {}): Toolchain {
  const has: Has = (name) => repo.files.isFile(joinPath(repo.scope, name));
  const language = chosen.language ?? detect(has);
  const manager = chosen.manager ?? findPackageManager(repo, repo.scope);
  const commands = findProjectCommands(repo, manager);
  if (language === "ts" || language === "node") return { language, commands, ...describeNodeToolchain(has, manager) };
  if (language === "python") return { language, commands, ...describePythonToolchain(has, commands) };
  if (language === "go")
    return {
      language,
      commands,
      ciSteps: [`uses: ${pins.setupGo}\nwith:\n  go-version-file: go.mod`],
      ecosystem: "gomod",
      ignored: [],
    };
  return language === "rust"
    ? { language, commands, ciSteps: [], ecosystem: "cargo", ignored: ["target/"] }
    : { commands, ciSteps: [], ignored: [] };
}
