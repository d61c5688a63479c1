/** What a model was trained to see in front of a query, and of a text to be found. */
export interface Prefixes {
  query: string;
  passage: string;
}

const FAMILIES: [RegExp, Prefixes][] = [
  [/(^|[^a-z0-9])e5-(small|base|large)(?!.*instruct)/i, { query: "query: ", passage: "passage: " }],
  [/nomic-embed-text/i, { query: "search_query: ", passage: "search_document: " }],
  [
    /bge-(small|base|large)-en|mxbai-embed-large/i,
    { query: "Represent this sentence for searching relevant passages: ", passage: "" },
  ],
];

export function prefixesOf(model: string): Prefixes {
  return FAMILIES.find(([pattern]) => pattern.test(model))?.[1] ?? { query: "", passage: "" };
}
