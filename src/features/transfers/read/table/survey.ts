import { WeirError } from "../../../../core/errors.js";
import { abbreviate } from "../../../../core/text.js";
import type { ImportOptions } from "../options.js";
import { asLabel, asValue, textOf, type Cells } from "./cells.js";
import * as usual from "./names.js";

type Option = (typeof OPTIONS)[number];

const OPTIONS = ["session_column", "peer_column", "content_column", "time_column", "id_column"] as const;
const MAX_LISTED = 30;

export function mapsColumns(options: ImportOptions): boolean {
  return OPTIONS.some((option) => options[option] !== undefined) || options.ignore_columns !== undefined;
}

/** A table's names and some of its rows, from which columns are taken one by one. */
export class Survey {
  readonly mapped: Partial<Record<Option, string>> = {};
  private readonly unused: Set<string>;

  constructor(
    /** By key. */
    private readonly names: Map<string, string>,
    readonly rows: Cells[],
    readonly options: ImportOptions,
  ) {
    this.unused = new Set(names.keys());
    for (const name of options.ignore_columns ?? []) this.unused.delete(this.named("ignore_columns", name));
    for (const option of OPTIONS) {
      const name = options[option];
      if (name !== undefined) this.unused.delete((this.mapped[option] = this.named(option, name)));
    }
  }

  /** The one unused column with values in the first group that has any. */
  take(names: string[][], option: Option, fits: (key: string) => boolean = () => true): string | undefined {
    for (const group of names) {
      const [key, ...others] = group.filter((each) => this.has(each) && this.values(each).length > 0 && fits(each));
      if (key === undefined) continue;
      const rivals = others.filter((other) => this.rows.some((row) => row.get(other) !== row.get(key)));
      if (rivals.length > 0) throw this.rivals([key, ...rivals], option);
      for (const each of [key, ...others]) this.unused.delete(each);
      return key;
    }
    return undefined;
  }

  has(key: string): string | undefined {
    return this.unused.has(key) ? key : undefined;
  }

  find(fits: (key: string, name: string) => boolean): string | undefined {
    const ours = ["metadata", "configuration", ...usual.ID.flat()];
    return [...this.unused].find((key) => !ours.includes(key) && fits(key, this.names.get(key) ?? key));
  }

  values(key: string, rows = this.rows): unknown[] {
    return rows.map((row) => asLabel(row.get(key))).filter((value) => value !== undefined);
  }

  mostly(key: string, fits: (text: string) => boolean): boolean {
    const texts = this.values(key)
      .map(asValue)
      .filter((value) => value !== undefined)
      .slice(0, 20)
      .map(textOf);
    return texts.length > 0 && 2 * texts.filter(fits).length >= texts.length;
  }

  private named(option: string, name: string): string {
    const key = usual.keyOf(name);
    if (this.names.has(key)) return key;
    throw noSuchColumn(option, name, this.names.values());
  }

  rivals(keys: string[], option: Option): WeirError {
    const names = keys.map((key) => this.shown(key));
    const remedies = names.map((name) => `${option}=${name}`).join(" or ");
    return stop(`The columns ${names.join(" and ")} could hold the same thing; give ${remedies}.`);
  }

  unusedColumn(key: string, field: string, option: Option): WeirError {
    const name = this.shown(key);
    const ignored = [...(this.options.ignore_columns ?? []), name].join(",");
    return stop(
      `No ${field} was found, but the column ${name} may hold it; give ${option}=${name} if it does, ` +
        `or else ignore_columns=${ignored}. ${listing(this.names.values())}`,
    );
  }

  noContent(): WeirError {
    return stop(`No column holds the text; give content_column=NAME. ${listing(this.names.values())}`);
  }

  private shown(key: string): string {
    return shown(this.names.get(key) ?? key);
  }
}

export function noSuchColumn(option: string, name: string, names: Iterable<string>): WeirError {
  return stop(`The file has no column for ${option}=${shown(name)}. ${listing(names)}`);
}

function listing(given: Iterable<string>): string {
  const names = [...given].filter(Boolean);
  const listed = names.slice(0, MAX_LISTED).map(shown).join(", ");
  return `The columns are: ${listed || "none"}${names.length > MAX_LISTED ? " and more" : ""}.`;
}

function shown(name: string): string {
  return abbreviate(name.replace(/\p{C}/gu, ""), 40);
}

function stop(problem: string): WeirError {
  return new WeirError("invalid", `${problem} Nothing was imported.`);
}
