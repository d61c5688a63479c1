import type { IncomingMessage } from "node:http";
import { Transform, type Readable } from "node:stream";
import { WeirError } from "../core/errors.js";
import type { Settings } from "../core/settings/schema.js";

/** Each request's first bytes do not count toward the limit, so that large requests cannot crowd out small ones. */
const FREE_BYTES = 64 * 1024;

/** For each running request, a function that counts newly received bytes and returns an error if they do not fit. */
const accounts = new WeakMap<IncomingMessage, (bytes: number) => WeirError | undefined>();

const busy = (): WeirError => new WeirError("unavailable", "The server has too much in hand; try again shortly");

/** Bounds the requests that a process works on, and the bytes that they hold. */
export class Admission {
  /** Streams and long polls are counted separately, or idle ones could shut out all other requests. */
  private readonly requests = { usual: 0, lingering: 0 };
  private bytes = 0;

  constructor(private readonly settings: Settings) {}

  /** A request counts until its work ends, even if its client hangs up before. */
  async run(req: IncomingMessage, work: () => Promise<void>, lingers = false): Promise<void> {
    const kind = lingers ? "lingering" : "usual";
    if (this.requests[kind] >= this.settings.WEIR_MAX_REQUESTS) throw busy();
    let [received, held] = [0, 0];
    const hold = (bytes: number): void => {
      this.bytes += bytes - held;
      held = bytes;
    };
    const count = (bytes: number): WeirError | undefined => {
      hold(Math.max((received += bytes) - FREE_BYTES, 0));
      // If no other request has bytes counted, this one may exceed the limit, or it could never be served.
      if (held === 0 || held === this.bytes || this.bytes <= this.settings.WEIR_MAX_BUFFERED_BYTES) return undefined;
      hold(0);
      return busy();
    };
    this.requests[kind]++;
    accounts.set(req, count);
    try {
      const refusal = count(req.rawHeaders.reduce((sum, text) => sum + text.length, req.url?.length ?? 0));
      if (refusal) throw refusal;
      await work();
    } finally {
      accounts.delete(req);
      this.requests[kind]--;
      hold(0);
    }
  }
}

/**
 * The body, counted as it arrives, since a Content-Length may be false. It fails with a WeirError if there is no room
 * for it or it breaks off. A reader that keeps only part of it gives `keptBytes`.
 */
export function countedBody(req: IncomingMessage, keptBytes = Infinity): Readable {
  const body = new Transform({
    transform(chunk: Buffer, _encoding, done) {
      const kept = Math.min(chunk.length, keptBytes);
      keptBytes -= kept;
      done(kept > 0 ? accounts.get(req)?.(kept) : undefined, chunk);
    },
  }).on("error", () => undefined);
  const brokeOff = (): void => void body.destroy(new WeirError("bad_request", "The request body ended early"));
  req.on("error", brokeOff).pipe(body);
  if (req.destroyed) brokeOff();
  return body;
}

/** Whether the body is too small to need counting. Node delivers no more than the declared Content-Length. */
export function isSmall(req: IncomingMessage): boolean {
  return req.headers["transfer-encoding"] === undefined && Number(req.headers["content-length"] ?? 0) <= FREE_BYTES;
}
