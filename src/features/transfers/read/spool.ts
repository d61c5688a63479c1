import { randomUUID } from "node:crypto";
import { open, unlink, type FileHandle } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { errorCode, WeirError } from "../../../core/errors.js";

const MEMORY_BYTES = 8 * 1024 * 1024;
const PIECE_BYTES = 64 * 1024;

/**
 * Bytes that are written once and then read at will. Past a few megabytes they go to a temporary file. That loses its
 * name at once, so that not even a killed process leaves it behind.
 */
export class Spool {
  size = 0;
  private held: Buffer[] = [];
  private filed = 0;
  private file?: FileHandle;

  async write(piece: Buffer): Promise<void> {
    this.held.push(piece);
    this.size += piece.length;
    if (this.size - this.filed > MEMORY_BYTES) await this.flush();
  }

  async *read(start = 0, end = this.size): AsyncGenerator<Buffer> {
    if (this.file) await this.flush();
    else if (this.held.length > 1) this.held = [Buffer.concat(this.held)];
    for (let at = start; at < Math.min(end, this.size); at += PIECE_BYTES) {
      const piece = Buffer.allocUnsafe(Math.min(PIECE_BYTES, end - at, this.size - at));
      if (this.file) await this.file.read(piece, 0, piece.length, at);
      else this.held[0]?.copy(piece, 0, at);
      yield piece;
    }
  }

  async close(): Promise<void> {
    this.held = [];
    await this.file?.close();
  }

  private async flush(): Promise<void> {
    if (this.held.length === 0) return;
    try {
      if (!this.file) {
        const path = join(tmpdir(), `weir-import-${randomUUID()}`);
        this.file = await open(path, "wx+", 0o600);
        await unlink(path);
      }
      await this.file.writeFile(Buffer.concat(this.held.splice(0)));
      this.filed = this.size;
    } catch (error) {
      const cause = errorCode(error) ?? "an error";
      throw new WeirError("unavailable", `The file needs room in the server's temporary folder, which gave ${cause}`);
    }
  }
}
