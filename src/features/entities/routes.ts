import { z } from "zod";
import { OWN_PEER } from "../../http/auth/access.js";
import { PEER, route, WORKSPACE } from "../../http/route.js";
import { id, optional, queryInt, text } from "../../http/schemas/fields.js";
import { pageOf, pageQuery } from "../../http/schemas/pages.js";
import { ENTITY_KINDS } from "../conclusions/derive/named.js";
import { conclusion, conclusionPage, pairAt, TARGET } from "../conclusions/schemas.js";
import { searchStatus } from "../recall/search-schemas.js";
import { mergeEntities } from "./merge.js";
import { FAN_OUT, getEntity, listEntities, MAX_NEIGHBOURS } from "./read.js";
import { getRelated } from "./related.js";

const brief = z.object({ id: z.string(), name: z.string(), kind: z.enum(ENTITY_KINDS).meta({ id: "EntityKind" }) });

const entity = brief
  .extend({
    observer_id: z.string(),
    observed_id: z.string(),
    aliases: z.array(z.string()).describe("Its other names, the commonest first"),
    mentions: z.int().describe("How many current conclusions mention it"),
  })
  .meta({ id: "Entity" });

const neighbour = brief
  .extend({ shared: z.int().describe("How many of those conclusions mention both") })
  .meta({ id: "EntityNeighbour" });

const entityDetail = entity
  .extend({
    conclusions: conclusionPage,
    neighbours: z.array(neighbour).describe(`At most ${MAX_NEIGHBOURS}, from its newest ${FAN_OUT} conclusions`),
  })
  .meta({ id: "EntityDetail" });

const related = z
  .object({
    entities: z.array(brief.meta({ id: "EntityName" })).describe("Those that it mentions"),
    by_entity: z.array(conclusion).describe("Those that share an entity with it, the rarest entities first"),
    by_time: z.array(conclusion).describe("Those stated within a day of it, nearest first"),
    by_meaning: z.array(conclusion).describe("What a search for its text finds"),
    mode: searchStatus.shape.mode,
  })
  .meta({ id: "RelatedConclusions" });

export const entityRoutes = [
  route({
    id: "listEntities",
    method: "post",
    path: `${PEER}/entities/list`,
    access: OWN_PEER,
    tag: "entities",
    summary: "List the entities in a peer's conclusions, the most mentioned first",
    description: "They follow the conclusions in the background, as the task type weir.graph.",
    query: pageQuery,
    body: z
      .object({
        target: optional(id).describe(TARGET),
        query: optional(text.max(200, "must have at most 200 characters")).describe("A part of a name or an alias"),
      })
      .meta({ id: "EntityListOptions" })
      .nullish(),
    reply: pageOf("Entity", entity),
    errors: { 404: "No such peer" },
    handle: ({ app, params, query, body }) => listEntities(app.db, pairAt(params, body ?? {}), { ...query, ...body }),
  }),
  route({
    id: "getEntity",
    method: "get",
    path: `${WORKSPACE}/entities/{entity_id}`,
    tag: "entities",
    summary: "Get an entity with its neighbours and a page of its conclusions, newest first",
    query: pageQuery,
    reply: entityDetail,
    errors: { 404: "No current conclusion mentions such an entity" },
    handle: ({ app, params, query }) => getEntity(app.db, params.workspace_id, params.entity_id, query),
  }),
  route({
    id: "mergeEntities",
    method: "post",
    path: `${WORKSPACE}/entities/{entity_id}/merge`,
    tag: "entities",
    summary: "Join another entity into this one",
    description: "Both must belong to one pair. The other is deleted, and its names mean this one from then on.",
    body: z.object({ entity_id: id.describe("The entity that goes") }).meta({ id: "EntityMerge" }),
    reply: entity,
    errors: { 404: "No such entity" },
    handle: ({ app, params, body }) => mergeEntities(app, params.workspace_id, params.entity_id, body.entity_id),
  }),
  route({
    id: "getRelatedConclusions",
    method: "get",
    path: `${WORKSPACE}/conclusions/{conclusion_id}/related`,
    tag: "entities",
    summary: "Get the pair's current conclusions that are related to one by entity, time and meaning",
    query: z.object({ limit: queryInt(1, 100).prefault(10).describe("For each of the three lists") }),
    reply: related,
    errors: { 404: "No such conclusion" },
    handle: ({ app, params, query }) => getRelated(app, params.workspace_id, params.conclusion_id, query.limit),
  }),
];
