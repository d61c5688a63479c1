import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import iconv from "iconv-lite";
import { documentText } from "#weir/features/uploads/convert.js";
import { extract } from "#weir/features/uploads/extract.js";
import { documentFormat, formatOf } from "#weir/features/uploads/format.js";
import { sheetRows } from "#weir/features/uploads/xlsx.js";
import { docx, links, paragraph, pdf, showText, xlsx, zip } from "../../support/documents.js";

const MIB = 1024 * 1024;
const FILES = new URL("../../fixtures/files/", import.meta.url);
const sample = (path) => readFileSync(new URL(path, FILES));
const SAMPLES = readdirSync(new URL("upload", FILES)).filter((name) => !name.endsWith(".json"));

/** Without the child process, which takes longer to start than these take to read. */
async function read(content, name = "", job = {}) {
  const bytes = Buffer.from(content);
  return extract({ bytes, format: formatOf({ bytes, name, type: "" }), maxCharacters: MIB, ...job });
}

async function rows(bytes, maxBytes = MIB) {
  const all = [];
  for await (const row of sheetRows(bytes, { maxBytes })) all.push(row);
  return all;
}

const cues = (...texts) => `WEBVTT\n\n${texts.map((text) => `00:01.000 --> 00:02.000\n${text}\n\n`).join("")}`;

test("each sample gives its text, with or without its name, in any encoding and with any line ends", async () => {
  for (const name of SAMPLES) {
    const bytes = sample(`upload/${name}`);
    const expected = JSON.parse(sample(`upload/${name}.expected.json`));
    const text = await read(bytes, name);
    for (const part of expected.text_includes) assert.ok(text.includes(part), `${name}: ${text}`);
    for (const part of expected.text_excludes) assert.ok(!text.includes(part), `${name}: ${text}`);
    assert.equal(await read(bytes), text);
    if (name.endsWith("x")) continue;
    const recased = String(bytes).replace(/^[\w-]+:|<\/?\w+(?=[ >])/gm, (word) => word.toUpperCase());
    for (const [encoding, end] of Object.entries({ utf8: "\r\n", utf16le: "\r", utf16be: "\n", utf32le: "\r\n" })) {
      assert.equal(await read(iconv.encode(recased.replace(/\r?\n/g, end), encoding, { addBOM: true })), text, name);
    }
  }
});

test("text that only resembles a format stays as it is", async () => {
  for (const text of [
    "<html> is the root, and <p> a paragraph &amp; so on",
    '<p align="center">Logo</p>\n\n# Title',
    "From: ada@example.com\nTo: bob@example.com\nSubject: Hi\n\nA pasted mail",
    "WEBVTT is a format",
    "1\nFirst --> second",
    "MZ and BMW, ID3 tags",
  ]) {
    for (const name of ["", "a.txt", "a.md", "a.key", "a.xlsx"]) assert.equal(await read(text, name), text);
  }
});

test("a transcript's speaker is the peer by name, by an import's id, or by a first name of their own", async () => {
  const own = async (peerId, ...names) => {
    const text = await read(cues(...names.map((name) => `<v ${name}>Hello.</v>`)), "", { peerId });
    return text.split("\n").flatMap((line) => (line.startsWith(">") ? [] : line.split(":")[0]));
  };
  for (const id of ["mira-test", "mira", "Mira-Test-eefcc1"])
    assert.deepEqual(await own(id, "Mira Test", "Omar Test"), ["Mira Test"]);
  assert.deepEqual(await own("mira", "Test, Mira (Sales)", "Omar"), ["Test, Mira (Sales)"]);
  assert.deepEqual(await own("Ivan-0a1b2c", "Иван", "Omar"), ["Иван"]);
  assert.deepEqual(await own("mira", "Mira Test", "Mira Other"), []);
});

test("HTML keeps its blocks, cells and quotations, in the charset that it declares", async () => {
  const page = `<meta charset="windows-1251"><p>Привет,\n мир<p hidden>no<p>5<i style="display: none">no</i><sup>2</sup>
    <ul><li>a<li><p>b</p></ul><table><tr><th>k<th><th>v<tr><td><p>1</p> <td> <td><p>3</p></table>
    <blockquote>q<br>r</blockquote><pre>a\n  b</pre>`;
  const text = "Привет, мир\n\n5²\n\n- a\n- b\n\nk\t\tv\n1\t\t3\n\n> q\n> r\n\na\n  b";
  assert.equal(await read(iconv.encode(page, "windows-1251"), "a.html"), text);
  assert.equal(await read(page, "a.html"), text);
  const typed = { bytes: iconv.encode("Да", "koi8-r"), name: "", type: "text/plain", charset: "koi8-r" };
  assert.equal(await documentText(typed, { maxCharacters: 9 }), "Да");
});

test("a mail gives one body, with wrapped lines joined and attachments only named", async () => {
  const body = "After a long search for a flat that costs under €900 I now live in\nGhent.\n\n> I live in Porto.";
  const mail = `From: =?iso-8859-2?q?=A3ucja?= <l@example.com>\nContent-Type: multipart/mixed; boundary=a\n
--a\nContent-Type: multipart/alternative; boundary=b\n
--b\nContent-Type: text/plain; charset=windows-1252\nContent-Transfer-Encoding: base64\n
${iconv.encode(body, "windows-1252").toString("base64")}
--b\nContent-Type: text/html\n\n<p>Twin</p>\n--b--
--a\nContent-Disposition: attachment; filename=cv.txt\n\nAttached\n--a--\n`;
  const headers = "> From: Łucja <l@example.com>\n> Attachments: cv.txt";
  assert.equal(await read(mail), `${body.replace("in\n", "in ")}\n\n${headers}`);
  const html = "From: l@example.com\nContent-Type: text/html\n\nYes &amp; no<blockquote>Well?</blockquote>";
  assert.equal(await read(html), "Yes & no\n\n> Well?\n\n> From: l@example.com");
});

test("captions become turns", async () => {
  const zoom = cues("Zoë Test: I live", "o'neil, m (she): No.", "Zoë Test: in Ghent.", "Someone else.");
  const turns = "Zoë Test: I live in Ghent.\n> o'neil, m (she): No.\n> Someone else.";
  assert.equal(await read(zoom, "", { peerId: "zoe_test" }), turns);
  const rolling = cues(" \ni<00:01.500><c> live</c>", "i live\n ", "i live\nin ghent", "in ghent\nr&amp;d\n\nNOTE no");
  assert.equal(await read(rolling), "i live in ghent r&d");
  assert.equal(await read(cues("No.", "No.", "One thing: no.")), "No. No. One thing: no.");
  assert.equal(await read(cues("- Where?\n- In Porto.")), "> Where?\n> In Porto.");
  const long = await read(cues(`<v Omar>${"I live in Porto. ".repeat(200)}`));
  assert.match(long, /^(> Omar: I live[^\n]{0,900}(\n|$)){4}$/);
});

test("slides come in the order of the presentation, without the hidden ones", async () => {
  const slide = (text, attributes = "") =>
    `<p:sld ${attributes}><a:p><a:t>${text}</a:t><a:fld><a:t>7</a:t></a:fld></a:p></p:sld>`;
  const deck = zip({
    "ppt/presentation.xml": `<p>${["c", "b", "a"].map((id) => `<p:sldId id="1" r:id="${id}"/>`).join("")}</p>`,
    "ppt/_rels/presentation.xml.rels": links({ a: ["slide", "1.xml"], b: ["slide", "2.xml"], c: ["slide", "3.xml"] }),
    "ppt/1.xml": slide("Last"),
    "ppt/2.xml": slide("Hidden", 'show="0"'),
    "ppt/3.xml": slide("First"),
  });
  assert.equal(await read(deck), "[Slide 1]\nFirst\n\n[Slide 3]\nLast");
});

test("form values stand by their labels, and superscripts apart", async () => {
  const apart = (bytes) => documentText({ bytes, name: "", type: "" }, { maxCharacters: MIB });
  const field = (rest) => `<</Subtype/Widget${rest}>>`;
  const page = `/Annots[${field("/FT/Btn/T(a)/V/Yes/AP<</N<</Yes 1/Off 1>>>>/Rect[30 698 44 712]")}
    ${field("/FT/Tx/T(City)/V(Ghent)/Rect[30 98 90 112]")}${field("/FT/Tx/Ff 8192/T(b)/V(secret)/Rect[30 48 90 62]")}]`;
  const files = [
    sample("misread/filled-form.pdf"),
    sample("misread/superscript.pdf"),
    pdf([showText("Vegan")], { page }),
  ];
  assert.deepEqual(await Promise.all(files.map(apart)), [
    "[Page 1]\nName: Mira Test\nAllergies: peanuts",
    "[Page 1]\nMy salary is 52,000¹ euros.",
    "[Page 1]\n[x] Vegan\nCity: Ghent",
  ]);
  const note = '<w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:t>1</w:t></w:r>';
  assert.equal(await read(docx(`<w:p><w:r><w:t>52</w:t></w:r>${note}<w:r><w:t> 3</w:t></w:r></w:p>`)), "52¹ 3");
});

test("cells are read as they were typed", async () => {
  const cell = (value, attributes = "") => `<c ${attributes}><f>A1</f><v>${value}</v></c>`;
  const dates = `<row>${cell(45365.645833333, 's="1"')}${cell(45365, 's="2"')}${cell(0.5, 's="3"')}</row>`;
  const others = `<row r="7">${cell(0, 'r="B7" t="s"')}${cell("1.5E+21")}${cell("1234567890123456789")}${cell(1, 't="b"')}
    <c t="inlineStr"><is><t>a_x000A_b</t></is></c>${cell(0.30000000000000004)}<c r="Z7" s="1"/></row>`;
  const options = {
    texts: ["<r><t>Tom &amp; </t></r><r><t>Zoë</t></r><rPh><t>no</t></rPh>"],
    formats: ["d/m/yy h:mm", "d mmm yyyy", "h:mm"],
    hidden: ["Old"],
  };
  assert.deepEqual(await rows(xlsx({ Old: dates, Chat: dates + others }, options)), [
    { sheet: "Chat", line: 1, cells: ["2024-03-14T15:30:00", "2024-03-14", "12:00:00"] },
    {
      sheet: "Chat",
      line: 7,
      cells: ["", "Tom & Zoë", `15${"0".repeat(20)}`, "1234567890123456789", "TRUE", "a\nb", "0.3"],
    },
  ]);
  assert.equal((await rows(xlsx({ A: dates }, { ...options, from1904: true })))[0].cells[1], "2028-03-15");
});

test("a spreadsheet that expands is refused", async () => {
  const far = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>';
  assert.equal((await rows(xlsx({ A: far })))[0].cells.length, 16_384);
  const repeated = xlsx(
    { A: '<row><c t="s"><v>0</v></c></row>'.repeat(99) },
    { texts: [`<t>${"a".repeat(30_000)}</t>`] },
  );
  for (const bytes of [xlsx({ A: far.repeat(99) }), repeated, xlsx({ A: "" }, { declaredSize: 2 * MIB })]) {
    await assert.rejects(rows(bytes), { code: "too_large", message: /expands/ });
  }
  await assert.rejects(rows(xlsx({ A: "<a>".repeat(9999) })), { code: "invalid", message: /corrupt/ });
});

test("other formats are refused by name", async () => {
  const binary = (start) => Buffer.concat([Buffer.from(start, "latin1"), Buffer.alloc(64)]);
  const packaged = (type) => binary(`PK\x03\x04${"\0".repeat(26)}mimetypeapplication/${type}`);
  const mail = "From ada@example.com Mon Mar  4 15:30:00 2024\nFrom: ada@example.com\nMessage-ID: <a>\n\nHi\n\n";
  for (const [message, bytes, name] of [
    [/OpenDocument text/, packaged("vnd.oasis.opendocument.text")],
    [/EPUB/, packaged("epub+zip")],
    [/Pages/, zip({ "Data/a.jpg": "" }), "a.pages"],
    [/RTF/, "{\\rtf1 Hi}", "a.doc"],
    [/\.msg/, binary("\xd0\xcf\x11\xe0"), "a.msg"],
    [/mbox/, mail + mail],
    [/MP3/, binary("ID3")],
    [/video/, binary("\0\0\0 ftypisom")],
    [/SVG/, '<svg width="1"></svg>'],
    [/SQLite/, binary("SQLite format 3")],
    [/Parquet/, binary("PAR1")],
    [/executable/, binary("\x7fELF")],
  ]) {
    await assert.rejects(read(bytes, name), { code: "unsupported_media", message });
  }
  const shown = (start) => documentFormat({ start, name: "", type: "" });
  assert.deepEqual([docx(""), zip({ "a.json": "[]" }), Buffer.from("a,b")].map(shown), ["docx", undefined, undefined]);
});

test("a damaged file gives text or a clear error", async () => {
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(40),
    fc.constantFrom("", "<", "&#", '"', "\n\n", "=", "\0", "\xff", "-->", "9e999"),
  );
  const damage = (bytes, edits) => {
    const apply = (text, [at, cut, put]) =>
      text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut);
    return Buffer.from(edits.reduce(apply, bytes.toString("latin1")), "latin1");
  };
  const sheet = Buffer.from('<row r="1"><c r="A1" s="1"><v>45365.5</v></c><c r="B1" t="s"><v>0</v></c></row>');
  const files = [
    ...SAMPLES.map((name) => (edits) => [damage(sample(`upload/${name}`), edits), name]),
    (edits) => [damage(sample("misread/filled-form.pdf"), edits)],
    // Damage inside an archive that is sound, which no checksum catches.
    (edits) => [xlsx({ A: damage(sheet, edits).toString() }, { texts: ["<t>a</t>"], formats: ["d/m/yy"] })],
    (edits) => [docx(damage(Buffer.from(paragraph("Hello there")), edits).toString())],
  ];
  const edits = fc.array(edit, { minLength: 1, maxLength: 4 });
  for (const file of files) {
    const holds = (given) =>
      read(...file(given)).then(
        (text) => text.isWellFormed(),
        ({ name }) => name === "WeirError",
      );
    await fc.assert(fc.asyncProperty(edits, holds), { seed: 1, numRuns: 40 });
  }
});
