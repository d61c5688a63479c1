import { isListItem, linesOf, runsOf, spanOfRun, type Line, type Span } from "./spans.js";

const FENCE = /`{3,}|~{3,}|"{3}|'{3}/g;

/** How the lines of programs and their output start. */
const MACHINE_START = new RegExp(
  `^(?:${[
    String.raw`diff -|index \w+\.\.|@@ |(?:\+\+\+|---) [\w/]+[./]|commit [\da-f]{7}`,
    String.raw`[-dl][-rwxsStT]{9}|total \d+$|(?:\$|>>>|PS [^>]{1,80}>) \S|\w+@[\w-]+:\S*[$#]`,
    String.raw`\[?(?:\d{4}[-/]\d\d[-/]\d\d[T ]|\w{3} +\d+ )\d\d:\d\d:\d\d|\[?(?:ERROR|WARN(?:ING)?|INFO|DEBUG|FATAL|TRACE)\b`,
    String.raw`(?:[\w/.]+ )?[\w.]*(?:[Ee]rror|Exception|[Ww]arning|fatal|panic)(?: ?\[?[A-Z]+\d+\]?)?: |npm (?:ERR|WARN|error)`,
    String.raw`Traceback \(|File ".*line \d|at \S+ ?\(.*\)$|at \S+:\d|Caused by: |[\w./-]+\.\w+[:(]\d+`,
    String.raw`//|/\*|#include|#!|"[^"]*": |[[{] ?[{"]|[\w.]+ ?[-+:]?= ?\S+$`,
    String.raw`(?:const|let|var|def|class|function|func|fn|public|private|import|export|return|from \S+ import) .*(?:[={;]|\):?$|\w:$|["'])`,
    String.raw`(?:import \S+|from \S+ import .*)$|(?:SELECT .*FROM|INSERT INTO|UPDATE \w+ SET|CREATE TABLE|DELETE FROM)\b`,
  ].join("|")})`,
);
const CODE_SIGN = /[{}=\\|_<>]|\w\(|\);|\w\/\w+\/|::/;
const PLAIN_WORD = /^[("“'‘¿¡*]*[\p{L}\p{M}'’-]+[)"”'’*.,:;!?…]*$|[^\P{L}\p{sc=Latin}]/u;
const DIFF_HEADER = /^(?:diff -|@@ |\+\+\+ )/;
/** Enough of a line to judge it by. */
const SAMPLE = 200;

export function fences(text: string): Span[] {
  const spans: Span[] = [];
  let open: { mark: string; span: Span } | undefined;
  for (const { 0: mark, index } of text.matchAll(FENCE)) {
    if (!open) {
      open = { mark, span: { kind: "pasted", start: index, end: text.length } };
      spans.push(open.span);
    } else if (mark.startsWith(open.mark)) {
      open.span.end = index + mark.length;
      open = undefined;
    }
  }
  return spans;
}

/** Code, a diff, a log, a stack trace, a listing or data. */
export function isMachineLine(line: string): boolean {
  const sample = line.slice(0, SAMPLE);
  if (MACHINE_START.test(sample) || /^[[\]{}(),;]+$/.test(sample)) return true;
  if (!CODE_SIGN.test(sample) || /^(?:I|my|we)\b[ '’]\p{L}/iu.test(sample)) return false;
  const tokens = sample.split(/\s+/);
  return /(?:\);|\{)$/.test(sample) || tokens.filter((token) => PLAIN_WORD.test(token)).length * 2 <= tokens.length;
}

/** Machine lines, with the comments, indented lines and changes that stand among them. */
export function machineText(text: string): Span[] {
  const lines = linesOf(text);
  const sure = new Set(lines.filter((line) => isMachineLine(line.text)));
  const hasDiff = lines.some((line) => DIFF_HEADER.test(line.text));
  const clings = (line: Line, at: number): boolean => {
    if (line.text === "") return false;
    if (hasDiff && /[-+ ]/.test(text.charAt(line.start))) return true;
    const isBetween = sure.has(lines[at - 1] as Line) && sure.has(lines[at + 1] as Line);
    return isBetween || (!isListItem(line.text) && (line.indented || /^(?:#|--) |[;{]$/.test(line.text)));
  };
  return runsOf(lines, (line, at) => sure.has(line) || clings(line, at))
    .filter((run) => run.some((line) => sure.has(line)))
    .map((run) => spanOfRun("pasted", run));
}
