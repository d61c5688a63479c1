import { MASK } from "./spans.js";

const PLACEHOLDER =
  /^(?:<.*>|\[.*\]|\{.*\}|\$\{.*|\$\(.*|\$[a-z_]+|%\w+%|%s|[*•.…_-]+|x{3,}|(?:your|insert|enter)[-_ ][a-z_ -]*|[a-z_-]*[-_]here)$/i;

/** Stands where a secret would. */
export function isPlaceholder(value: string): boolean {
  return value.includes(MASK) || PLACEHOLDER.test(value);
}

/** A call, a lookup or a member: code that fetches a secret. */
export function isExpression(value: string): boolean {
  if (/\)[A-Za-z\d]/.test(value)) return false;
  return (
    /^[!(]*[A-Za-z_$][\w$.:?>-]*(?:[([](?:["'`]|[\w$.]*(?:[)\],(]|$))|<[A-Za-z])/.test(value) ||
    /^!*[A-Za-z_$][\w$]*(?:\??\.[A-Za-z_$#][\w$]*[A-Za-z_])+!?$/.test(value)
  );
}

/** Letters with digits or with signs that words do not hold. */
export function isMixed(value: string): boolean {
  return /\p{L}/u.test(value) && /\d|[@#$%^&*+=~]|[!?]./.test(value);
}

const OTHER_THINGS = [
  /^(?:[a-z]+:\/\/|www\.|[~.]{0,2}\/|[A-Z]:\\|--?[a-z])/, // address, path, option
  /^[\w.+-]+@[\w-]+(?:\.[\w-]+)*\.[a-z]{2,}$/i,
  /^[\w/.-]+\.(?:com|org|net|io|txt|json|ya?ml|env|md|pdf|[jt]s|py|pem|conf|kdbx|html|csv|xlsx?|docx?)$/,
  /^(?:v?\d+(?:\.[\dx]+)+|\d{4}-\d\d-\d\d(?:T.*)?|\d\d?[/:]\d\d?(?:[/:]\d+)?(?:[ap]m)?|[$€£#][\d.,]+)$/,
  /^\d+(?:-\d+)?[+-]?(?:st|nd|rd|th|[ap]m|[smhdxk]|ms|[kmgt]b|(?:min|sec|hour|day|digit|char|character|bit|byte|word|letter|factor|step)s?|stellig\w*)$/i,
  /^(?:1password|2fa|(?:sha|md|aes|rsa|[hre]s|wpa|utf|base|pbkdf|argon|oauth|fido|ipv|pkcs|ed|x|u?int)[-#.]?\d+(?:id?|url)?(?:-[a-z]+\d*){0,2})$/i,
  /\]\(|^[A-Z_]{3,}=[^=]/, // link, setting
];

/** An address, a file, a date, an amount or a standard: often said next to a secret, and not one. */
export function isOtherThing(value: string): boolean {
  return OTHER_THINGS.some((pattern) => pattern.test(value));
}

/** Random text changes between capitals, small letters and digits far more often than names made of words. */
export function isRandom(value: string): boolean {
  if (!/[a-z]/.test(value) || !/[A-Z]/.test(value) || !/\d/.test(value)) return false;
  const inWords = (value.match(/[A-Z]?[a-z]{3,}/g) ?? []).filter((word) => /[aeiouy]/i.test(word)).join("").length;
  const changes = value.match(/[A-Z][a-z]+|[a-z]+|[A-Z]+|\d+/g)?.length ?? 0;
  return inWords / value.length < 0.5 && changes / value.length > 0.33;
}
