import type { Readable } from "node:stream";
import { Busboy, type BusboyInstance } from "@fastify/busboy";
import type { Request } from "koa";
import { FieldError, toError, WeirError } from "../core/errors.js";
import { countedBody } from "./admission.js";
import { refuseCompressed } from "./body.js";

interface FilePart {
  name: string;
  type: string;
  /** Fails if the file is too large or the request breaks off, so a normal end means that the file is complete. */
  content: Readable;
}

interface Form<T> {
  /** Empty fields are left out. */
  fields: Record<string, string>;
  file: T;
}

const MAX_FIELD_BYTES = 64 * 1024;
const MAX_PARTS = 32;

/**
 * Reads a form with one file, in the part called `file`. `consume` gets the file as it arrives and sets the pace.
 * Fields may follow the file, so nothing is final until this returns; by then `consume` has finished.
 * `keptBytes` is the most that `consume` holds at once, if that is not the whole file.
 */
export async function readForm<T>(
  request: Request,
  maxFileBytes: number,
  consume: (file: FilePart) => Promise<T>,
  keptBytes?: number,
): Promise<Form<T>> {
  const { req } = request;
  const fields = new Map<string, string>();
  let content: Readable | undefined;
  let consumed: Promise<T> | undefined;
  const tooLarge = new WeirError("too_large", `The file must have at most ${maxFileBytes} bytes`);

  try {
    const parser = parserFor(request, maxFileBytes);
    // The parser's limits ignore bytes outside the parts, so the body as a whole needs a limit too.
    let room = maxFileBytes + MAX_PARTS * MAX_FIELD_BYTES;
    if (request.length > room) throw tooLarge;
    await new Promise<void>((resolve, reject) => {
      const malformed = (): void => {
        reject(new WeirError("bad_request", "The multipart body is malformed or ended early"));
      };
      parser.on("field", (name, value, _nameCut, valueCut) => {
        if (valueCut) reject(new WeirError("too_large", `A form field must have at most ${MAX_FIELD_BYTES} bytes`));
        else if (value !== "") fields.set(name, value);
      });
      parser.on("file", (_field, stream, name: string | undefined, _encoding, type) => {
        stream.on("error", malformed).on("limit", () => {
          reject(tooLarge);
          stream.destroy(tooLarge);
        });
        if (content) {
          reject(FieldError.inBody(["file"], "value_error", "must be given once; send one file per request"));
          return;
        }
        content = stream;
        consumed = consume({ name: name ?? "", type, content });
        consumed.then(() => stream.resume(), reject);
      });
      parser.on("partsLimit", () => {
        reject(new WeirError("too_large", `The form must have at most ${MAX_PARTS} parts`));
      });
      parser.on("error", malformed).on("finish", resolve);

      const body = countedBody(req, keptBytes);
      body.on("data", (chunk: Buffer) => {
        if ((room -= chunk.length) < 0) reject(tooLarge);
      });
      body.on("error", reject).pipe(parser);
    });
    if (!consumed) throw FieldError.inBody(["file"], "missing", "is required");
    return { fields: Object.fromEntries(fields), file: await consumed };
  } catch (error) {
    req.unpipe();
    content?.destroy(toError(error));
    await consumed?.catch(() => undefined);
    throw error;
  }
}

function parserFor(request: Request, maxFileBytes: number): BusboyInstance {
  refuseCompressed(request);
  const type = request.get("content-type");
  if (!/^multipart\/form-data\b/i.test(type)) {
    throw new WeirError("unsupported_media", "Send the file in a form, with Content-Type: multipart/form-data");
  }
  try {
    return new Busboy({
      headers: { "content-type": type },
      // Decided by the field's name, since clients also send a file with no file name, and JSON fields as files.
      isPartAFile: (field) => field === "file",
      limits: { fileSize: maxFileBytes, fieldSize: MAX_FIELD_BYTES, parts: MAX_PARTS },
    });
  } catch {
    throw new WeirError("bad_request", "The Content-Type has no boundary; let your HTTP client set this header");
  }
}
