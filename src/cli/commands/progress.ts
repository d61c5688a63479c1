import { clearLine, cursorTo } from "node:readline";
import { clip, visible } from "./terminal.js";

const CELLS = 20;
const REDRAW_MS = 100;

export function isTerminal(stream: { isTTY?: boolean }): boolean {
  return stream.isTTY === true && process.env.TERM !== "dumb";
}

export type Draw = (label: string, done?: number, total?: number) => void;

/** Runs `work` with a bar on standard error if that is a terminal, and wipes the bar afterwards. */
export async function withProgress<T>(work: (draw: Draw) => Promise<T>): Promise<T> {
  const { stderr } = process;
  if (!isTerminal(stderr)) return work(() => undefined);
  const replaceLine = (text: string): void => {
    cursorTo(stderr, 0);
    stderr.write(clip(visible(text), (stderr.columns || 80) - 1));
    clearLine(stderr, 1);
  };
  let drawnAt = -Infinity;
  try {
    return await work((label, done, total) => {
      if (performance.now() - drawnAt < REDRAW_MS) return;
      drawnAt = performance.now();
      replaceLine(done === undefined || !total ? label : `${bar(Math.max(0, Math.min(done / total, 1)))} ${label}`);
    });
  } finally {
    replaceLine("");
  }
}

function bar(share: number): string {
  const percent = String(Math.floor(share * 100)).padStart(3);
  return `[${"#".repeat(Math.floor(share * CELLS)).padEnd(CELLS, "-")}] ${percent}%`;
}
