import type { Params } from "../../db/params.js";

export const KINDS = ["conclusion", "message", "wiki"] as const;
export type Kind = (typeof KINDS)[number];

/** A table of texts, with `content` and `lexemes`, and the tables that index it further. */
export interface Corpus {
  kind: Kind;
  /** The table with its alias. */
  from: string;
  alias: string;
  vectors: string;
  tails: string;
  /** Columns that order a workspace's rows by an index, and values that come before all. */
  order: string[];
  start: (string | number)[];
}

export const CORPORA: Record<Kind, Corpus> = {
  message: {
    kind: "message",
    from: "weir.messages m",
    alias: "m",
    vectors: "weir.message_vectors",
    tails: "weir.message_tails",
    order: ["m.session_id", "m.position"],
    start: ["", 0],
  },
  conclusion: {
    kind: "conclusion",
    from: "weir.conclusions c",
    alias: "c",
    vectors: "weir.conclusion_vectors",
    tails: "weir.conclusion_tails",
    order: ["c.seq"],
    start: [0],
  },
  wiki: {
    kind: "wiki",
    from: "weir.wiki_texts p",
    alias: "p",
    vectors: "weir.wiki_vectors",
    tails: "weir.wiki_tails",
    order: ["p.seq"],
    start: [0],
  },
};

/** Some of one workspace's texts. */
export interface Scope {
  corpus: Corpus;
  workspaceId: string;
  /** The condition on the corpus's alias, the workspace included. */
  where(params: Params): string;
}

export interface Texts {
  corpus: Corpus;
  workspaceId: string;
  ids: string[];
}
