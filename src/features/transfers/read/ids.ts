import { createHash } from "node:crypto";
import anyAscii from "any-ascii";
import { abbreviate, cleanText } from "../../../core/text.js";
import { id as idField } from "../../../http/schemas/fields.js";
import type { Described } from "../rows.js";
import type { Party } from "./reader.js";

export interface Identity {
  id: string;
  /** For its metadata, unless the id says it all. */
  described?: Described;
}

/** The ids that earlier imports gave to the parties of a source, such as `slack`. */
export type Earlier = (source: string) => Promise<{ id: string; key: string }[]>;

const MAX_SLUG = 48;
const MAX_NAME = 500;
/** It only has to tell apart parties whose names are spelled alike. */
const SUFFIX_LENGTH = 6;

/** The ids of one import's peers, or of its sessions: readable, the same in a later import, and never shared. */
export class PartyIds {
  private readonly byKey = new Map<string, string>();
  /** Each as `source id`. */
  private readonly taken = new Set<string>();
  private readonly sources = new Set<string>();

  constructor(private readonly earlier: Earlier) {}

  async identify(party: Party): Promise<Identity | undefined> {
    const [name, handle, key] = [party.name, party.handle, party.key].map(tidy);
    const id = key ? await this.idOfKey(key, handle, name) : idOfName(handle ?? name);
    if (id === undefined) return undefined;
    const shown = name ?? handle;
    const kept = shown && shown !== id ? abbreviate(shown, MAX_NAME) : undefined;
    return { id, ...((kept ?? key) && { described: { name: kept, source_id: key } }) };
  }

  private async idOfKey(key: string, handle?: string, name?: string): Promise<string> {
    const source = key.slice(0, key.indexOf(":") + 1);
    if (!this.sources.has(source)) {
      this.sources.add(source);
      for (const known of await this.earlier(source)) this.give(source, known.key, known.id);
    }
    const known = this.byKey.get(key);
    if (known !== undefined) return known;
    const label = handle ?? name ?? key;
    const free = [idOfName(handle), suffixed(label, key)].find((id) => id && !this.taken.has(`${source} ${id}`));
    return this.give(source, key, free ?? suffixed(label, key, 3 * SUFFIX_LENGTH));
  }

  private give(source: string, key: string, id: string): string {
    this.byKey.set(key, id);
    this.taken.add(`${source} ${id}`);
    return id;
  }
}

function tidy(text?: string): string | undefined {
  return (
    cleanText(text ?? "")
      .normalize("NFC")
      .trim() || undefined
  );
}

function idOfName(name?: string): string | undefined {
  return name === undefined || idField.safeParse(name).success ? name : suffixed(name, name);
}

function suffixed(label: string, identity: string, length = SUFFIX_LENGTH): string {
  const words = anyAscii(label.slice(0, 4 * MAX_SLUG).replace(/\p{Extended_Pictographic}/gu, " ")).match(/\w+/g);
  const slug = words?.join("-").slice(0, MAX_SLUG) ?? "";
  const hash = createHash("sha256").update(identity).digest("hex");
  // Where the slug says little or is cut, many names may share it.
  return slug === "" || slug.length === MAX_SLUG ? slug + hash.slice(0, 16) : `${slug}-${hash.slice(0, length)}`;
}

/** The id of a message or conclusion, in the form of those that Weir draws at random. */
export function stableId(...parts: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("base64url").slice(0, 21);
}
