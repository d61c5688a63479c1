import type { IncomingMessage } from "node:http";
import type { Middleware } from "koa";

/** How much of a refused body is read, and for how long. */
const LINGER = { bytes: 64 * 1024 * 1024, ms: 30_000 };

const patient = new WeakSet<IncomingMessage>();

/** Lets a large body take as long as it needs, provided that it keeps coming. */
export function allowSlowBody(req: IncomingMessage): void {
  patient.add(req);
}

/** Closes the connection if the body has not arrived in time. Node's `requestTimeout` cannot exempt a request. */
export function limitBodyTime(req: IncomingMessage, ms: number): void {
  const { socket } = req;
  let bytesRead = socket.bytesRead;
  const timer = setInterval(() => {
    if (req.complete || socket.destroyed) clearInterval(timer);
    else if (!patient.has(req) || socket.bytesRead === bytesRead) socket.destroy();
    bytesRead = socket.bytesRead;
  }, ms).unref();
  req.once("close", () => {
    clearInterval(timer);
  });
}

/** Discards the rest of a body, within the LINGER limits, so that a client that is still sending can read the reply. */
export const discardUnread: Middleware = async ({ req }, next) => {
  await next();
  const { socket } = req;
  req.unpipe().resume();
  if (req.complete || socket.destroyed) return;
  const end = socket.bytesRead + LINGER.bytes;
  const timer = setTimeout(() => req.complete || socket.destroy(), LINGER.ms).unref();
  const stop = (): void => {
    clearTimeout(timer);
    socket.off("close", stop);
  };
  socket.once("close", stop);
  req.once("end", stop).on("data", () => socket.bytesRead > end && socket.destroy());
};
