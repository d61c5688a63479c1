import { createHash } from "node:crypto";
import { WeirError } from "../core/errors.js";

/** A place between two rows, and the way to read from it. The place lies just after the key `boundary`. */
export interface Cursor {
  direction: "forward" | "backward";
  boundary: number;
}

/** The checksum covers the workspace, so it shows both damage and a cursor from another workspace. */
export function encodeCursor(workspaceId: string, { direction, boundary }: Cursor): string {
  const body = `${direction === "forward" ? "f" : "b"}${boundary}`;
  const checksum = createHash("sha256").update(`${workspaceId} ${body}`).digest("hex").slice(0, 12);
  return Buffer.from(`${body}.${checksum}`).toString("base64url");
}

export function decodeCursor(workspaceId: string, text: string): Cursor {
  const match = /^([fb])(\d{1,15})\./.exec(Buffer.from(text, "base64url").toString());
  const cursor: Cursor = { direction: match?.[1] === "f" ? "forward" : "backward", boundary: Number(match?.[2]) };
  if (!match || encodeCursor(workspaceId, cursor) !== text) {
    throw new WeirError("bad_request", "cursor is damaged or belongs to another workspace; start again without it");
  }
  return cursor;
}
