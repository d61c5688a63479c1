// Formats that Weir does not read, so that it can refuse them by name.
import { textStart } from "./encoding.js";

/** What the file is, its extensions, and how it starts. These count only in binary files: text may start any way. */
const BINARY: [string, string, RegExp?][] = [
  ["an OpenDocument text (.odt)", "odt ott", /^PK.{28}mimetype.{0,80}opendocument\.text/s],
  ["an OpenDocument spreadsheet (.ods)", "ods ots", /^PK.{28}mimetype.{0,80}opendocument\.spreadsheet/s],
  ["an OpenDocument presentation (.odp)", "odp otp", /^PK.{28}mimetype.{0,80}opendocument\.presentation/s],
  ["an OpenDocument drawing (.odg)", "odg", /^PK.{28}mimetype.{0,80}opendocument\.graphics/s],
  ["an EPUB book", "epub", /^PK.{28}mimetype.{0,80}epub\+zip/s],
  ["a Kindle book", "mobi azw azw3", /^.{60}BOOKMOBI/s],
  ["a Pages document", "pages"],
  ["a Numbers spreadsheet", "numbers"],
  ["a Keynote presentation", "key"],
  ["a Pages, Numbers or Keynote document", "", /^PK.{28}Index\/\w+\.iwa/s],
  ["in an old Office format (.doc)", "doc dot"],
  ["in an old Office format (.xls)", "xls"],
  ["in an old Office format (.ppt)", "ppt pps"],
  ["a binary Excel workbook (.xlsb)", "xlsb"],
  ["an Outlook message (.msg)", "msg"],
  ["an Outlook mailbox (.pst)", "pst ost", /^!BDN/],
  ["a OneNote notebook", "one"],
  ["an XPS document", "xps oxps"],
  ["a DjVu document", "djvu", /^AT&TFORM/],
  ["an image (PNG)", "png", /^\x89PNG/],
  ["an image (JPEG)", "jpg jpeg", /^\xff\xd8\xff/],
  ["an image (GIF)", "gif", /^GIF8[79]a/],
  ["an image (TIFF)", "tif tiff", /^(II\*\0|MM\0\*)/],
  ["an image (WebP)", "webp", /^RIFF.{4}WEBP/s],
  ["an image (HEIC or AVIF)", "heic heif avif", /^.{4}ftyp(hei[cx]|mif1|avif)/s],
  ["an image (BMP)", "bmp", /^BM.{4}\0{4}/s],
  ["an image (Photoshop)", "psd", /^8BPS/],
  ["an image (icon)", "ico"],
  ["audio (MP3)", "mp3", /^(ID3|\xff[\xf2\xf3\xfa\xfb])/],
  ["audio (WAV)", "wav", /^RIFF.{4}WAVE/s],
  ["audio (Ogg)", "ogg oga opus", /^OggS/],
  ["audio (FLAC)", "flac", /^fLaC/],
  ["audio (AAC)", "m4a aac", /^(.{4}ftypM4A|\xff[\xf1\xf9])/s],
  ["audio", "aif aiff amr wma mid", /^(FORM.{4}AIF|#!AMR|MThd)/s],
  ["a video (MP4 or QuickTime)", "mp4 m4v mov 3gp", /^.{4}(ftyp|moov)/s],
  // eslint-disable-next-line no-control-regex
  ["a video (WebM or Matroska)", "webm mkv", /^\x1aE\xdf\xa3/],
  ["a video", "avi wmv flv mpg mpeg", /^(RIFF.{4}AVI |FLV)/s],
  ["a compressed archive (7z)", "7z", /^7z\xbc\xaf/],
  ["a compressed archive (RAR)", "rar", /^Rar!/],
  ["a compressed archive (xz)", "xz", /^\xfd7zXZ/],
  ["a compressed archive (bzip2)", "bz2", /^BZh\d1AY/],
  ["a compressed archive (Zstandard)", "zst", /^\(\xb5\/\xfd/],
  ["a tar archive", "tar", /^.{257}ustar/s],
  ["a disk image", "iso dmg"],
  ["an SQLite database", "sqlite sqlite3", /^SQLite format 3\0/],
  ["an Access database", "mdb accdb", /^.{4}Standard (Jet|ACE)/s],
  ["a PostgreSQL dump", "", /^PGDMP/],
  ["a Parquet table", "parquet", /^PAR1/],
  ["an Arrow table", "arrow feather", /^ARROW1/],
  ["an Avro table", "avro"],
  ["a Python pickle", "pkl pickle"],
  ["a font", "ttf otf woff woff2", /^(wOF[F2]|OTTO)/],
  ["an executable program", "exe dll msi jar apk wasm", /^(MZ|\x7fELF|[\xce\xcf]\xfa\xed\xfe|\xca\xfe\xba\xbe|\0asm)/],
];
/** Formats that are text, but in which markup outweighs the words. */
const TEXTUAL: [string, RegExp][] = [
  ["in Rich Text Format (RTF)", /^\{\\rtf/],
  ["a PostScript document", /^%!PS-Adobe/],
  ["an image (SVG)", /^(<\?xml[^>]*>\s*)?(<![^>]*>\s*)*<svg\s(?![^]*<\/svg>\s*[^\s<])/],
];
/** For a file too short to tell from text by its share of control characters. */
const BINARY_START = /^(.{0,15}\0|[\x89\xff]|GIF8[79]a|7z)/s;
/** The streams by which the files in Office's old container differ. */
const STREAMS = Object.entries({
  __substg1: "msg",
  WordDocument: "doc",
  "PowerPoint Document": "ppt",
  Workbook: "xls",
});

/** A phrase that completes "The file is". */
export function foreignFormat(start: Buffer, name: string): string | undefined {
  const head = start.toString("latin1", 0, 1024);
  const extension = /\.(\w+)$/.exec(name.toLowerCase())?.[1];
  const named = (wanted = "?"): string | undefined => BINARY.find(([, list]) => list.split(" ").includes(wanted))?.[0];
  if (head.startsWith("\xd0\xcf\x11\xe0")) {
    const stream = STREAMS.find(([entry]) => start.includes(entry, 0, "utf16le"))?.[1];
    return named(stream) ?? named(extension) ?? "in an old Office format, such as .doc";
  }
  const signed = BINARY.find(([, , signature]) => signature?.test(head))?.[0];
  const text = textStart(start);
  if (text === undefined || (signed && BINARY_START.test(head))) return signed ?? named(extension);
  return TEXTUAL.find(([, signature]) => signature.test(text))?.[0];
}
