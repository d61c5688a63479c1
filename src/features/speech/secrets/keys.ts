import { isPlaceholder, isRandom } from "./shapes.js";
import { spansOf, type Span } from "./spans.js";
import { vendorKeys } from "./vendors.js";

/** Every key has a sign or a digit inside it, or is long. Most sentences have no such word. */
const MAY_HOLD_KEY = /[A-Za-z][_\d]|[-.]\w{4}|\w-\w|\w{12}|bearer/i;

const PREFIXES = [
  "sk[-_]|[rp]k_live_|rk_test_|whsec_|gh[pousr]_|github_pat_|gl(?:pat|rt|dt)-|xox[a-z]-|xapp-|npm_|pypi-|hf_|gsk_",
  "xai-|pplx-|r8_|do[opr]_v1_|shp(?:at|ca|pa|ss)_|lin_api_|ntn_|sbp_|sb_secret_|hv[sb]\\.|SG\\.|ya29\\.|GOCSPX-",
  "AIza|dckr_pat_|sq0(?:atp|csp)-|tvly-|AGE-SECRET-KEY-",
].join("|");

/** Shortened and made-up keys, which no exact format matches. */
const PREFIXED = new RegExp(String.raw`(?<![\w-])(?:${PREFIXES})(?<body>[\w-]{6,}(?:\.{1,3}[\w-]*\d[\w-]*)*)`, "g");
const AWS_KEY = /\b(?:AKIA[A-Z\d]{6,}|ASIA(?=[A-Z]{0,16}\d)[A-Z\d]{12,})\b/g;
const JWT = /(?<![\w-])eyJ[\w-]{8,}(?:\.[\w-]+){1,4}/g;
const BOT_TOKEN = /(?<!\d)\d{8,10}:AA[\w-]{20,}/g;
const AUTHORIZATION =
  /(?:\bbearer|authorization["']?[:=] ?["']?(?:basic|token|apikey)) {1,3}(?<secret>[\w~+/-]{6,}(?:\.[\w~+/-]+)*={0,2})/dgi;
const WEBHOOK = /(?:hooks\.slack\.com\/services|discord(?:app)?\.com\/api\/webhooks)\/(?<secret>[\w/-]{12,})/dg;

const PEM_START = /-{3,5} ?BEGIN [A-Z\d ]{0,20}PRIVATE KEY(?: BLOCK)?(?: ?-{3,5})?/g;
const PEM_LINE =
  /(?:\s|\\[rn])*(?:(?<last>-{3,5} ?END [A-Z\d ]{1,40}-{0,5})|(?:Proc-Type|DEK-Info|Version|Comment): .*|\.{3}|…|(?<data>[A-Za-z\d+/=]+))/y;

const LONG_TOKEN = /[\w+/-]{24,}={0,2}/g;
/** What comes before a long token that is public: a checksum, a public key, data, an id, a part of an address. */
const PUBLIC_BEFORE =
  /(?:base64,|ssh-\w+ |nistp\d+ |[\\.@#%]|\b(?:sha\d*|md5|checksum|hash|digest|integrity|commit|etag|fingerprint|order|tracking|invoice|reference|address|id)(?: (?:number|code|is))*\W{1,4}|(?:_id|Id)\W{1,4})$/i;
const PUBLIC_START = /^(?:sha\d+-|\/|(?:pk_test|cus|ch|pi|sub|msg|req|toolu|call|evt|price|prod|chatcmpl)[_-])/;
const URL_OR_PUBLIC_BLOCK = /:\/\/\S+|BEGIN (?:CERTIFICATE|[A-Z ]{0,8}PUBLIC KEY)-+[^-]+/g;

function isKeyBody(body: string): boolean {
  const last = body.split(/[-_]/).at(-1) ?? "";
  if (/^(?:x+|here)$/i.test(last)) return false;
  return (
    /^(?:test|live|proj|ant|fake)[-_]|\d.*\d|\d[A-Za-z]|[A-Z].{0,3}[A-Z]/.test(body.slice(0, 200)) || last.length >= 14
  );
}

/** To the end line or, where the key is cut off, as far as the text looks like its data. */
function privateKeys(text: string): Span[] {
  const spans: Span[] = [];
  let reached = 0;
  for (const { index: start, 0: header } of text.matchAll(PEM_START)) {
    if (start < reached) continue;
    let end = (PEM_LINE.lastIndex = start + header.length);
    for (let line = PEM_LINE.exec(text); line; line = PEM_LINE.exec(text)) {
      reached = PEM_LINE.lastIndex;
      const { last, data = "" } = line.groups ?? {};
      const isWord = /^[A-Za-z][a-z]{0,14}$/.test(data);
      if (isWord && !/^(?:\s|\\n){1,3}-{3}/.test(text.slice(reached, reached + 9))) break;
      end = reached;
      if (last) break;
    }
    if (end > start + header.length) spans.push({ start, end });
  }
  return spans;
}

function randomTokens(text: string): Span[] {
  if (text.search(LONG_TOKEN) < 0) return [];
  const searched = text.replace(URL_OR_PUBLIC_BLOCK, (part) => " ".repeat(part.length));
  return spansOf(searched, LONG_TOKEN, (value, { index }) => {
    if (PUBLIC_START.test(value) || PUBLIC_BEFORE.test(text.slice(Math.max(0, index - 32), index))) return false;
    const end = index + value.length;
    if (/^(?:\.[a-z]{2,4}\b|\()/.test(text.slice(end, end + 6))) return false;
    return isRandom(value) && /[^_/-]{12}/.test(value) && !/^(?:[a-z]{3,}\/){2}/.test(value);
  });
}

/** Secrets that their own shape gives away. */
export function keySecrets(text: string): Span[] {
  if (!MAY_HOLD_KEY.test(text)) return [];
  return [
    ...vendorKeys(text),
    ...spansOf(text, PREFIXED, (_, { groups }) => isKeyBody(groups?.body ?? "")),
    ...[AWS_KEY, JWT, BOT_TOKEN, WEBHOOK].flatMap((pattern) => spansOf(text, pattern)),
    ...spansOf(text, AUTHORIZATION, (value) => !isPlaceholder(value) && /\d|=|[a-z][A-Z].?[A-Z]|[a-z]{20}/.test(value)),
    ...privateKeys(text),
    ...randomTokens(text),
  ];
}
