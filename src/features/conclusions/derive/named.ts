export const ENTITY_KINDS = ["person", "place", "organisation", "thing"] as const;
export type EntityKind = (typeof ENTITY_KINDS)[number];

export const MAX_NAME_LENGTH = 80;

/** A name that a model found in a fact. */
export interface Named {
  name: string;
  kind: EntityKind;
}
