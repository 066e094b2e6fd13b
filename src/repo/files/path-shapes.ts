// What a string that looks like a path really is, judged by its spelling alone.

const EXAMPLE_WORDS =
  /(^|[^a-z])(foo|bar|baz|qux|xxx+|yyy+|xyz|nnn+|yyyy|my|your|some|something|specific|whatever|here|placeholder|dummy|hypothetical)([^a-z]|$)/;
const EXAMPLE_NAMES =
  /(^|\/)(path\/to|(file|filename|name|thing|script|example|feature|module|component|test[-_]?file|test[-_]?name|[a-z]+[-_]name|new[-_][a-z_-]+|[a-z]+[-_]new[-_][a-z_-]+|(test[-_])?example[-_.]?(test|spec)?|[xyzn])(\.[a-z.]+)?(\/|$))/;

/** A name that stands for any file, such as `path/to/file.py` or `MyPage.razor`. */
export function isExamplePath(path: string): boolean {
  const words = path.replace(/([a-z\d])([A-Z])/g, "$1-$2").toLowerCase();
  return (
    EXAMPLE_WORDS.test(words.replace(/(nav|side|tool|status|progress|tab|top|search|menu|title|app|action)-bar/, "")) ||
    EXAMPLE_NAMES.test(words)
  );
}

/** Folder names so usual that a path starting with one means this repository, even if it lacks the folder. */
export const USUAL_FOLDER =
  /^(src|lib|docs?|tests?|spec|scripts?|config|app|apps|packages|crates|cmd|pkg|internal|tools|examples|\.github)$/;

const GO_STANDARD_LIBRARY =
  /^(archive|compress|container|context|crypto|database|debug|encoding|go|hash|html|image|index|io|log|math|mime|net|os|path|regexp|runtime|sync|testing|text|time|unicode)\/[a-z\d/]+(\.[A-Z]\w*)?$/;
const MEDIA_TYPE = /^(application|text|image|audio|video|multipart|font)\/[a-z\d.+*-]+$/;
const GIT_REFERENCE = /^(origin|upstream|refs)\//;
const HOST_NAME = /^[\w-]+(\.[\w-]+)*\.(com|org|net|io|dev|ai|app|co|in|sh)\//;
const ACTIVITY =
  "(build|test|tests|lint|format|dev|prod|docs|run|deploy|read|write|client|server|src|config|ci|cd|api|ui|app|web|frontend|backend)";
const EITHER_OR = new RegExp(`^${ACTIVITY}/(build|test|lint|format|dev|prod|run|deploy|write|cd|backend)$`);

/** Things that are written with slashes and are no paths. */
export function isLookAlike(text: string): boolean {
  return [GO_STANDARD_LIBRARY, MEDIA_TYPE, GIT_REFERENCE, HOST_NAME, EITHER_OR].some((pattern) => pattern.test(text));
}

/** Settings that each reader creates for themselves, where they want them. */
export function isPersonalConfiguration(path: string): boolean {
  return /(^|\/)(\.env[^/]*|\.?mcp\.json|[^/]*\.local(\.\w+)?|\.(claude|gemini|cursor|codex|vscode|idea)\/(settings|config|launch)\.\w+)$/.test(
    path,
  );
}
