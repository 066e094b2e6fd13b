// Text that is neither UTF-8 nor UTF-16 does not say what it is, so its bytes have to show it.

const WESTERN = "windows-1252";

/** What the everyday characters of each look like as bytes. Korean comes first, since its range lies within Chinese's. */
const CODE_PAGES = {
  "euc-kr": /[\xa1\xa3\xb0-\xc8][\xa1-\xfe]/g,
  gbk: /[\xa1-\xa3\xa8\xb0-\xd7][\xa1-\xfe]/g,
  "windows-1251":
    /(?<![\x80-\xff])(?:[\xc0-\xdf\xa8]?[\xe0-\xff\xb8\xb3\xba\xbf]+|[\xc0-\xdf]+)(?![\xa1-\xba\xbc-\xff])/g,
  shift_jis: /[\x81-\x83\x88-\x9f\xe0-\xea][\x40-\xfc]/g,
  "euc-jp": /[\xa1\xa4\xa5\xb0-\xcf][\xa1-\xfe]/g,
  big5: /[\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe]/g,
};

/** Western text has its accents one or two at a time, and hardly uses these signs. */
const NOT_WESTERN = /([\x80-\xff])(?!\1)[\x80-\xff]{2,}|[\x81-\x83\x86-\x89\x8d\x8f\x90\x98\x9d]/g;
/** ł, ą and ż, which Windows-1252 shows as ³, ¹ and ¿. */
const CENTRAL_EUROPEAN = /[A-Za-z][\xb3\xb9\xbf][a-z]/;
const SAMPLE_BYTES = 65_536;

function canDecode(bytes: Buffer, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true });
    return true;
  } catch {
    return false;
  }
}

export function findCodePage(all: Buffer): string {
  const bytes = all.subarray(0, SAMPLE_BYTES);
  const raw = bytes.toString("latin1");
  const countBeyondAscii = (text: string): number => text.replace(/[^\x80-\xff]+/g, "").length;
  const measureShare = (pattern: RegExp): number =>
    countBeyondAscii(raw.match(pattern)?.join("") ?? "") / countBeyondAscii(raw);
  if (!(measureShare(NOT_WESTERN) > 0.5)) return CENTRAL_EUROPEAN.test(raw) ? "windows-1250" : WESTERN;
  const [best] = Object.entries(CODE_PAGES)
    .map(([encoding, pattern]) => ({ encoding, share: measureShare(pattern) }))
    .filter(({ encoding, share }) => share >= 0.7 && canDecode(bytes, encoding))
    .sort((a, b) => b.share - a.share);
  return best?.encoding ?? WESTERN;
}

export function isGuessed(encoding: string): boolean {
  return !encoding.startsWith("utf-") && encoding !== WESTERN;
}

/** Undefined if the code page lacks one of the characters. Node can only decode it, so the table is made from that. */
export function encodeInCodePage(text: string, encoding: string): Buffer | undefined {
  const table = new Map<string, number[]>();
  const isSingleByte = encoding.startsWith("windows-");
  for (let code = isSingleByte ? 0xff : 0xfefe; code >= 0x80; code--) {
    const bytes = code > 0xff ? [code >> 8, code & 0xff] : [code];
    if ((bytes[0] ?? 0) >= 0x80)
      table.set(new TextDecoder(encoding).decode(Uint8Array.from(bytes), { stream: true }), bytes);
  }
  const encoded = [...text].map((character) =>
    character < "\x80" ? [character.charCodeAt(0)] : character === "\ufffd" ? undefined : table.get(character),
  );
  return encoded.every((bytes) => bytes !== undefined) ? Buffer.from(encoded.flat()) : undefined;
}
