// Any bytes can be read as Windows-1252, so only the words that come out show whether that is right.
import { analyse } from "chardet";
import iconv from "iconv-lite";
import { charsetNamed } from "./charsets.js";

const SAMPLE_WORDS = 2000;
const SAMPLE_BYTES = 16 * 1024;

/** The letters beyond ASCII of the languages that Windows-1252 serves. One word keeps to one of them. */
const WESTERN = ["àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíóúüñ", "áàâãçéêíóôõúü", "àçéèíïóòúü", "àèéìòù", "åäöéæøü"]
  .concat("áðéíóúýþæöø", "äöüõšžå", "áéíóúèëïöü")
  .map((letters) => RegExp(`^[${letters}]*$`));
/** The same for the other Latin code pages, the more common first. */
const LATIN = [
  ...["ąćęłńóśźż", "áčďéěíňóřšťúůýžäľĺôŕ", "áéíóöőúüű", "ăâîşţ", "čćđšž"].flatMap((letters) => [
    { charset: "windows-1250", letters },
    { charset: "iso-8859-2", letters },
  ]),
  { charset: "windows-1254", letters: "çğıöşüâîûİ" },
  { charset: "windows-1257", letters: "ąčęėįšųūž" },
  { charset: "windows-1257", letters: "āčēģīķļņšūž" },
];
/** Signs that stand where other code pages have letters. */
const SIGNS = "£¥¹³¿¯ª¼¾±¶¡¦¬º";
const WORD = RegExp(`[\\p{L}${SIGNS}]+`, "gu");
const MISPLACED = RegExp(
  `\\p{L}[${SIGNS}]\\p{L}{2}|\\p{L}{2}[${SIGNS}]\\p{L}|^[£³¹¯]\\p{Ll}{3}|[${SIGNS}]\\P{ASCII}[a-z${SIGNS}]*[³¹]|` +
    "\\p{Ll}Ÿ|è[aeiouáí]|øí|[aeiouy]œ|œæ|êæ|[áéí].*õ(?!e)|õ(?!e).*[áéí]|[öü].*û",
  "u",
);
/** Four different high bytes, or four characters of Big5, whose second bytes may be ASCII. */
const HIGH_RUN =
  /([\xa1-\xc6][@-~\xa1-\xfe])(?!\1)(?:[\xa1-\xc6][@-~\xa1-\xfe]){3,}|([\x80-\xff])(?!\2)[\x80-\xff]{3,}/g;

/** Whether bytes that are not UTF-8 are plainly not Windows-1252 either. */
export function isOtherCodePage(bytes: Buffer): boolean {
  const raw = bytes.toString("latin1");
  if (/[\x81\x8d\x8f\x90\x9d]/.test(raw)) return true;
  // Other scripts spell whole words in high bytes; Western text has them one or two at a time.
  if (highBytes(raw.replace(HIGH_RUN, "")) < highBytes(raw) / 2) return true;

  const words = accentedWords(bytes);
  // Turkish reads as Icelandic that lacks its commonest letters.
  const turkish = !/[áéíóúæ]/i.test(words.join("")) && words.filter((word) => /ý|.þ/i.test(word)).length > 1;
  const odd = words.filter((word) => isOdd(word) || (turkish && /[ýþð]/i.test(word)));
  const withoutAscii = odd.filter((word) => !/[a-z]/i.test(word));
  return withoutAscii.length > words.length / 2 || (odd.length > words.length / 7 && !!latinCodePage(words));
}

/** A guess, to be offered and not acted on. */
export function likelyCharset(bytes: Buffer): string | undefined {
  const words = accentedWords(bytes);
  const mixed = words.filter((word) => /[a-z]/i.test(word));
  const latin = mixed.length > words.length / 2 ? latinCodePage(words) : undefined;
  if (latin) return latin;
  // Without the ASCII words, which in a table or in JSON would outweigh the rest.
  const start = bytes.findIndex((byte) => byte > 0x7f);
  const text = bytes.toString("latin1", start, start + SAMPLE_BYTES).replace(/[!-~]{3,}/g, " ");
  const guesses = analyse(Buffer.from(text, "latin1")).filter(
    ({ name }) => !/^UTF|1252|8859-[129]$|125[047]/.test(name),
  );
  const [best] = guesses;
  return best && best.confidence >= 15 ? charsetNamed(best.name) : undefined;
}

function highBytes(raw: string): number {
  return raw.replace(/[^\x80-\xff]+/g, "").length;
}

function accentedWords(bytes: Buffer): string[] {
  // A question that Spanish opens is no part of a word.
  const text = iconv.decode(bytes, "windows-1252").replace(/¿(?=[^\n¿?]{0,200}\?)|¡(?=[^\n¡!]{0,200}!)/g, " ");
  const words: string[] = [];
  for (const [word] of text.matchAll(WORD)) {
    if (word.length > 1 && /\P{ASCII}/u.test(word) && words.push(word.slice(0, 40)) === SAMPLE_WORDS) break;
  }
  return words;
}

function isOdd(word: string): boolean {
  const letters = word.toLowerCase().replace(/[\p{ASCII}\P{L}ªºµ]/gu, "");
  return MISPLACED.test(word) || !WESTERN.some((alphabet) => alphabet.test(letters));
}

/** The code page in which nearly all the words are of one language. */
function latinCodePage(words: string[]): string | undefined {
  const fits = LATIN.map(({ charset, letters }) => {
    const alphabet = RegExp(`^[a-z${letters}]+$`, "iu");
    const read = iconv.decode(iconv.encode(words.join(" "), "windows-1252"), charset).split(" ");
    return { charset, share: read.filter((word) => alphabet.test(word)).length / words.length };
  });
  return fits.filter(({ share }) => share >= 0.9).sort((a, b) => b.share - a.share)[0]?.charset;
}
