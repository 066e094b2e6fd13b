const ENGLISH = new Set(
  "the and to of is are with for in on this that use run not be it from when you or by all before".split(" "),
);

// Frequent words of other Latin-script languages that are not also English.
const FOREIGN = new Set(
  [
    "el la los las del que para con una por es en de se y",
    "le les des est pour dans avec et du pas sur",
    "der die das und ist mit nicht für von werden ein eine zu",
    "não uma os dos em são il che di è gli della het een van niet voor",
    "và của các không là cho yang dan untuk dengan ini nie jest się dla ve bir için och att för",
  ].flatMap((line) => line.split(" ")),
);

/** Words, where each pair of characters of a script written without spaces counts as one. */
export function splitWords(text: string): string[] {
  return (
    text.match(/[\u0e00-\u0e7f\u3040-\u30ff\u3400-\u9fff]{1,2}|\p{L}(?:(?![\u3040-\u9fff])[\p{L}\p{M}'’])*/gu) ?? []
  );
}

/** Terse notes have few function words, so text counts as English until it shows another language. */
export function isEnglish(prose: string): boolean {
  let english = 0;
  let foreign = 0;
  let otherScript = 0;
  const words = splitWords(prose.toLowerCase());
  for (const word of words) {
    if (ENGLISH.has(word)) english++;
    else if (FOREIGN.has(word)) foreign++;
    else if (word.charCodeAt(0) >= 0x370) otherScript++;
  }
  return otherScript <= words.length * 0.3 && (foreign < 2 || foreign <= english);
}
