import { startApp } from "./app.js";
import { dreamer } from "./dreams.js";
import { linesOf } from "./memory.js";
import { echoFacts } from "./model-app.js";
import { startModel } from "./model-server.js";
import { AT_ONCE, echoPage, wikiAt } from "./wiki.js";

export const SAID = [
  "I hike every weekend with my friend Marta",
  "I bought a kayak in Lisbon with Marta",
  "I gave my sister Marta a hiking book",
  "I had lunch with my friend Tita",
];
export const INFERRED = "Ada likely enjoys outdoor sports";

/** A service whose model infers `INFERRED` from the first two of `SAID`. `stage.write` writes its wiki pages. */
export async function startKnowing(t) {
  const stage = { write: echoPage };
  const model = await startModel(t, (call) => {
    if (call.name === "probe") return {};
    if (call.name === "facts") return echoFacts(call);
    if (call.name === "dream") return { duplicates: [], outdated: [], card: [SAID[0]] };
    if (call.name !== "inferences") return call.name === "sentences" ? stage.write(call) : { searches: [] };
    const notes = linesOf(call).flatMap(({ n, text }) => (SAID.slice(0, 2).includes(text) ? n : []));
    return { inferences: [{ kind: "inductive", text: INFERRED, notes }] };
  });
  const app = await startApp(t, { ...model.settings(), ...AT_ONCE, DERIVER_RETRY_MAX_SECONDS: 0.05 });

  /** A workspace in which `ada` has said all that, and dreamt. */
  async function know(workspace) {
    const [ada, wiki] = [dreamer(app, workspace), await wikiAt(app, workspace)];
    await ada.say(SAID);
    await ada.dream();
    await wiki.settled();
    const find = async (content) => (await app.post(`${wiki.at}/conclusions/list`, { filters: { content } })).items[0];
    const entity = async (query) => (await app.post(`${wiki.at}/peers/ada/entities/list`, { query })).items[0];
    return { ...wiki, find, entity };
  }
  return Object.assign(stage, { app, know });
}
