import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import PostalMime, { type Address, type Email } from "postal-mime";
import { decodeText } from "./encoding.js";
import { htmlText } from "./html.js";
import { corrupt, encrypted, unsupported } from "./refusals.js";

/** The line before each message of a mailbox. */
const ENVELOPE = /^From \S+ +\w{3} \w{3} +\d+ \d\d:\d\d.*\r?\n(?=[\w-]+:)/gm;
const FROM = "from|von|de|da|van|od|från|fra|от|发件人|差出人";
const NEXT =
  "sent|date|to|subject|gesendet|datum|envoyé|enviado(?: el)?|inviato|verzonden|wysłano|skickat|sendt|отправлено|发送时间|送信日時";
/** Outlook and most forwards put no `>` before the earlier message, which runs to the end. */
const EARLIER_MESSAGE = RegExp(
  String.raw`^(?:-{2,} ?(?:original|forwarded|weitergeleitete|ursprüngliche|mensaje|message)\b.*-{2,} *$|begin forwarded message:|\*?(?:${FROM}) ?[:：].*\n\*?(?:${NEXT}) ?[:：])`,
  "im",
);
const WRAPPED = { min: 66, max: 80 };

/** The body, then the headers as a quotation: what follows headers would be read as someone else's mail. */
export async function mailText(bytes: Buffer, charset: string | undefined): Promise<string> {
  const mail = await PostalMime.parse(source(bytes, charset), { forceRfc822Attachments: true }).catch(
    (error: unknown) => {
      throw corrupt("mail", error);
    },
  );
  const type = mail.headers.find(({ key }) => key === "content-type")?.value ?? "";
  if (/^multipart\/encrypted|enveloped-data/i.test(type)) throw encrypted("mail");
  const body = mail.text?.trim() ? unwrapped(mail.text.replaceAll("\u00a0", " ").trim()) : htmlText(mail.html ?? "");
  const text = [withQuotes(body), headerLines(mail)].filter(Boolean).join("\n\n");
  // The parser uses Node's decoder, some versions of which read Windows-1252 as Latin-1.
  return text.replace(/[\x80-\x9f]+/g, (signs) => iconv.decode(Buffer.from(signs, "latin1"), "windows-1252"));
}

/** The message as it was sent, also after an editor has saved it in another encoding or with other line ends. */
function source(bytes: Buffer, charset: string | undefined): Buffer {
  let raw = bytes.toString("latin1");
  const declaresCodePage = /charset=(?!(3D)?["']?(utf-?8|us-ascii))/i.test(raw);
  if (raw.slice(0, 16).includes("\0") || !(isUtf8(bytes) || declaresCodePage)) {
    raw = Buffer.from(decodeText(bytes, charset)).toString("latin1");
  }
  raw = raw
    .replace(/^\xef\xbb\xbf/, "")
    .trimStart()
    .replace(/\r\r\n|\r\n?/g, "\n");
  if (raw.startsWith("From ") && (raw.match(ENVELOPE)?.length ?? 0) > 1)
    throw unsupported("a mailbox (mbox) of several mails");
  // Without a charset the parser tells UTF-8 from Windows-1252, and mail that says ASCII is often one of them.
  return Buffer.from(raw.replace(/^From .*\n/, "").replace(/;\s*charset="?us-ascii"?/gi, ""), "latin1");
}

/** Mail programs break lines at a fixed width, also within a sentence. */
function unwrapped(text: string): string {
  const lines = text.split("\n").map((line) => line.trimEnd());
  const goesOn = (line: string, next = ""): boolean => {
    const word = /^(?!\d+[.)] |[\p{L}-]+ ?:)[\p{L}\d("]\S*/u.exec(next)?.[0];
    if (word === undefined || line.length > WRAPPED.max || /^[>\s]|[.!?:]$/.test(line)) return false;
    return line.length > WRAPPED.min / 2 && line.length + word.length >= WRAPPED.min;
  };
  return lines
    .map((line, at) => line + (goesOn(line, lines[at + 1]) ? " " : "\n"))
    .join("")
    .trimEnd();
}

function withQuotes(body: string): string {
  const at = body.search(EARLIER_MESSAGE);
  return at < 0 ? body : body.slice(0, at) + body.slice(at).replace(/^(?=.)/gm, "> ");
}

function headerLines({ from, to, cc, date, subject, attachments }: Email): string {
  const listed = (addresses: Address[] = []): string =>
    addresses
      .flatMap((address) => address.group ?? address)
      .map(({ name, address }) => (name && address ? `${name} <${address}>` : name || address))
      .join(", ");
  const files = attachments.flatMap(({ filename, related }) => (filename && !related ? filename : [])).join(", ");
  const headers = {
    From: listed(from && [from]),
    To: listed(to),
    Cc: listed(cc),
    Date: date,
    Subject: subject,
    Attachments: files,
  };
  return Object.entries(headers)
    .flatMap(([name, value]) => (value ? `> ${name}: ${value.replace(/\s+/g, " ")}` : []))
    .join("\n");
}
