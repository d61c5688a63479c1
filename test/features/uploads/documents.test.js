import assert from "node:assert/strict";
import { test } from "node:test";
import { constants, deflateRawSync } from "node:zlib";
import fc from "fast-check";
import iconv from "iconv-lite";
import { documentText } from "#weir/features/uploads/convert.js";
import { cutText } from "#weir/features/uploads/cut.js";
import { decodeChunks, decodeText } from "#weir/features/uploads/encoding.js";
import { docx, paragraph, pdf, showText, zip } from "../../support/documents.js";

const MIB = 1024 * 1024;
const read = (bytes, name = "", options = {}) =>
  documentText({ bytes: Buffer.from(bytes), name, type: "" }, { maxCharacters: MIB, ...options });

async function streamed(bytes, size, charset) {
  const chunks = [];
  for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size));
  let text = "";
  for await (const piece of decodeChunks(chunks, charset)) text += piece;
  return text;
}

test("every encoding gives the same text, whole or in chunks", async () => {
  const western = ["café", "“Zoë” paid 5 € — Größe\n", `${"plain ".repeat(40_000)}late é${" ü".repeat(70_000)}`];
  for (const text of [...western, "Привет, мир", "東京に住んでいます。\n", "नमस्ते दुनिया", "a 😀 b".repeat(30_000)]) {
    const files = ["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"].flatMap((encoding) =>
      [true, false].map((addBOM) => iconv.encode(text, encoding, { addBOM })),
    );
    if (western.includes(text)) files.push(iconv.encode(text, "windows-1252"));
    for (const bytes of files) {
      assert.equal(decodeText(bytes), text);
      assert.equal(await streamed(bytes, text.length > 100 ? 4099 : 1), text);
    }
  }
});

test("text that would be misread is refused", async () => {
  assert.throws(() => decodeText(iconv.encode("Привет, как дела", "windows-1251")), /save it as UTF-8/);
  assert.throws(() => decodeText(iconv.encode("こんにちは、世界", "shift_jis")), /save it as UTF-8/);
  const mixed = Buffer.concat([Buffer.from("é ü ".repeat(50_000)), Buffer.from("é ", "latin1")]);
  assert.throws(() => decodeText(mixed), /mixes encodings/);
  await assert.rejects(streamed(mixed, 1000), /mixes encodings/);
  assert.equal(await read("a stray\0 byte\r\nhere"), "a stray byte\nhere");
});

test("other code pages are refused with advice, and read once they are named", async () => {
  for (const [charset, text] of [
    ["windows-1250", "Mieszkam w Łodzi i lubię żółty ser."],
    ["windows-1250", "Bydlím v Brně. Děkuji, příteli."],
    ["iso-8859-2", "Mieszkam w Łodzi i lubię książki."],
    ["windows-1254", "İstanbul'da yaşıyorum ve çalışıyorum."],
    ["windows-1251", "Привет, как дела? Я живу в Москве."],
    ["iso-8859-7", "Μένω στην Αθήνα και είμαι νοσοκόμα."],
    ["shift_jis", "東京に住んでいます。看護師です。"],
    ["gb18030", "我住在北京，我是一名护士。"],
    ["big5", "我住在台北，我是一名護士。"],
    ["euc-kr", "저는 서울에 살고 있습니다."],
  ]) {
    const bytes = iconv.encode(text, charset);
    assert.throws(() => decodeText(bytes), { message: RegExp(`charset=${charset}\\)`) });
    assert.equal(decodeText(bytes, charset.toUpperCase()), text);
    const long = `a${text.repeat(9000)}`;
    assert.equal(await streamed(iconv.encode(long, charset), 4099, charset), long);
  }
  for (const text of [
    "£5, ½, ¿Qué?, m³, œ",
    "Søren, José, Niccolò",
    "Ég bý í Reykjavík",
    "cœur nº 3 £bn",
    "Tõnu sööb",
  ]) {
    assert.equal(decodeText(iconv.encode(text, "windows-1252")), text);
  }
  assert.equal(decodeText(Buffer.from("\ufeffZoë"), "koi8-r"), "Zoë");
  assert.throws(() => decodeText(Buffer.from("6182", "hex"), "shift_jis"), /not valid shift_jis/);
});

test("text is cut at the best break, and nothing is lost", () => {
  const cut = (text) => [...cutText(text, 12)];
  assert.deepEqual(cut("a\n\nb\nc. d e f g"), ["a\n\n", "b\nc. d e f g"]);
  assert.deepEqual(cut("a\nb. c d e f g"), ["a\n", "b. c d e f g"]);
  assert.deepEqual(cut("a b. c d e f g"), ["a b. ", "c d e f g"]);
  assert.deepEqual(cut("alpha beta gamma"), ["alpha beta ", "gamma"]);
  assert.deepEqual(cut("😀".repeat(13)), ["😀".repeat(12), "😀"]);
  const texts = fc.string({ unit: fc.constantFrom("a", " ", "\n", ".", "😀", "。"), maxLength: 80, size: "max" });
  const holds = (text, max) => {
    const pieces = [...cutText(text, max)];
    return pieces.join("") === text && pieces.every((piece) => piece.isWellFormed() && [...piece].length <= max);
  };
  fc.assert(fc.property(texts, fc.integer({ min: 1, max: 20 }), holds), { seed: 1 });
});

test("JSON keeps its numbers and the order of its keys", async () => {
  const json = '{\n "b": "caf\\u00e9 \\" x",\n "1": [1.10, 12345678901234567890] }';
  assert.equal(await read(json, "a.json"), '{"b": "café \\" x", "1": [1.10, 12345678901234567890]}');
  assert.equal(await read('{"a,b":"c:d,e","f":[{},[ ]]}', "a.json"), '{"a,b": "c:d,e", "f": [{}, []]}');
});

test("a DOCX file gives its tables and notes, without tracked removals", async () => {
  const row = (...cells) => `<w:tr>${cells.map((cell) => `<w:tc>${paragraph(cell)}</w:tc>`).join("")}</w:tr>`;
  const body =
    '<w:p><w:pPr><w:tabs><w:tab w:pos="1"/></w:tabs></w:pPr><w:r><w:t>Tom &amp;</w:t><w:br /><w:t>Zoë</w:t></w:r>' +
    `<w:moveFrom><w:r><w:t>gone</w:t></w:r></w:moveFrom></w:p><w:tbl>${row("a", "", "c")}${row("1", "2", "3")}</w:tbl>`;
  const text = await read(docx(body + paragraph("End"), { "word/footnotes.xml": paragraph("Note") }));
  assert.equal(text, "Tom &\nZoë\n\na\t\tc\n1\t2\t3\n\nEnd\n\nNote");
});

test("a file that cannot be read is refused with the cause", { concurrency: true }, async (t) => {
  const office = (entry) => Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.from(entry, "utf16le")]);
  const key = `<${"ab".repeat(32)}>`;
  const trailer = `/Encrypt<</Filter/Standard/V 1/R 2/P -4/O${key}/U${key}>>/ID[${key}${key}]`;
  const font =
    "/Subtype/Type0/BaseFont/HeiseiMin-W3/Encoding/UniJIS-UCS2-H/DescendantFonts[<</Type/Font/Subtype/CIDFontType0" +
    "/FontDescriptor<</FontName/HeiseiMin-W3/Flags 6>>" +
    "/BaseFont/HeiseiMin-W3/CIDSystemInfo<</Registry(Adobe)/Ordering(Japan1)/Supplement 2>>>>]";
  const block = deflateRawSync(Buffer.alloc(MIB, " "), { finishFlush: constants.Z_FULL_FLUSH });
  const gigabyte = Buffer.concat([Buffer.from("789c", "hex"), ...Array(1024).fill(block)]);
  const cases = {
    "a PDF cut short": [pdf([showText("Hi")]).subarray(0, 150), "invalid", /corrupt/],
    "a PDF with a broken page": [pdf([showText("Hi"), Buffer.from("not deflated")]), "invalid", /corrupt/],
    "an encrypted PDF": [pdf([showText("Hi")], { trailer }), "invalid", /encrypted/],
    "a scanned PDF": [pdf(["BI /W 1/H 1/BPC 8/CS/G ID x EI"]), "invalid", /only images/],
    "a PDF without its character map": [pdf([showText("0B")], { font }), "invalid", /character map/],
    "a PDF that expands": [pdf([gigabyte]), "too_large", /expands/],
    "a DOCX cut short": [docx(paragraph("Hi")).subarray(0, 90), "invalid", /corrupt/],
    "a DOCX with broken XML": [zip({ "word/document.xml": "<w:p><w:t>Hi" }), "invalid", /corrupt/],
    "a DOCX of pictures": [docx("<w:p/>", { "word/media/a.png": "x" }), "invalid", /only images/],
    "a DOCX that expands": [docx("", {}, { declaredSize: 65 * MIB }), "too_large", /64 MiB/],
    "a DOCX that hides its size": [docx(" ".repeat(MIB), {}, { declaredSize: 9 }), "invalid", /corrupt/],
    "too much text": [docx(paragraph("a".repeat(MIB + 1))), "too_large", /characters/],
    "an encrypted DOCX": [office("EncryptedPackage"), "invalid", /encrypted/],
    "an old .doc": [office("WordDocument"), "unsupported_media", /\.doc/],
    "an archive": [zip({ "notes.txt": "Hi" }), "unsupported_media", /ZIP archive/],
    "a picture": [Buffer.from("89504e470d0a1a0a", "hex"), "unsupported_media", /image/],
    "binary data": [Array.from({ length: 2000 }, (_, i) => (i * 37) % 256), "unsupported_media", /binary/],
  };
  await Promise.all(
    Object.entries(cases).map(([name, [bytes, code, message]]) =>
      t.test(name, () => assert.rejects(read(bytes), { name: "WeirError", code, message })),
    ),
  );
});

test("reading ends at its deadline, and only so many files wait", async () => {
  const file = pdf([showText("Hi")]);
  await assert.rejects(read(file, "", { timeoutMs: 1 }), { code: "too_large", message: /seconds/ });
  const stop = new AbortController();
  const admitted = Array.from({ length: 34 }, () => read(file, "", { signal: stop.signal }).catch(({ name }) => name));
  await assert.rejects(read(file), { code: "unavailable" });
  stop.abort();
  assert.deepEqual(await Promise.all(admitted), Array(34).fill("AbortError"));
  assert.equal(await read(file), "[Page 1]\nHi");
});
