import iconv from "iconv-lite";
import { WeirError } from "../../core/errors.js";

/** Decodes the next bytes of a file. `more` is false for the last ones. */
export type Decode = (bytes: Uint8Array, more: boolean) => string;

/** iconv-lite's names for what is no character set of files. */
const NO_CHARSET = /^(base64|hex|binary|cesu8|utf7.*|unicode11utf7|)$/;
/** Node's own decoder misreads parts of the other code pages. */
const NATIVE = /^(utf-8|utf-16[lb]e|gb18030)$/;

/** One name for the many labels of a character set, or nothing if the label is unknown. */
export function charsetNamed(label: string): string | undefined {
  const plain = label.toLowerCase().replace(/[^a-z\d]/g, "");
  const unicode = /^utf(8|16|32)([lb]e)?$/.exec(plain.replace(/^utf8(sig|bom)$/, "utf8"));
  if (unicode) return unicode[1] === "8" ? "utf-8" : `utf-${unicode[1] ?? ""}${unicode[2] ?? ""}`;
  try {
    const name = new TextDecoder(label).encoding;
    // Files labelled GBK or GB2312 often use its extension.
    return name === "gbk" ? "gb18030" : name.replace("8859-8-i", "8859-8");
  } catch {
    return !NO_CHARSET.test(plain) && iconv.encodingExists(plain) ? plain : undefined;
  }
}

/** Throws `invalid` at bytes that the character set does not have. */
export function decoderFor(name: string, invalid: string): Decode {
  const decode = NATIVE.test(name) || !iconv.encodingExists(name) ? nativeDecoder(name) : iconvDecoder(name);
  return (bytes, more) => {
    try {
      return decode(bytes, more);
    } catch {
      throw new WeirError("invalid", invalid);
    }
  };
}

function nativeDecoder(name: string): Decode {
  const decoder = new TextDecoder(name, { fatal: true });
  return (bytes, more) => decoder.decode(bytes, { stream: more });
}

function iconvDecoder(name: string): Decode {
  const decoder = iconv.getDecoder(name);
  const wide = name.startsWith("utf-32");
  let length = 0;
  return (bytes, more) => {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const text = decoder.write(buffer) + (more ? "" : (decoder.end() ?? ""));
    length += bytes.length;
    // The library puts U+FFFD for what it cannot read. Only in UTF-32 can that also be the file's own.
    const own = wide && buffer.includes(name.endsWith("be") ? "0000fffd" : "fdff0000", 0, "hex");
    if ((text.includes("\ufffd") && !own) || (wide && !more && length % 4 !== 0)) throw new Error("Invalid bytes");
    return text;
  };
}
