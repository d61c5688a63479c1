import assert from "node:assert/strict";
import { test } from "node:test";
import { apiAt, W } from "../support/api.js";
import { startApp } from "../support/app.js";
import { cliAt, standIn } from "../support/cli.js";
import { as, AUTH_ON, sign } from "../support/keys.js";
import { signal, until } from "../support/wait.js";

const CONTROLS = /[^\P{Cc}\n]|\p{Bidi_Control}/u;
const SCREEN = { NODE_OPTIONS: "--import data:text/javascript,process.stdout.isTTY=true" };

test("memory is searched, asked, shown and corrected", async (t) => {
  const app = await startApp(t, AUTH_ON);
  const api = apiAt(app.url, as({ w: "w" }));
  const weir = cliAt(t, app.url, { WEIR_API_KEY: sign({ w: "w" }) });
  await api.say("ada", ["I live in Porto.", "I keep bees \u001b[2J\u202e at home."]);
  await api.say("bo", "I am afraid of bees.", `${W}/sessions/other`);
  await api.drain();

  await t.test("users' text stays text", async () => {
    const outputs = await Promise.all([
      weir.ok("search bees"),
      weir.ok("memory ada"),
      weir.ok("ask Who keeps bees?"),
      weir.ok("ask --peer ada Who keeps bees?", SCREEN),
    ]);
    const [found, memory, ...answers] = outputs;
    assert.doesNotMatch(outputs.join(""), CONTROLS);
    assert.match(found, /^[\d-]{10} +s +ada +I keep bees \\u001b\[2J\\u202e at home\.$/m);
    assert.match(found, /other +bo +I am afraid/);
    assert.match(memory, /^CARD\n.*Porto.*\nID +DAY.*\n[\w-]{21} +[\d-]{10} +s +I live in Porto\.\n$/s);
    for (const answer of answers) assert.match(answer, /I keep bees.*\n\nSOURCE +DAY.*ada +I keep bees/s);
  });

  await t.test("a narrow key names its peer or session, and reaches no other", async () => {
    const bo = { WEIR_API_KEY: sign({ w: "w", p: "bo" }) };
    const [answer, memory, { messages }] = await Promise.all([
      weir.json("ask bees", bo),
      weir.ok("memory", bo),
      weir.json("search bees", { WEIR_API_KEY: sign({ w: "w", s: "other" }) }),
      weir.fails(8, /WEIR_API_KEY/, "memory ada", bo),
    ]);
    assert.deepEqual(new Set([...answer.sources, ...messages].map(({ peer_id }) => peer_id)), new Set(["bo"]));
    assert.match(memory, /\] I am afraid of bees/);
  });

  await t.test("a misspelt peer is refused, and not created", async () => {
    await weir.fails(4, /no peer adda/, "ask --peer adda Where?");
    assert.deepEqual(
      (await weir.json("memory")).peers.map(({ id }) => id),
      ["ada", "bo"],
    );
  });

  await t.test("a conclusion is corrected and deleted, whatever its id begins with", async () => {
    const [porto, bees] = await api.conclusions({ observed_id: "ada" });
    await Promise.all([
      weir.ok(`memory correct ${porto.id} I live in Faro.`),
      weir.ok(`memory delete ${bees.id}`),
      weir.fails(4, /conclusion/i, `memory delete -V${"x".repeat(19)}`),
    ]);
    assert.deepEqual(
      (await api.conclusions({ observed_id: "ada" })).map(({ content }) => content),
      ["I live in Faro."],
    );
  });
});

test("a terminal gets an answer as it comes, and one that breaks off is an error", async (t) => {
  const answering = signal();
  const url = await standIn(t, (request, response) => {
    if (!request.url.endsWith("/chat"))
      return response.setHeader("content-type", "application/json").end('{"total":1}');
    response.writeHead(200, { "content-type": "text/event-stream" });
    response.write('data: {"delta":{"content":"In\\nPor"},"done":false}\n\n');
    answering.resolve(response);
  });
  const run = cliAt(t, url).start("ask -w w Where?", SCREEN);
  await until(() => run.stdout === "In\nPor");
  (await answering).end('data: {"error":"The provider is out","done":false}\n\n');
  const stderr = "weir: The answer broke off: The provider is out\n";
  assert.deepEqual(await run.done, { code: 3, stdout: "In\nPor\n", stderr });
});
