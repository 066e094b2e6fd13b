import patterns from "../../../standards/secrets.json" with { type: "json" };
import type { SourceText, Span } from "../../text/source-text.js";

export interface Secret extends Span {
  /** What it is, with its article: "a GitHub token". */
  name: string;
  /** Anyone can generate one, unlike a token that a service issues. */
  isPrivateKey?: boolean;
}

const TOKENS = patterns.tokens.map(({ name, pattern, publicWhen }) => ({
  name,
  pattern: new RegExp(`^${pattern}$`),
  publicWhen: publicWhen === undefined ? undefined : new RegExp(publicWhen),
}));

const TOKEN_SHAPES = patterns.tokens.map(({ pattern }) => pattern).join("|");
const ANY_TOKEN = new RegExp(`(?<![A-Za-z0-9])(?:${TOKEN_SHAPES})(?![A-Za-z0-9])`, "g");

const KEY_HEADER = "-----BEGIN [A-Z ]{0,20}PRIVATE KEY(?: BLOCK)?-----";
const PRIVATE_KEY = new RegExp(
  `(${KEY_HEADER})(?:\\s|\\\\[nr]|["'+,]|[\\w-]{1,40}: [^\\n\\\\]{0,200}(?![^\\n\\\\])){0,12}([A-Za-z0-9+/]{40,})`,
  "g",
);
/** A driver may follow, as in `postgresql+asyncpg` and `mongodb+srv`. */
const CONNECTION_SCHEME = `(?:${patterns.databaseSchemes.replaceAll(" ", "|")})(?:\\+\\w{1,20})?://`;
const CONNECTION = new RegExp(`${CONNECTION_SCHEME}[^\\s:/@"']{0,64}:([^\\s/@"']{6,128})@([\\w.-]+)`, "dg");
const LOCAL_HOST =
  /^[^.]*$|^(127|10|0|192\.168|172\.(1[6-9]|2\d|3[01]))\.|(^|\.)(example|localhost|local|internal|test|invalid|host|hostname|svc)(\.|$)|xxx|your/i;
/** `myredishost.com`, `db.somedomain.net`. */
const MADE_UP_HOST = /(^|\.)(my|some)[a-z-]*(host|server|domain|company|site)\.[a-z]+$/i;
const JSON_WEB_TOKEN = /eyJ[\w-]{10,200}\.(eyJ[\w-]{10,2000})\.[\w-]{20,}/g;
const ASSIGNMENT =
  /(?<![\w.-])([\w.-]{0,60}(?:secret|token|passw(?:or)?d|_pass|api[-_]?key|access[-_]key|private[-_]key|[_-]key|authorization|credentials?))["']?[ \t]*[=:][ \t]*["']?(?:(?:Bearer|Basic|token) )?([^\s"'`,;\\]{8,500})/dgi;

/** A search is several times quicker when it can skip letters, so each hint starts at the mark that follows its prefix. */
function startAtMark(shape: string): string {
  const [, prefix, mark, rest] = /^((?:\w|\[[a-z]+\])+?)([-_=]|\\\.)(.*)$/.exec(shape) ?? [];
  return mark ? `${mark}(?<=${prefix}${mark})${rest}` : shape;
}

/** For a first pass over many files: whatever `findSecrets` can find matches this. Valid in PCRE too. */
export const SECRET_HINT = [
  ...patterns.tokens.map(({ pattern, hint = startAtMark(pattern) }) => hint),
  KEY_HEADER,
  "://[^\\s:/@]{0,64}:[^\\s/@]{6,128}@",
  "\\.eyJpc3MiOiJzdXBhYmFzZS",
].join("|");

/** Credentials that their own format gives away. */
export function findSecrets({ text, path }: SourceText): Secret[] {
  const found: Secret[] = [];
  const add = (name: string, start: number, length: number, isPrivateKey = false): void => {
    if (!found.some((other) => other.start <= start && start < other.end))
      found.push({ name, start, end: start + length, isPrivateKey });
  };
  for (const { 0: token, index } of text.matchAll(ANY_TOKEN)) {
    const { name = "a token", publicWhen } = TOKENS.find(({ pattern }) => pattern.test(token)) ?? {};
    const isPublic = publicWhen?.test(`${path} ${text.slice(Math.max(0, index - 400), index + 400)}`);
    if (!isPublic && looksRandom(token.replace(/^.*\/services\/.*\/|^.*webhooks\/\d+/, "")))
      add(name, index, token.length);
  }
  for (const { 0: key, 1: header = "", 2: body = "", index } of text.matchAll(PRIVATE_KEY)) {
    const isCutShort = /^(\s|\\n)*(\.\.\.|…)/.test(text.slice(index + key.length, index + key.length + 20));
    if (!isCutShort && !/EXAMPLE|XXXXX/i.test(body) && new Set(body).size > 12)
      add("a private key", index, header.length, true);
  }
  for (const { 1: password = "", 2: host = "", indices } of /:\/\/[^\s:/@]{0,64}:/.test(text)
    ? text.matchAll(CONNECTION)
    : []) {
    if (!LOCAL_HOST.test(host) && !MADE_UP_HOST.test(host) && looksRandom(password) && !isWorded(password))
      add("a database password", indices?.[1]?.[0] ?? 0, password.length);
  }
  for (const { 0: token, 1: payload = "", index } of text.matchAll(JSON_WEB_TOKEN)) {
    const claims = Buffer.from(payload, "base64url").toString();
    if (claims.includes('"service_role"') && claims.includes('"ref"'))
      add("a Supabase service key", index, token.length);
  }
  return found.sort((a, b) => a.start - b.start);
}

/** Random-looking values given to secret-sounding names. Reliable in configuration, but not in code. */
export function findAssignedSecrets(source: SourceText): Secret[] {
  const known = findSecrets(source);
  const assigned = [...source.text.matchAll(ASSIGNMENT)].flatMap(({ 1: key = "", 2: value = "", indices }) => {
    const [start = 0, end = 0] = indices?.[2] ?? [];
    const isPublic =
      /public|publishable|anon|site_?key|^(VITE|REACT_APP)_/i.test(key) || /^(pk_|[\w+]+:\/\/|[./~])/.test(value);
    const isKnown = known.some((other) => other.start < end && start < other.end);
    const isGenerated = /\d/.test(value) && /[a-z]/i.test(value) && value.length >= (/pass/i.test(key) ? 8 : 16);
    return isPublic || isKnown || !isGenerated || !looksRandom(value) || isWorded(value) || STOCK_PASSWORD.test(value)
      ? []
      : { name: `a value for \`${key}\``, start, end };
  });
  return [...known, ...assigned].sort((a, b) => a.start - b.start);
}

/** `admin123`, `Grafana123!`. */
const STOCK_PASSWORD = /^[A-Za-z][a-z_]+1234?5?!?$/;
const PLACEHOLDER =
  /example|sample|dummy|fake|placeholder|redacted|scrubbed|changeme|change[-_]|replace|insert|your|xxxx|\.\.\.|[$<>{}*%[(]|(^|[^a-z])(test|my|here|todo|dev|local|mock|demo|secret(?!_[\w-]{28}))([^a-z]|$)|testing|passw|123456|abcdef|qwerty|(?<same>.)\k<same>{5}/i;

function looksRandom(value: string): boolean {
  return (
    !PLACEHOLDER.test(value) && new Set(value).size >= Math.min(10, value.length * 0.6) && !/^[a-z_-]+$/.test(value)
  );
}

/** Words and small numbers, as in `make_with_openssl_rand_32`. It is masked all the same, since it may be a passphrase. */
function isWorded(value: string): boolean {
  const parts = value.split(/[-_.]/);
  const words = parts.filter((part) => /^([a-z]{2,}|[A-Z]{2,})\d{0,3}$/.test(part));
  return words.length >= 3 && parts.every((part) => words.includes(part) || /^([a-z]|\d{1,4})$/i.test(part));
}

const VISIBLE_CHARACTERS = 4;
/** Also right after an escape such as `%20`, but not the end of a word such as `task-`. */
const TOKEN_ANYWHERE = new RegExp(`(?!(?<=[a-z])sk-)(?:${TOKEN_SHAPES})(?![A-Za-z0-9])`, "g");
const URL_PASSWORD = /(?<=:\/\/[^\s:/@]{0,64}:)[^\s/@]{1,128}(?=@)/g;
const KEY_MATERIAL = /(?<=PRIVATE KEY(?: BLOCK)?-----).{20,}/g;

/** True of all that is masked, and of few messages. */
const MAY_HOLD_SECRET = /[\w-]{20}|[=:]|PRIVATE KEY/;

/** Hides whatever could be a credential, keeping the length so that columns still match. */
export function maskSecrets(text: string): string {
  if (!MAY_HOLD_SECRET.test(text)) return text;
  const hide = (secret: string): string =>
    secret.slice(0, secret.length >= 16 ? VISIBLE_CHARACTERS : 0).padEnd(secret.length, "*");
  const assigned = text.replace(ASSIGNMENT, (whole, _key, value: string) =>
    /\d/.test(value) && looksRandom(value) ? whole.slice(0, -value.length) + hide(value) : whole,
  );
  const shapes = [TOKEN_ANYWHERE, JSON_WEB_TOKEN, URL_PASSWORD, KEY_MATERIAL];
  // Each shape is sought in the original, since masking one could break another that overlaps it.
  const found = shapes.flatMap((shape) => [...text.matchAll(shape)]);
  if (found.length === 0) return assigned;
  const masked = assigned.split("");
  for (const { 0: secret, index } of found) {
    for (let at = hide(secret).indexOf("*"); at < secret.length; at++) masked[index + at] = "*";
  }
  return masked.join("");
}

/** A copy of plain data, with every text in it masked. */
export function maskSecretsIn<T>(data: T): T {
  return JSON.parse(JSON.stringify(data), (_, value) => (typeof value === "string" ? maskSecrets(value) : value));
}

/** For `Fault.cause`. */
export function nameSecretAt(source: SourceText, start: number): string {
  return `secret at ${source.path}:${source.position(start).line}`;
}
