import { nanoid } from "nanoid";
import type { Sql } from "../../db/database.js";
import type { EntityKind } from "../conclusions/derive/named.js";
import { pairValues, type Pair } from "../conclusions/pair.js";
import { keyOf, type Found } from "./names.js";

/** An entity with all that its mentions call it and take it for. */
export interface Known {
  id: string;
  name: string;
  kind: EntityKind;
  names: string[];
  kinds: EntityKind[];
}

/** Oldest first. With `through`, only those that a conclusion up to that seq mentions. */
export function readKnown(sql: Sql, pair: Pair, through?: number): Promise<Known[]> {
  return sql.query(
    `select e.id, e.name, e.kind, said.names || e.name as names, said.kinds || e.kind as kinds
     from weir.entities e cross join lateral (
       select array_agg(distinct name) as names, array_remove(array_agg(distinct kind), null) as kinds
       from (select distinct names, kind from weir.entity_mentions m
             where m.workspace_id = $1 and m.entity_id = e.id and not m.guessed and ($4::bigint is null or m.seq <= $4)) m,
            unnest(names) as name) said
     where e.workspace_id = $1 and e.observer_id = $2 and e.observed_id = $3 and ($4 is null or said.names is not null)
     order by e.created_at, e.id`,
    [...pairValues(pair), through],
  );
}

/** A person is never a place or an organisation. Other kinds are too easily mistaken for each other to go by. */
function canBe({ kinds }: Known, kind: EntityKind | null): boolean {
  const sure = kinds.filter((known) => known !== "thing");
  if (kind === null || kind === "thing" || sure.length === 0) return true;
  return sure.some((known) => (known === "person") === (kind === "person"));
}

/** A person's first name, or the initials of three words or more. */
function shortFormOf(name: string, kind: EntityKind): string | undefined {
  const words = keyOf(name).split(" ");
  if (kind === "person") return words.length > 1 ? words[0] : undefined;
  const initials = words.filter((word) => word !== "of" && word !== "the").map((word) => word[0]);
  return initials.length >= 3 ? initials.join("") : undefined;
}

/** Decides which of a pair's entities a name means. Likeness of spelling, company and recency count for nothing. */
export class Directory {
  /** The entities that `resolve` has made up. */
  readonly added: Known[] = [];
  /** Entities that share a name, which an import beside live work can leave: each with the oldest one. */
  readonly twins = new Map<string, string>();
  readonly #byKey = new Map<string, Set<Known>>();
  readonly #byShortForm = new Map<string, Set<Known>>();

  constructor(known: Known[]) {
    for (const entity of known) {
      const twin = this.exactly({ name: entity.name, kind: entity.kind });
      if (twin) this.twins.set(entity.id, twin.id);
      for (const name of entity.names) this.#note(twin ?? entity, name);
    }
  }

  exactly({ name, kind }: Found): Known | undefined {
    return [...(this.#byKey.get(keyOf(name)) ?? [])].find((entity) => canBe(entity, kind));
  }

  resolve(found: Found): { entity: Known; guessed: boolean } {
    const same = this.exactly(found);
    const longer = same ? undefined : this.#onlyLongerForm(found);
    if (longer) return { entity: longer, guessed: true };
    const entity = same ?? { id: nanoid(), name: found.name, kind: found.kind ?? "thing", names: [], kinds: [] };
    if (!same) this.added.push(entity);
    if (found.kind && !entity.kinds.includes(found.kind)) entity.kinds.push(found.kind);
    this.#note(entity, found.name);
    return { entity, guessed: false };
  }

  #onlyLongerForm({ name, kind, introduced }: Found): Known | undefined {
    const [entity, rival] = this.#byShortForm.get(keyOf(name)) ?? [];
    if (!entity || rival || introduced || !canBe(entity, kind)) return undefined;
    return entity.kind === "person" || name === name.toUpperCase() ? entity : undefined;
  }

  #note(entity: Known, name: string): void {
    const add = (index: Map<string, Set<Known>>, key: string | undefined): void => {
      if (key !== undefined) index.set(key, (index.get(key) ?? new Set()).add(entity));
    };
    add(this.#byKey, keyOf(name));
    add(this.#byShortForm, shortFormOf(name, entity.kind));
  }
}
