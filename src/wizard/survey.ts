// What the repository already answers.
import { findBrokenLimit } from "../markdown/parse.js";
import { readStatements } from "../plan/prd/criteria.js";
import { type Line, readLines, unbold } from "../plan/prd/lines.js";
import { findProjectCommands, findQualityCommands } from "../repo/commands/project-commands.js";
import { isForeign } from "../repo/files/file-roles.js";
import { listTestCandidates } from "../repo/files/test-files.js";
import { type Ecosystem, getPackageAt, listDependencies, listEcosystems } from "../repo/manifests.js";
import type { Repository } from "../repo/repository.js";
import { joinPath } from "../system/paths.js";
import type { SourceText } from "../text/source-text.js";
import { toOneLine } from "../text/wording.js";

export interface Survey {
  repo: Repository;
  stack?: string;
  projectType?: string;
  testing?: string;
  gates: string[];
  testCommand?: string;
  /** Earlier findings and lessons, to go into the spec's context. */
  background: { title: string; path: string; text: string }[];
  /** What an analysis of the spec found missing. */
  gaps: string[];
}

const LANGUAGES: Partial<Record<Ecosystem, string>> = {
  node: "Node.js",
  deno: "Deno",
  python: "Python",
  go: "Go",
  rust: "Rust",
  maven: "Java",
  gradle: "JVM",
  sbt: "Scala",
  ruby: "Ruby",
  php: "PHP",
  dotnet: ".NET",
  swift: "Swift",
  xcode: "Swift",
  dart: "Dart",
  elixir: "Elixir",
  cmake: "C/C++",
  zig: "Zig",
  haskell: "Haskell",
};

const FRAMEWORKS: Record<string, [name: string, projectType: string]> = {
  next: ["Next.js", "Full-stack"],
  nuxt: ["Nuxt", "Full-stack"],
  "@sveltejs/kit": ["SvelteKit", "Full-stack"],
  rails: ["Rails", "Full-stack"],
  django: ["Django", "Full-stack"],
  "laravel/framework": ["Laravel", "Full-stack"],
  express: ["Express", "Web API"],
  fastify: ["Fastify", "Web API"],
  hono: ["Hono", "Web API"],
  "@nestjs/core": ["NestJS", "Web API"],
  fastapi: ["FastAPI", "Web API"],
  flask: ["Flask", "Web API"],
  axum: ["Axum", "Web API"],
  react: ["React", "Front end"],
  vue: ["Vue", "Front end"],
  "@angular/core": ["Angular", "Front end"],
  clap: ["clap", "CLI tool"],
  typer: ["Typer", "CLI tool"],
  "spf13/cobra": ["Cobra", "CLI tool"],
};

function detectStack(repo: Repository): Pick<Survey, "stack" | "projectType"> {
  const isOwn = (path: string): boolean =>
    !isForeign(path) && repo.display(path).split("/").length <= 2 && !/\.(py|swift)$/.test(path);
  const found = [...listEcosystems(repo)].filter(([, paths]) => paths.some(isOwn));
  const manifest = getPackageAt(repo, joinPath(repo.scope, "package.json"));
  const otherManifests = found
    .flatMap(([name, paths]) => (name === "node" ? [] : paths.filter(isOwn)))
    .map((path) => repo.read(path)?.text.toLowerCase() ?? "")
    .join("\n");
  const uses = (name: string): boolean =>
    (manifest && listDependencies(manifest).includes(name)) ||
    new RegExp(`(^|["'\\s/])${name}(["'\\s=<>~[]|$)`).test(otherManifests);
  const frameworks = Object.entries(FRAMEWORKS).flatMap(([name, known]) => (uses(name) ? [known] : []));
  const languages = found.flatMap(([name]) =>
    name === "node" && repo.find("tsconfig.json").length > 0 ? "TypeScript" : (LANGUAGES[name] ?? []),
  );
  const byManifest = manifest?.data.get("bin") ? "CLI tool" : manifest?.data.get("exports") ? "Library" : undefined;
  return {
    stack: [...new Set([...languages, ...frameworks.map(([name]) => name)])].join(", ") || undefined,
    projectType: frameworks[0]?.[1] ?? byManifest,
  };
}

function detectTesting(repo: Repository): string | undefined {
  const tests = listTestCandidates(repo);
  if (tests.some((path) => /e2e|cypress|playwright/.test(path))) return "Unit, integration and end-to-end";
  return tests.some((path) => /integration/i.test(path))
    ? "Unit and integration"
    : tests.length > 0
      ? "Unit"
      : undefined;
}

const GAP_HEADING = /gap|missing|concern|issue|edge case|unclear|question|risk|recommend|problem|critical|important/i;

/** The items or subheadings under the headings that speak of gaps; without such headings, all items. */
function findGaps(source: SourceText): string[] {
  const lines = findBrokenLimit(source) ? [] : readLines(source);
  const chosen: Line[] = [];
  let under: Line | undefined;
  let isTitled = false;
  for (const line of lines) {
    if (
      line.kind === "heading" &&
      under &&
      line.level > under.level &&
      !/^\W*(critical|important|minor|high|medium|low|nice)/i.test(line.text)
    ) {
      chosen.push({ ...line, kind: "item", depth: 0 });
      isTitled = true;
    } else if (line.kind === "heading") {
      under =
        line.level > 1 && (GAP_HEADING.test(line.text) || (under && line.level > under.level))
          ? under && line.level > under.level
            ? under
            : line
          : undefined;
      isTitled = false;
    } else if (under && (isTitled || line.depth > 0)) {
      chosen.push({
        ...line,
        depth: isTitled ? line.depth + 1 : line.depth - 1,
        kind: isTitled && !line.continues ? "item" : line.kind,
      });
    }
  }
  const listed =
    chosen.length > 0 || lines.some(({ kind, level }) => kind === "heading" && level > 1)
      ? chosen
      : lines.filter(({ depth }) => depth > 0);
  return readStatements(listed)
    .map((text) => toOneLine(unbold(text)))
    .filter((text) => !/^(✅|none\b)/i.test(text));
}

const BACKGROUND = {
  "Research findings": ".ralphie/research-context.md",
  "Lessons from earlier work": "specs/lessons.md",
};

export function surveyRepository(repo: Repository): Survey {
  const read = (path: string): SourceText | undefined => repo.read(joinPath(repo.scope, path));
  const analysis = read(".ralphie/analysis.md");
  return {
    repo,
    ...detectStack(repo),
    testing: detectTesting(repo),
    gates: findQualityCommands(repo),
    testCommand: findProjectCommands(repo).test,
    background: Object.entries(BACKGROUND).flatMap(([title, path]) => {
      const text = read(path)?.text.replace(/^# .*/, "").trim();
      return text ? { title, path, text } : [];
    }),
    gaps: analysis ? findGaps(analysis) : [],
  };
}
