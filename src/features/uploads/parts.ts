// The XML parts of an Office file, read as they expand.
import { posix } from "node:path";
import { Parser } from "htmlparser2";
import { decodeChunks } from "./encoding.js";
import type { Archive } from "./zip.js";

export type Attributes = Record<string, string | undefined>;

/** Names of elements come without their prefix. */
export interface Visitor {
  open?(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

export interface Link {
  id: string;
  /** The last word of the relationship's type, such as `slide`. */
  kind: string;
  part: string;
}

const MAX_DEPTH = 200;
/** The most characters from one tag to the next, all of which the parser or a visitor may hold. */
const MAX_STRETCH = 4 * 1024 * 1024;
const MAX_LINKS = 20_000;

/** Pauses after each piece, so that the caller can pass on what its visitor has collected. */
export async function* walkPart(zip: Archive, part: string, visitor: Visitor): AsyncGenerator<void> {
  const local = (tag: string): string => tag.slice(tag.indexOf(":") + 1);
  let depth = 0;
  let stretch = 0;
  const parser = new Parser(
    {
      onopentag(tag, attributes) {
        if (++depth > MAX_DEPTH) throw new Error("Elements nest too deeply");
        stretch = 0;
        visitor.open?.(local(tag), attributes);
      },
      ontext: (text) => visitor.text?.(text),
      onclosetag(tag) {
        depth--;
        visitor.close?.(local(tag));
      },
    },
    { xmlMode: true },
  );
  for await (const text of decodeChunks(zip.chunks(part))) {
    if ((stretch += text.length) > MAX_STRETCH) throw new Error("An element is too long");
    parser.write(text);
    yield;
  }
  if (depth !== 0) throw new Error("An element is not closed");
}

export async function readPart(zip: Archive, part: string, visitor: Visitor): Promise<void> {
  const walk = walkPart(zip, part, visitor);
  while (!(await walk.next()).done);
}

/** The parts of the same file that a part refers to. */
export async function linksOf(zip: Archive, part: string): Promise<Link[]> {
  const folder = posix.dirname(part);
  const list = posix.join(folder, "_rels", `${posix.basename(part)}.rels`);
  const links: Link[] = [];
  if (zip.size(list) === 0) return links;
  await readPart(zip, list, {
    open(name, { Id: id = "", Type: type = "", Target: target = "", TargetMode: mode }) {
      if (name !== "Relationship" || mode === "External") return;
      const link = { id, kind: posix.basename(type), part: posix.resolve("/", folder, target).slice(1) };
      if (links.push(link) > MAX_LINKS) throw new Error("A part has too many links");
    },
  });
  return links;
}

/** The `r:id` of an element, whichever prefix the file gives it. */
export function linkId(attributes: Attributes): string | undefined {
  return Object.entries(attributes).find(([name]) => name.endsWith(":id"))?.[1];
}
