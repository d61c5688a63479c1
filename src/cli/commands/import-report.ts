import type { Schemas } from "../../client/index.js";
import { clip, count, figure, table } from "./terminal.js";

type Preview = Schemas["ImportPreview"];
export type Rejection = Preview["rejections"][number];
/** An earlier release's server sends only some of them. */
export type Unread = Partial<Pick<Preview, "left_out" | "ignored_fields" | "ignored_files">>;

const LEFT_OUT: Partial<Record<string, string>> = {
  system: "system turn",
  tool: "tool turn",
  notice: "notice",
  media: "attachment",
  forwarded: "forwarded message",
  empty: "empty message",
};

/** Rewrites the query parameters that the server's messages suggest as this command's flags. */
export function withFlags(text: string): string {
  return text
    .replace(
      /\b(format|charset|date_order|time_zone|ignore_columns|(?:session|peer|content|time|id)_column)=/g,
      (_, name: string) => `--${name.replace("_", "-")} `,
    )
    .replace(/\b(session|peer)_id=/g, "--$1 ")
    .replace(/(give (?:--format document, )?)session_id and peer_id( in the query string)?/, "$1--session and --peer");
}

export function rejectionLine(path: string, { file, line, reason }: Rejection): string {
  return `${path}${file ? `: ${file}` : ""}:${line}: ${withFlags(reason)}`;
}

export function unreadLines({ left_out = {}, ignored_fields = [], ignored_files = 0 }: Unread): string[] {
  const leftOut = Object.entries(left_out).map(([kind, number]) => count(number, LEFT_OUT[kind] ?? kind));
  return [
    leftOut.length > 0 && `Left out as nobody's words: ${leftOut.join(", ")}`,
    ignored_fields.length > 0 && `Ignored fields: ${ignored_fields.join(", ")}`,
    ignored_files > 0 && `Ignored ${count(ignored_files, "file")} of the archive`,
  ].filter((line) => line !== false);
}

export function previewLines(preview: Preview): string[] {
  const { messages, conclusions, present, undated, first_at, last_at, estimate } = preview;
  const contents = [
    count(messages, "message") + (present > 0 ? ` (${figure(present)} present already)` : ""),
    ...(conclusions > 0 ? [count(conclusions, "conclusion")] : []),
    count(preview.sessions, "session"),
    count(preview.peers, "peer"),
  ];
  const dates = [
    ...(first_at && last_at ? [`${minute(first_at)} to ${minute(last_at)} UTC`] : []),
    ...(undated > 0 ? [`${count(undated, "message")} without a time would be dated now`] : []),
  ];
  const parties = (title: string, all: number, first: Preview["first_peers"], unobserved: string[] = []): string[] => {
    const rows = first.map(({ id, name, rows: said }) => {
      return [
        id,
        said,
        [name && clip(name, 60), unobserved.includes(id) && "(not observed)"].filter(Boolean).join(" "),
      ];
    });
    const more = all > first.length ? [`and ${figure(all - first.length)} more`] : [];
    return first.length > 0 ? ["", ...table([[title, "ROWS", "NAME"], ...rows]), ...more] : [];
  };
  const firstRows = preview.first_rows.map((row) => [
    row.created_at && minute(row.created_at),
    row.peer_id,
    clip(row.content),
  ]);
  return [
    `Format: ${preview.format}`,
    `Holds: ${contents.join(", ")}`,
    ...(dates.length > 0 ? [`Dates: ${dates.join("; ")}`] : []),
    ...unreadLines(preview),
    ...parties("SESSION", preview.sessions, preview.first_sessions),
    ...parties("PEER", preview.peers, preview.first_peers, preview.unobserved_peers),
    "",
    ...table([["TIME", "PEER", "FIRST ROWS"], ...firstRows]),
    "",
    `With a model, facts and summaries would take about ${count(estimate.model_calls, "call")} and ` +
      `${count(estimate.prompt_tokens, "prompt token")}.`,
    "Nothing was stored.",
  ];
}

function minute(time: string): string {
  return time.slice(0, 16).replace("T", " ");
}
