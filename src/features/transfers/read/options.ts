export const FORMATS = [
  "jsonl",
  "json",
  "csv",
  "xlsx",
  "document",
  "chatgpt",
  "claude",
  "slack",
  "discord",
  "telegram",
  "whatsapp",
  "openai",
  "sharegpt",
  "honcho",
  "mem0",
] as const;

/** The query of an import, which describes each of them. */
export interface ImportOptions {
  format?: (typeof FORMATS)[number];
  date_order?: "dmy" | "mdy" | "ymd";
  time_zone?: string;
  charset?: string;
  session_id?: string;
  peer_id?: string;
  user?: string;
  observe_assistants?: boolean;
  session_column?: string;
  peer_column?: string;
  content_column?: string;
  time_column?: string;
  id_column?: string;
  ignore_columns?: string[];
}
