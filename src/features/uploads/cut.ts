/** Places to cut after, best first. */
const BREAKS = [["\n\n"], ["\n"], [". ", "! ", "? ", "。", "！", "？"], [" ", "\t"]];

/** Pieces of at most `max` code points that join up to the text again. Empty text is one piece. */
export function* cutText(text: string, max: number): Generator<string> {
  let start = 0;
  do {
    let end = start;
    for (let points = 0; points < max && end < text.length; points++) {
      end += (text.codePointAt(end) ?? 0) > 0xffff ? 2 : 1;
    }
    const window = text.slice(start, end);
    const piece = end === text.length ? window : window.slice(0, lastBreak(window));
    yield piece;
    start += piece.length;
  } while (start < text.length);
}

function lastBreak(window: string): number {
  // A cut before the first word would leave a blank message.
  const firstWord = window.search(/\S/);
  for (const marks of BREAKS) {
    const ends = marks.flatMap((mark) => {
      const at = window.lastIndexOf(mark);
      return at >= Math.max(firstWord, 0) ? [at + mark.length] : [];
    });
    if (ends.length > 0) return Math.max(...ends);
  }
  return window.length;
}
