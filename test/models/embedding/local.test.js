import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { loadSettings } from "#weir/core/settings/load.js";
import { locateModel } from "#weir/models/embedding/local/locate.js";
import { fetchModel } from "#weir/models/embedding/local/source.js";
import { standIn } from "../../support/cli.js";
import { openEmbedder } from "../../support/embedder.js";
import { folderOf, tinyModel, wordsIn } from "../../support/tiny-model.js";
import { signal, until } from "../../support/wait.js";

/** Like the real hub, it sends weights on to a CDN. `hub.cdn(response, content)` answers there. */
async function startHub(t, files, EMBEDDING_MODEL = "test/e5-small") {
  const hub = { asked: 0, cdn: (response, content) => response.end(content) };
  const cdn = await standIn(t, ({ url }, response) => hub.cdn(response, files[url.slice(1)]));
  const HF_ENDPOINT = await standIn(t, ({ url }, response) => {
    hub.asked++;
    const file = url.split("/").slice(5).join("/");
    if (!files[file]) return response.writeHead(404).end();
    if (!file.endsWith(".onnx")) return response.end(files[file]);
    const sum = createHash("sha256").update(files[file]).digest("hex");
    response.writeHead(302, { location: `${cdn}/${file}`, "x-linked-etag": `"${sum}"` }).end();
  });
  hub.settings = { EMBEDDING_MODEL, HF_ENDPOINT, XDG_CACHE_HOME: folderOf(t) };
  const locate = (more) => {
    const { settings } = loadSettings({ ...hub.settings, ...more });
    return locateModel(settings.EMBEDDING_MODEL, settings);
  };
  hub.folder = locate().folder;
  hub.fetch = (more) => fetchModel(locate(more), new AbortController().signal);
  return hub;
}

describe("the local model", { concurrency: true }, () => {
  test("is waited for by nothing while it downloads or cannot, and then embeds", async (t) => {
    const hub = await startHub(t, tinyModel({ "tokenizer_config.json": { model_max_length: 16 } }));
    const asked = signal();
    hub.cdn = asked.resolve;
    const { embed, embedder, logs } = openEmbedder(t, hub.settings);
    const response = await asked;
    await assert.rejects(embed(["cat"]), ({ fault, holdMs }) => fault === "provider" && holdMs > 0);
    assert.equal(await embedder.embedQuery("w", "cat"), undefined);
    assert.match(embedder.trouble().error, /being downloaded/);

    hub.cdn = (next) => next.writeHead(503).end();
    hub.cdn(response);
    await until(() => assert.match(embedder.trouble().error, /answered 503.*HF_ENDPOINT/) ?? true);
    assert.ok(logs.some(({ level, reason }) => level === "warn" && reason.includes("503")));

    hub.cdn = (next, content) => next.end(content);
    await until(() => !embedder.trouble());
    const vectors = await embed(["cat", `${"cat ".repeat(100)}dog`]);
    assert.deepEqual(vectors.map(wordsIn), ["[CLS] [SEP] passage : cat", "[CLS] [SEP] passage : cat dog"]);
    assert.equal(wordsIn((await embedder.embedQuery("w", "dog"))[0]), "[CLS] [SEP] query : dog");

    await assert.rejects(embed(["cat", "broken"]), { fault: "broke", blamed: true, holdMs: 0 });
    assert.equal(embedder.trouble(), undefined);
  });

  test("is downloaded whole or not at all, once, and again if it is damaged", async (t) => {
    const hub = await startHub(t, tinyModel());
    const parent = join(hub.folder, "..");
    await assert.rejects(hub.fetch({ HF_HUB_OFFLINE: "1" }), /Unset HF_HUB_OFFLINE/);
    assert.equal(hub.asked, 0);
    const sound = hub.cdn;
    for (const [cdn, message] of [
      [(response) => response.end("other bytes"), /wrong checksum/],
      [(response) => response.write("half", () => response.destroy()), /request failed/],
      [(response) => response.writeHead(200, { "content-type": "text/html" }).end("Sign in"), /web page/],
      [(response) => response.writeHead(307, { location: "/again" }).end(), /without end/],
    ]) {
      hub.cdn = cdn;
      await assert.rejects(hub.fetch(), message);
      assert.deepEqual(readdirSync(parent), []);
    }

    hub.cdn = sound;
    mkdirSync(join(parent, "partial-of-a-killed-process"));
    utimesSync(join(parent, "partial-of-a-killed-process"), 0, 0);
    await Promise.all([hub.fetch(), hub.fetch(), hub.fetch()]);
    assert.deepEqual(readdirSync(parent), ["main"]);
    hub.asked = 0;
    await hub.fetch();
    assert.equal(hub.asked, 0);

    writeFileSync(join(hub.folder, "onnx/model.onnx"), "");
    await assert.rejects(hub.fetch({ HF_HUB_OFFLINE: "1" }), /is not in/);
    await hub.fetch();
    await hub.fetch({ HF_HUB_OFFLINE: "1" });
    const XDG_CACHE_HOME = join(hub.folder, "tokenizer.json");
    await assert.rejects(hub.fetch({ XDG_CACHE_HOME }), /cannot be written \(ENOTDIR\)\. Set XDG_CACHE_HOME/);
  });

  test("by default is only the one whose checksums Weir knows", async (t) => {
    const hub = await startHub(t, tinyModel(), "");
    await assert.rejects(hub.fetch(), /tokenizer.json has the wrong checksum/);
  });

  test("can be a folder, with its own pooling", async (t) => {
    const EMBEDDING_MODEL = folderOf(t, tinyModel({ "1_Pooling/config.json": { pooling_mode_cls_token: true } }));
    const { embed } = openEmbedder(t, { EMBEDDING_MODEL });
    assert.deepEqual((await embed(["cat"])).map(wordsIn), ["[CLS]"]);
  });

  test("is out, with the reason, if it does not load", async (t) => {
    const EMBEDDING_MODEL = folderOf(t, { ...tinyModel(), "onnx/model.onnx": "no model" });
    const { embed, embedder } = openEmbedder(t, { EMBEDDING_MODEL });
    await assert.rejects(embed(["cat"]), { fault: "provider", message: /cannot be loaded: .*model.onnx/ });
    assert.equal(embedder.trouble().state, "out");
  });
});
