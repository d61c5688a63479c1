import type { IncomingMessage } from "node:http";

const patient = new WeakSet<IncomingMessage>();

/** Lets a large body take as long as it needs, provided that it keeps coming. */
export function allowSlowBody(req: IncomingMessage): void {
  patient.add(req);
}

/** Closes the connection if the body has not arrived in time. It replaces Node's own limit, which has no exceptions. */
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
