import { decodeText } from "../../uploads/encoding.js";
import type { ImportFile, Sample } from "./reader.js";

const SAMPLE_BYTES = 256 * 1024;

export interface Sampled {
  sample: Sample;
  /** The whole of it again. */
  file: ImportFile;
  /** For a file that will not be read on. */
  close(): Promise<unknown>;
}

export async function takeSample(file: ImportFile, charset?: string): Promise<Sampled> {
  const source = file.content[Symbol.asyncIterator]();
  const head: Buffer[] = [];
  for (let size = 0; size < SAMPLE_BYTES;) {
    const next = await source.next();
    if (next.done) break;
    head.push(next.value);
    size += next.value.length;
  }
  async function* content(): AsyncGenerator<Buffer> {
    yield* head.splice(0);
    for (let next = await source.next(); !next.done; next = await source.next()) yield next.value;
  }
  const bytes = Buffer.concat(head).subarray(0, SAMPLE_BYTES);
  return {
    sample: { name: file.name, type: file.type, bytes, text: textOf(bytes, charset).replace(/\r\n?/g, "\n") },
    file: { ...file, content: content() },
    close: async () => source.return?.(),
  };
}

function textOf(bytes: Buffer, charset?: string): string {
  // A full sample may end inside a character.
  for (const cut of bytes.length < SAMPLE_BYTES ? [0] : [0, 1, 2, 3]) {
    try {
      return decodeText(bytes.subarray(0, bytes.length - cut), charset);
    } catch {
      continue;
    }
  }
  // Its ASCII still tells the format, whose reader then says what is wrong with the encoding.
  return bytes.toString("latin1").replace(/[^\t\n\r -~]/g, "");
}
