import { isExpression, isMixed, isOtherThing, isPlaceholder } from "./shapes.js";
import { spansOf, type Span } from "./spans.js";
import { isOrdinary } from "./vocabulary.js";

const MAY_HOLD_FIELD = /[=:>]|\s-|identified by/i;

const VALUE = String.raw`(?:"(?<double>(?:[^"\\\n]|\\.){1,300})"|'(?<single>[^'\n]{1,300})'|(?<bare>[^\s"'\x60]{1,300}))`;
const AT_VALUE = new RegExp(VALUE, "dy");
const ASSIGNMENT =
  /(?<![\w.-])(?:(?<name>[\w.-]{2,80})(?<sign>["']?\]?[ \t]{0,20}(?:=>|:=|=(?!=)|:(?!:))[ \t]{0,20}|>(?=[^\s<]{1,300}<\/))|(?<flag>--[\w-]{2,40}) (?!-))/g;

const PASSWORD_NAME =
  /(?:pass(?:word|wd|wort|phrase|code)|(?:^|_)(?:pwd?|psk)|_pass|^requirepass)(?:_?\d+|_prod|_dev|_confirm(?:ation)?)?$/;
const KEY_NAME =
  /(?:(?:api|access|secret|private|auth|master|encryption|signing|license|account|app|client|service|role|subscription)_?key(?:_base)?|[a-z]_?secret|(?:api|access|auth|refresh|bearer|bot|session)_?token)$/;
/** These also name things that are not secret, so the value has to look like one. */
const LOOSE_NAME = /(?:^|_)(?:secret|token|pass|auth|credentials?|sig|signature|sessionid|sid)$/;
const DIGITS_NAME = /(?:^|_)(?:pin|otp|cvv|cvc|ssn)(?:_code)?$/;

const IN_URL = /:\/\/[^\s:/@]{0,100}:(?!\d{1,5}[/?#])(?<secret>[^\s/]{1,200})@(?=[\w[$<{])/dg;
const IN_COMMANDS = [
  /\b(?:curl|wget)\b[^\n]{0,200}? (?:-u|--user)[ =]?["']?[^\s:]{1,80}:(?<secret>[^\s"']{1,200})/dg,
  /\b(?:mysql\w{0,6}|mariadb)\b[^\n]{0,200}? -p["']?(?<secret>[^\s"']{2,200})/dg,
  /\b(?:sshpass|(?:docker|podman|az) login|mongo\w{0,7})\b[^\n]{0,200}? -p ?["']?(?<secret>[^\s"']{2,200})/dg,
  /\bredis-cli\b[^\n]{0,200}? -a ["']?(?<secret>[^\s"']{2,200})/dg,
  /\bidentified by ["'](?<secret>[^\n"']{1,200})["']/dgi,
];

function isSecretValue(name: string, sign: string, value: string, quoted: boolean): boolean {
  if (isPlaceholder(value) || (!quoted && (isExpression(value) || /^(?:[[{(<]|\*\*)/.test(value)))) return false;
  const words = name.replace(/(?<=[a-z])(?=[A-Z])|[.-]/g, "_").toLowerCase();
  if (DIGITS_NAME.test(words)) return /^\d[\d-]{2,}$/.test(value);
  const isVariable = sign === "=" && name === name.toUpperCase();
  const isPassword = PASSWORD_NAME.test(words);
  if (isOtherThing(value) || /^[A-Z]+(?:_[A-Z]+)+$/.test(value)) return false;
  if (isPassword || KEY_NAME.test(words) || (isVariable && LOOSE_NAME.test(words))) {
    if (isMixed(value) || /^\d{4,}$/.test(value)) return value.length >= 4;
    if (isOrdinary(value) || value.length < 4 || !/\p{L}/u.test(value)) return false;
    if (quoted) return !value.includes(" ") || (isPassword && !/password/i.test(value));
    // In code a bare word is a variable, and after a lone word and a colon it may begin a sentence.
    if (isVariable || name.startsWith("--")) return true;
    return !/[a-z][A-Z]|_|pass|key|token|secret/.test(value) && (sign === "=" || (sign === ": " && /_/.test(words)));
  }
  const isLoose = LOOSE_NAME.test(words) || (/_key$/.test(words) && isVariable && !/pub/.test(words));
  return isLoose && value.length >= 8 && isMixed(value) && /\d/.test(value) && !value.includes(" ");
}

function assignedSecrets(text: string): Span[] {
  const spans: Span[] = [];
  for (const match of text.matchAll(ASSIGNMENT)) {
    const { flag = "", name = flag, sign = " " } = match.groups ?? {};
    if (!/pass|pw|psk|key|secret|token|auth|cred|si[gd]|session|pin|otp|cv[vc]|ssn/i.test(name)) continue;
    AT_VALUE.lastIndex = match.index + match[0].length;
    const { double, single, bare } = AT_VALUE.exec(text)?.indices?.groups ?? {};
    const range = double ?? single ?? bare;
    if (!range) continue;
    const [start, end] = range;
    const written = text.slice(start, end);
    // A bare value ends where the next field, a closing tag or the sentence's punctuation begins.
    const value = bare ? written.replace(/(?:[&;,][\w-]+=|<\/|\\n).*|[,;:.)}]{1,4}$/, "") : written;
    if (isSecretValue(name, sign, value, !bare || sign === ">")) {
      spans.push({ start, end: start + value.length, onlyHere: /^\p{L}+$/u.test(value) });
    }
  }
  return spans;
}

/** Secrets in settings, code, addresses and commands. */
export function fieldSecrets(text: string): Span[] {
  if (!MAY_HOLD_FIELD.test(text)) return [];
  return [
    ...assignedSecrets(text),
    ...[IN_URL, ...IN_COMMANDS].flatMap((pattern) => spansOf(text, pattern, (value) => !isPlaceholder(value))),
  ];
}
