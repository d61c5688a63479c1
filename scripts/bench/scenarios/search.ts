import type { Pool } from "undici";
import { migrate } from "../../../dist/db/migrate.js";
import { loadConclusions, loadMessages } from "../../lib/bulk-load.js";
import { fetchLocalModel } from "../../lib/local-model.ts";
import { clusteredVector, randomFrom } from "../../lib/synthetic.js";
import { chatter, PEERS, questionAbout } from "../chatter.ts";
import type { Lab } from "../lab.ts";
import { EMBEDDINGS, latencies, timeSearch, type Embeddings, type Timed } from "../searches.ts";
import { withWeir } from "../service.ts";
import { withDatabase } from "../sql.ts";
import { figure, scaled, type Check, type Scenario, type Trial } from "./scenario.ts";

interface Tenant {
  workspace: string;
  seed: number;
  messages: number;
  /** All of them the first peer's, about itself. */
  conclusions: number;
}

const LOAD_ROWS = 5000;
const WARM_UP = 5;
const [PEER] = PEERS;
const NOISE = 1.25;

const KINDS = {
  messages: { load: loadMessages, lines: (seed: number) => chatter(seed) },
  conclusions: { load: loadConclusions, lines: (seed: number) => chatter(-seed - 2, 1) },
};
type Kind = keyof typeof KINDS;

const idOf = ({ workspace }: Tenant, at: number): string => `${workspace}-${at}`;

/** The stored vectors are made up, and only queries meet the model. What a search costs does not depend on that. */
function siteOf(lab: Lab, tenants: Tenant[]): Promise<string> {
  return lab.copy(JSON.stringify(tenants), async (url) => {
    console.error(`Loading ${tenants.reduce((sum, each) => sum + each.messages + each.conclusions, 0)} texts...`);
    const model = (await fetchLocalModel()).id;
    const random = randomFrom(1);
    await withDatabase(url, async (db) => {
      await migrate(db);
      for (const tenant of tenants) {
        for (const kind of ["messages", "conclusions"] as const) {
          const next = KINDS[kind].lines(tenant.seed);
          for (let from = 0; from < tenant[kind]; from += LOAD_ROWS) {
            const texts = Array.from({ length: Math.min(LOAD_ROWS, tenant[kind] - from) }, (_, at) => ({
              ...next(),
              ...(kind === "conclusions" && { peer: PEER }),
              id: idOf(tenant, from + at),
              vector: clusteredVector(random),
            }));
            await KINDS[kind].load(db, { workspace: tenant.workspace, model }, texts);
          }
        }
      }
    });
  });
}

/** Asks about `count` of the tenant's texts, spread evenly. `found` is the share that came back. */
async function askAbout(
  tenant: Tenant,
  kind: Kind,
  count: number,
  ask: (query: string) => Promise<Timed>,
): Promise<{ searches: Timed[]; found: number }> {
  const lines = Array.from({ length: tenant[kind] }, KINDS[kind].lines(tenant.seed));
  const searches: Timed[] = [];
  let found = 0;
  for (let n = 0; n < WARM_UP + count; n++) {
    const at = Math.floor((n * lines.length) / (WARM_UP + count));
    const line = lines[at];
    if (!line) throw new Error("There is nothing to ask about");
    const search = await ask(questionAbout(line, n));
    if (search.ids.length === 0) throw new Error("A search for stored words found nothing");
    if (n < WARM_UP) continue;
    searches.push(search);
    found += Number(search.ids.includes(idOf(tenant, at)));
  }
  return { searches, found: found / count };
}

function trialOf(
  name: string,
  tenants: Tenant[],
  embeddings: Embeddings,
  measure: (ask: (tenant: Tenant, path: string, body: object) => Promise<Timed>) => Promise<Record<string, number>>,
): Trial {
  const askIn = (pool: Pool) => (tenant: Tenant, path: string, body: object) =>
    timeSearch(pool, `/v3/workspaces/${tenant.workspace}/${path}`, body, embeddings === "local model");
  return {
    name: `${name}: ${embeddings}`,
    system: "weir",
    run: async (lab) => ({
      values: await withWeir(lab, { url: await siteOf(lab, tenants), embeddings }, (pool) => measure(askIn(pool))),
    }),
  };
}

export const search: Scenario = (options) =>
  EMBEDDINGS.map((embeddings) => {
    const among = (messages: number): Trial => {
      const tenant = { workspace: "chat", seed: 1, messages, conclusions: 0 };
      return trialOf(`search among ${messages}`, [tenant], embeddings, async (ask) => {
        const { searches, found } = await askAbout(tenant, "messages", 40, (query) => ask(tenant, "search", { query }));
        return { ...latencies("search", searches), "of sources found": found };
      });
    };
    return {
      what: `100,000 messages, to 1,000: ${embeddings}`,
      figure: figure("search ms", among(scaled(options, 100_000, 1001))),
      against: figure("search ms", among(1000)),
      target: ["<=", 10],
    };
  });

/** A small pair's texts are read whole. A large one's are found through the indexes, which all tenants share. */
const OWN: Tenant[] = [
  { workspace: "small", seed: 1, messages: 500, conclusions: 500 },
  { workspace: "large", seed: 2, messages: 3000, conclusions: 3000 },
];
const ROUTES = {
  query: { path: "conclusions/query", body: { filters: { observer_id: PEER, observed_id: PEER } } },
  recall: { path: `peers/${PEER}/recall`, body: {} },
};

export const tenants: Scenario = (options) => {
  const others = Array.from({ length: scaled(options, 100) }, (_, at) => {
    return { workspace: `other${at}`, seed: 10 + at, messages: 1000, conclusions: 1000 };
  });
  const cases = OWN.flatMap((tenant) =>
    Object.entries(ROUTES).map(([route, request]) => ({
      name: `${tenant.workspace} pair's ${route}`,
      tenant,
      ...request,
    })),
  );
  return EMBEDDINGS.flatMap((embeddings) => {
    const beside = (company: Tenant[]): Trial =>
      trialOf(`beside ${company.length} tenants`, [...company, ...OWN], embeddings, async (ask) => {
        const values = {};
        for (const { name, tenant, path, body } of cases) {
          const { searches } = await askAbout(tenant, "conclusions", 20, (query) =>
            ask(tenant, path, { ...body, query }),
          );
          Object.assign(values, latencies(name, searches));
        }
        return values;
      });
    return cases.map(({ name }): Check => ({
      what: `among other tenants, to alone: ${embeddings}`,
      figure: figure(`${name} ms`, beside(others)),
      against: figure(`${name} ms`, beside([])),
      target: ["<=", NOISE],
    }));
  });
};
