import { crc32, deflateRawSync, deflateSync } from "node:zlib";

/** A PDF with one page for each content stream. A Buffer is taken as compressed already. */
export function pdf(
  streams,
  { trailer = "", page = "", font = "/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding" } = {},
) {
  const objects = [
    "<</Type/Catalog/Pages 2 0 R>>",
    `<</Type/Pages/Count ${streams.length}/Kids[${streams.map((_, i) => `${3 + 2 * i} 0 R`).join(" ")}]>>`,
    ...streams.flatMap((stream, i) => {
      const data = Buffer.isBuffer(stream) ? stream : deflateSync(Buffer.from(stream, "latin1"));
      const resources = `/Resources<</Font<</F<</Type/Font${font}>>>>>>`;
      return [
        `<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]${resources}${page}/Contents ${4 + 2 * i} 0 R>>`,
        `<</Length ${data.length}/Filter/FlateDecode>>\nstream\n${data.toString("latin1")}\nendstream`,
      ];
    }),
  ];
  let file = "%PDF-1.4\n";
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [i, object] of objects.entries()) {
    table += `${String(file.length).padStart(10, "0")} 00000 n \n`;
    file += `${i + 1} 0 obj\n${object}\nendobj\n`;
  }
  const end = `trailer\n<</Size ${objects.length + 1}/Root 1 0 R${trailer}>>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(file + table + end, "latin1");
}

export const showText = (text) => `BT /F 12 Tf 50 700 Td (${text}) Tj ET`;

/** `declaredSize` makes every entry claim a size other than its own. */
export function zip(files, { declaredSize } = {}) {
  const int = (bytes, value) => Buffer.from(Uint32Array.of(value).buffer, 0, bytes);
  const signature = (kind) => Buffer.from([0x50, 0x4b, kind, kind + 1]);
  let body = Buffer.alloc(0);
  const directory = Object.entries(files).map(([path, content]) => {
    const [name, data] = [Buffer.from(path), deflateRawSync(content)];
    const sizes = [crc32(content), data.length, declaredSize ?? Buffer.byteLength(content), name.length];
    const header = Buffer.concat([int(4, 20), int(2, 8), int(4, 0), ...sizes.map((value) => int(4, value))]);
    const entry = Buffer.concat([signature(1), int(2, 20), header, Buffer.alloc(10), int(4, body.length), name]);
    body = Buffer.concat([body, signature(3), header, name, data]);
    return entry;
  });
  const [count, listing] = [int(2, directory.length), Buffer.concat(directory)];
  const end = [signature(5), int(4, 0), count, count, int(4, listing.length), int(4, body.length), int(2, 0)];
  return Buffer.concat([body, listing, ...end]);
}

export const paragraph = (text) => `<w:p><w:r><w:t>${text}</w:t></w:r></w:p>`;

export function docx(body, others = {}, options = {}) {
  const namespace = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
  const xml = `<?xml version="1.0"?><w:document xmlns:w="${namespace}"><w:body>${body}</w:body></w:document>`;
  return zip({ "word/document.xml": xml, ...others }, options);
}

/** A part's list of links, from `{ id: [kind, target] }`. */
export function links(targets) {
  const list = Object.entries(targets).map(
    ([id, [kind, target]]) => `<Relationship Id="${id}" Type="relationships/${kind}" Target="${target}"/>`,
  );
  return `<Relationships>${list.join("")}</Relationships>`;
}

/** `sheets` has each sheet's rows as XML, by its name. Style n + 1 has the nth of `formats`. */
export function xlsx(sheets, { texts = [], formats = [], hidden = [], from1904 = false, ...options } = {}) {
  const names = Object.keys(sheets);
  const each = (list, write) => list.map(write).join("");
  const listed = each(
    names,
    (name, i) => `<sheet name="${name}" r:id="s${i}"${hidden.includes(name) ? ' state="hidden"' : ""}/>`,
  );
  const patterns = each(formats, (code, i) => `<numFmt numFmtId="${164 + i}" formatCode="${code}"/>`);
  const styles = each(formats, (_, i) => `<xf numFmtId="${164 + i}"/>`);
  const files = {
    "xl/workbook.xml": `<workbook><workbookPr date1904="${from1904}"/><sheets>${listed}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": links({
      ...Object.fromEntries(names.map((_, i) => [`s${i}`, ["worksheet", `/xl/sheet${i}.xml`]])),
      texts: ["sharedStrings", "sharedStrings.xml"],
      styles: ["styles", "styles.xml"],
    }),
    "xl/sharedStrings.xml": `<sst>${each(texts, (text) => `<si>${text}</si>`)}</sst>`,
    "xl/styles.xml": `<styleSheet><numFmts>${patterns}</numFmts><cellXfs><xf/>${styles}</cellXfs></styleSheet>`,
  };
  for (const [i, name] of names.entries()) files[`xl/sheet${i}.xml`] = `<worksheet>${sheets[name]}</worksheet>`;
  return zip(files, options);
}
