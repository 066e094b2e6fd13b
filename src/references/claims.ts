// Whether the words around a path or command say that it exists.
import { CODE, getReadableText, type Passage, type Surroundings } from "../markdown/outline.js";
import { getWordsAround } from "../markdown/sentences.js";
import { findFirstIndexWhere, memoize } from "../text/collections.js";
import { getTextAt, type Place, type SourceText } from "../text/source-text.js";

/** `asserted` sends the reader to it; `disclaimed` creates, forbids or only illustrates it. */
export type Claim = "asserted" | "plain" | "disclaimed";

function joinPatterns(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join("|"), "i");
}

/** The rest of a list of code spans. No character matches in two ways, so it cannot backtrack far. */
const MORE_CODE = `(?:[${CODE}\\s,/]|or|and)*`;

const ILLUSTRATES = joinPatterns(
  /\b(e\.?g\b|for (example|instance)|examples?\s*:|such as|like\b|say\b|hypothetical|imagine|suppose|p\. ?ej|por ejemplo|por exemplo|par exemple|z\. ?B)/,
  /例[:：如え）)]|比如|示例|예[:：)시]|예를|например/,
);
const CREATES = joinPatterns(
  /\b(creat\w+|generat\w+|scaffold\w*|produc(es?|ed|ing)|emit\w*|outputs?|writ(es?|ten|ing)( \S+){0,5} (to|in|into|under|at)|writes?\s*$|sav(e|es|ed|ing)|stor(e|es|ed)|dump\w*|download\w*|install\w* (to|in|into))\b/,
  /\b(add(s|ing)? (an?|new|one)\b|add\s*$|custom\s*$|new (\w+ )?(files?|folders?|director\w+|modules?|packages?)|(renam|mov|cop|extract|split|archiv)\w+ .*\b(to|into|as)\s*$|name[ds]?( it| them)?\s*$|called\s*$|make (an?|the)\b)/,
  /\b(crea|crear|criar|crie|créer|erstell\w+|genera\w*|gera\w*)\b|создa?/,
);
const CREATES_AFTER = joinPatterns(
  /^\W*(\w+ ){0,2}(is|are|gets?|will be|should be|must be|to be) (\w+ )?(created|generated|written|produced|added|built|populated)\b/,
  /^\W*\(?(auto-?)?(generated|created|output|new\b|to create)/,
  /作成|生成|出力|追加|保存|创建|新建|输出|생성|작성|저장|추가/,
);
const FORBIDS = joinPatterns(
  /\b(don['’]?t|do not|never|avoid|must not|should not|shouldn['’]t|no need to)\b(?!.*\b(edit|modify|touch|change|delete|remove|forget|skip|bypass|without)\b)/,
  new RegExp(
    `\\b(no|(?<!(do|must|should) )not|nor|without|instead of|rather than)( \\w+){0,2}[\\s(]*(${CODE}${MORE_CODE})?$`,
  ),
  /❌|🚫|✗|禁止|不要|금지/,
);
const DENIES_EXISTENCE = joinPatterns(
  /\b(removed|deleted|deprecated|formerly|previously|used to|no longer|renamed|replaced|moved (from|to|out)|migrated from|retired|obsolete|gone|legacy|was|were|old)\b/,
  /\b((does|do) ?n[o'’]t (yet )?exist|(if|when|unless|where|once) (\S+ ){0,4}(exists?|present|available|missing|absent|needed|applicable|any)|optional(ly)?|may (not )?(exist|have|contain)|if there is|there (is|are) no)\b/,
  /\b(planned|future|upcoming|proposed|not yet|todo|tbd|coming soon|will (be|live|go|contain|hold|have)|would|eventually|roadmap)\b/,
  /\b(git-?ignored|ignored|untracked|uncommitted|not (committed|tracked|checked in|in (git|the repo\w*|version control))|local[- ]only|at run-?time|temporary|scratch)\b/,
  /削除|廃止|予定|已删除|废弃|삭제|예정/,
);
const IS_ELSEWHERE = joinPatterns(
  /\b(branch(es)?|upstream|sibling|submodules?|(that|another|other|separate|external|private|target|user['’]?s?|consumer['’]?s?|downstream|their|host) (\w+ )?(repo\w*|projects?|apps?)|on the (server|host|device)|in(side)? the (container|image|bucket|archive|tarball))\b/,
);
const SENDS_READER = joinPatterns(
  /\b(see|read|refer to|consult|follow|load|open|check|(documented|described|defined|explained|listed|found|located|lives?|live|detailed|configured|kept|is|are) (in|at|under)|details in|ver|voir|siehe|veja|consulta)\s*(also|the|file|:)?\s*$/,
  /(详见|参见|参考|请看|см\.)\s*[:：]?\s*$/,
);
const SENDS_READER_AFTER = /^\s*(を参照|を読|참고|참조|[을를] 참[고조])/;

const REFERENCE_SECTION =
  /\b(references?|see also|further reading|documentation|docs|related|resources|key files|important files|links)\b/i;
const HYPOTHETICAL_SECTION = joinPatterns(
  /\b(examples?|planned|future|roadmap|proposed|todo|backlog|deprecated|removed|legacy|changelog|history|recent changes|anti-?patterns?|naming|generated|outputs?|ignored?|gitignore\w*|artifacts?|forbidden|wrong|bad|incorrect)\b/,
  /例|命名|예시/,
);

/** What a heading or a lead-in says about everything under it. */
export function isHypothetical(block: Surroundings & Place): boolean {
  const { headings, leadIn, parents } = block;
  if (isInExampleTags(block)) return true;
  const heading = headings.at(-1);
  const introductions = [leadIn, parents.at(-1)].flatMap((passage) =>
    passage && /[:：]\s*$/.test(passage.prose) ? passage.prose : [],
  );
  return (
    (heading !== undefined && HYPOTHETICAL_SECTION.test(heading.prose)) ||
    introductions.some((text) => {
      const last = text.split(/[.!?]\s/).at(-1) ?? "";
      return [ILLUSTRATES, CREATES, FORBIDS, DENIES_EXISTENCE, IS_ELSEWHERE].some((pattern) => pattern.test(last));
    })
  );
}

/** Whether a sentence forbids what stands at `place`, or says that it is not there. */
export function isDenied(passage: Passage, place: Place): boolean {
  const { before, after } = getWordsAround(passage, place);
  const rowText = passage.row.map(({ prose }) => prose).join(" ");
  const clause = before.split(/[;—]| - |\binstead\b(?! of)|, (?=use|run|see)/).at(-1) ?? "";
  return (
    FORBIDS.test(clause) ||
    [DENIES_EXISTENCE, IS_ELSEWHERE].some((pattern) => pattern.test(`${before} ${after} ${rowText}`))
  );
}

export function findClaim(passage: Passage, place: Place): Claim {
  const { before, after } = getWordsAround(passage, place);
  const lead = before.endsWith(CODE) ? before.replace(new RegExp(`(?<!${CODE})${CODE}+$`), "") : before;
  if (isDenied(passage, place) || isInExampleTags(passage) || isAboutAnotherRepository(passage)) return "disclaimed";
  if (SENDS_READER.test(lead) && !CREATES.test(lead.slice(-40)) && !ILLUSTRATES.test(lead)) return "asserted";
  if (SENDS_READER_AFTER.test(after.replaceAll(CODE, ""))) return "asserted";
  const columnTitle = passage.row.length > 0 ? (passage.peers[0]?.prose ?? "") : "";
  if (ILLUSTRATES.test(lead) || CREATES.test(lead) || CREATES_AFTER.test(after.slice(0, 60))) return "disclaimed";
  if (isHypothetical(passage) || HYPOTHETICAL_SECTION.test(columnTitle)) return "disclaimed";
  const heading = passage.headings.at(-1)?.prose ?? "";
  return passage.opensItem && lead.trim() === "" && REFERENCE_SECTION.test(heading) ? "asserted" : "plain";
}

/** Text that names a folder beside the repository goes on to describe that one. */
function isAboutAnotherRepository(passage: Passage): boolean {
  return [passage, passage.leadIn, passage.parents.at(-1), passage.headings.at(-1)].some(
    (other) => other && namesAnotherRepository(other),
  );
}

const namesAnotherRepository = memoize((passage: Passage): boolean =>
  /\b(sibling|separate|companion|external) (\w+ )?repo|\brepo(sitory)?\b.{0,40}\.\.\/|\.\.\/[\w-]{1,99}.{0,40}\brepo/is.test(
    getReadableText(passage),
  ),
);

/** Whether a remark beside a name says that it need not exist. */
export function isDisclaimer(remark: string): boolean {
  return [
    DENIES_EXISTENCE,
    /^\W*(\w+ )?(generated|created|new|output)\b|\((auto-?)?(generated|created|new)/i,
    /❌|🚧|🔜|⏳|待|未|規劃|规划/,
  ].some((pattern) => pattern.test(remark));
}

/** Whether a command is only a sample, or belongs to another repository. */
export function isIllustration(passage: Passage, place: Place): boolean {
  const { before, after } = getWordsAround(passage, place);
  const lead = before.replaceAll(CODE, "");
  const isOneOfSeveral = /^[\s,]*(or )?[\s,]*etc\b/.test(after.replaceAll(CODE, ""));
  return (
    /\b(hypothetical|imagine|suppose|(commands?|scripts?|something) like|such as)\b/i.test(lead) ||
    isOneOfSeveral ||
    isAboutAnotherRepository(passage)
  );
}

/** Whether the doubt about a path comes only from words elsewhere in its sentence or section, and not from those that govern it. */
export function isLooselyDisclaimed(passage: Passage, place: Place): boolean {
  const { before, after } = getWordsAround(passage, place);
  const governing = before
    .replace(new RegExp(`${CODE}${MORE_CODE}$`), "")
    .split(/\s+/)
    .slice(-5)
    .join(" ");
  const following = after.replaceAll(CODE, "").split(/\s+/).slice(0, 6).join(" ");
  // To create something in a folder, or to say where it is stored, presumes the place.
  const isPlace = getTextAt(place).endsWith("/") || /\bstored in\W*$/i.test(governing);
  const isCreated = !isPlace && (CREATES.test(governing) || CREATES_AFTER.test(following));
  const isDoubted =
    [FORBIDS, DENIES_EXISTENCE, IS_ELSEWHERE, /\b(no|not|rename\w*)\b/i].some((pattern) => pattern.test(governing)) ||
    DENIES_EXISTENCE.test(following);
  const isSample =
    ILLUSTRATES.test(governing) ||
    [passage.leadIn, passage.headings.at(-1)].some((other) =>
      /example|naming|e\.g\b|例|예시/i.test(other?.prose ?? ""),
    );
  return !isCreated && !isDoubted && !isSample && !isForbiddenSection(passage) && !isAboutAnotherRepository(passage);
}

/** Whether a heading or lead-in lists what is wrong, gone or still to come. */
export function isForbiddenSection({ headings, leadIn }: Surroundings): boolean {
  const text = `${headings.at(-1)?.prose ?? ""}\n${leadIn?.prose ?? ""}`;
  return (
    FORBIDS.test(text) || DENIES_EXISTENCE.test(text) || /\b(wrong|bad|incorrect|forbidden|anti-?pattern)/i.test(text)
  );
}

const findExampleTags = memoize(({ text }: SourceText): RegExpExecArray[] => [...text.matchAll(/<\/?example/g)]);

function isInExampleTags({ source, start }: Place): boolean {
  const tags = findExampleTags(source);
  const next = findFirstIndexWhere(tags, ({ index }) => index > start);
  return tags[next - 1]?.[0] === "<example" && (tags.findLast(([tag]) => tag === "</example")?.index ?? -1) >= start;
}
