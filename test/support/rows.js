import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { Readable } from "node:stream";
import fc from "fast-check";
import iconv from "iconv-lite";
import { WeirError } from "#weir/core/errors.js";
import { withTimes } from "#weir/features/transfers/read/dates.js";
import { READERS } from "#weir/features/transfers/read/formats/index.js";
import { takeSample } from "#weir/features/transfers/read/sample.js";

export const fixture = (path) => readFileSync(new URL(`../fixtures/files/${path}`, import.meta.url));

/** What the reader that recognises a file finds in it, without a server. */
export async function read(given, { name = "", ...options } = {}) {
  const upload = { name, type: "", content: Readable.from([Buffer.from(given)]) };
  const { file, sample } = await takeSample(upload, options.charset);
  const reader = READERS.find((each) =>
    options.format ? each.format === options.format : each.recognises(sample, options),
  );
  const [found, ignored] = [[], new Set()];
  const reading = { options, ignore: (field) => ignored.add(field) };
  for await (const each of withTimes(reader?.read(file, sample, reading) ?? [], options)) found.push(each);
  const turns = found.filter((each) => "content" in each);
  return { format: reader?.format, found, turns, ignored: [...ignored] };
}

/** Each row as "name: text", or as why it is not one. */
export async function said(file, options) {
  const { found } = await read(file, options);
  return found.map(({ speaker, content, leftOut, problem }) => leftOut ?? problem ?? `${speaker?.name}: ${content}`);
}

export const timesIn = async (file, options) => (await read(file, options)).turns.map(({ time }) => time);

export async function assertExpected(path, file = fixture(path), options = {}) {
  const { found, turns } = await read(file, { name: basename(path), ...options });
  const messages = turns.map(({ conversation, speaker, content, time }) => ({
    session: conversation.key ? "#1" : conversation.name,
    peer: speaker.name,
    content,
    created_at: new Date(time).toISOString().replace(".000", ""),
  }));
  assert.deepEqual(messages, JSON.parse(fixture(`${path}.expected.json`)).messages, path);
  assert.deepEqual(
    found.filter(({ problem }) => problem),
    [],
    path,
  );
}

export const savedOtherwise = (text) => [
  text,
  `\ufeff${text.replaceAll("\n", "\r\n")}`,
  text.replaceAll("\n", "\r").trimEnd(),
  iconv.encode(text, "utf-16le", { addBOM: true }),
  iconv.encode(text, "utf-16be"),
  iconv.encode(text.replaceAll("\u200e", "").replaceAll("\u202f", " "), "windows-1252"),
];

/** Cuts pieces out of the files and puts others in. Each is then read, or refused with a message for its sender. */
export function assertSurvivesDamage(paths, options) {
  const piece = fc.oneof(fc.uint8Array({ maxLength: 4 }), fc.constantFrom(...'"\\\n,|\t:[]{}/9\u200e', ""));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(30), piece), { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(fc.constantFrom(...paths), edits, async (path, changes) => {
    const damaged = changes.reduce((bytes, [place, cut, put]) => {
      const at = place % (bytes.length + 1);
      return Buffer.concat([bytes.subarray(0, at), Buffer.from(put), bytes.subarray(at + cut)]);
    }, fixture(path));
    await read(damaged, options).catch((error) => assert.ok(error instanceof WeirError, error.stack));
  });
  return fc.assert(property, { seed: 18, numRuns: 300 });
}
