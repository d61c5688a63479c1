import { post, type Schemas } from "./api.js";
import { observerPath, type Pair } from "./peer-pair.js";

type Found = Schemas["RecalledItem"][];

const TOKENS = 6000;

/** Searches as an answer would. A result is kept between refreshes, since a search may cost a call to an embedder. */
export class Search {
  private last: { query: string; found: Found } | undefined;

  constructor(private readonly pair: Pair) {}

  async find(query: string): Promise<Found> {
    if (this.last?.query === query) return this.last.found;
    const body = { query, target: this.pair.observed, tokens: TOKENS };
    const { items } = await post<Schemas["Recall"]>(`${observerPath(this.pair)}/recall`, body);
    this.last = { query, found: items };
    return items;
  }

  forget(): void {
    this.last = undefined;
  }
}
