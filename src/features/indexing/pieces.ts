/** About 130 tokens. One vector blurs a longer text, and a small model reads no more than twice that well. */
const PIECE_LENGTH = 600;

/** Where to cut, the best first. */
const BREAKS = [/\n\s*\n/g, /[.!?]\s|[\n。！？]/g, /\s/g];

/** The text in pieces of about equal length, without those that are blank. */
export function piecesOf(text: string): string[] {
  const pieces: string[] = [];
  for (let at = 0; at < text.length;) {
    const left = text.length - at;
    const even = Math.ceil(left / Math.ceil(left / PIECE_LENGTH));
    const length = left <= PIECE_LENGTH ? left : cutOf(text.slice(at, at + Math.min(PIECE_LENGTH, even * 1.15)));
    pieces.push(text.slice(at, at + length).trim());
    at += length;
  }
  return pieces.filter(Boolean);
}

function cutOf(window: string): number {
  for (const pattern of BREAKS) {
    const last = Array.from(window.matchAll(pattern)).at(-1);
    if (last && last.index > window.length * 0.6) return last.index + last[0].length;
  }
  return /[\ud800-\udbff]$/.test(window) ? window.length - 1 : window.length;
}
