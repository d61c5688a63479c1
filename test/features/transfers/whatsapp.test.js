import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertExpected,
  assertSurvivesDamage,
  fixture,
  read,
  said,
  savedOtherwise,
  timesIn,
} from "../../support/rows.js";

const SAMPLES = ["whatsapp/android.txt", "whatsapp/_chat.txt"];
const MARK = "\u200e";
const android = (...texts) => texts.map((text) => `14/03/2024, 15:30 - ${text}\n`).join("");
const ios = (...texts) => texts.map((text) => `[14/03/2024, 15:30:00] ${text}\n`).join("");
const on = (...days) => days.map((day) => `${day}, 15:30 - Mira: a\n`).join("");

test("each sample gives its expected result, however it is saved", async () => {
  for (const path of SAMPLES) {
    const text = fixture(path).toString();
    for (const file of [...savedOtherwise(text), text.replaceAll("PM", "pm")]) {
      await assertExpected(path, file, { session_id: "s", peer_id: "p" });
    }
  }
});

test("a phone of any locale gives the same time", async () => {
  for (const stamp of [
    "14.03.24, 3:30 nachm. -",
    "14.03.24, 3:30 nachmittags -",
    "14/3/24 3:30\u00a0p.\u00a0m. -",
    "14/03/24, 3:30 in the afternoon -",
    "14/03/2024 à 15:30 -",
    "14-03-2024 15:30 -",
    "14.3.2024 klo 15.30 -",
    "14. 03. 24 15:30 -",
    "14.03.2024 ÖS 3:30 -",
    "2024-03-14, 3:30 p.m. -",
    "2024/3/14 下午3:30 -",
    "24. 3. 14. 오후 3:30 -",
    "\u200f١٤\u200f/٣\u200f/٢٠٢٤، ٣:٣٠ م -",
    "१४/३/२४, ३:३० pm -",
    "[3/14/24, 3:30:00\u202fPM]",
    "[14.03.24 г., 15:30:00]",
    "[15:30, 14/03/2024]",
  ]) {
    assert.deepEqual(await timesIn(`${stamp} Mira: a\n`), ["2024-03-14T15:30:00Z"], stamp);
  }
  assert.deepEqual(await timesIn(on("14/07/24"), { time_zone: "Europe/Lisbon" }), ["2024-07-14T15:30:00+01:00"]);
  assert.match((await said(on("14/3/67")))[0], /Gregorian/);
});

test("the order of day and month comes from the dates, their sequence, or the option", async () => {
  const first = async (file, options) => (await timesIn(file, options))[0].slice(0, 10);
  assert.equal(await first(on("03/04/24", "13/04/24")), "2024-04-03");
  assert.equal(await first(on("03/11/24", "04/01/24")), "2024-03-11");
  assert.equal(await first(on("03/04/24"), { date_order: "dmy" }), "2024-04-03");
  await assert.rejects(read(on("03/04/24", "03/05/24")), /ambiguous; give date_order=dmy/);
});

test("what the app wrote is nobody's words", async () => {
  const cases = [
    [android, 'Mira created group "Trip: Ghent"', "notice"],
    [android, "Mira hat den Betreff zu „Reise: Gent“ geändert.", "notice"],
    [android, "Mira changed the group description to: plans", "notice"],
    [android, "Mira: <Без медиафайлов>", "media"],
    [android, "Mira: Se eliminó este mensaje.", "notice"],
    [android, `Mira: ${MARK}IMG-20240314-WA0001.jpg (Datei angehängt)\nmy cat`, "Mira: my cat"],
    [android, "Mira: at 5: ok <This message was edited>", "Mira: at 5: ok"],
    [android, "Mira: <div>", "Mira: <div>"],
    [android, "Mira: see\n\n[3/15/24, 1:00:00 PM] Omar: no", "Mira: see\n\n[3/15/24, 1:00:00 PM] Omar: no"],
    [android, 'Bob "Bo" Test: a', 'Bob "Bo" Test: a'],
    [ios, `Trip: ${MARK}Omar ha aggiunto Mira`, "notice"],
    [ios, `Mira: ${MARK}<Anhang: 00000012-PHOTO-2024-03-14.jpg>`, "media"],
    [ios, `Mira: plan.pdf • ${MARK}3 pages ${MARK}document omitted`, "media"],
    [ios, `Mira: my cat ${MARK}image omitted`, "Mira: my cat"],
    [ios, `Mira: yes ${MARK}<Diese Nachricht wurde bearbeitet.>`, "Mira: yes"],
    [ios, "\u202a+32\u00a0470\u00a012\u201134\u202c: a", "+32 470 12-34: a"],
    [ios, "~\u202fOmar: a", "Omar: a"],
  ];
  for (const [phone, text, expected] of cases)
    assert.deepEqual((await said(phone("Zoë: hi", text))).slice(1), [expected], text);
});

test("a later export has the same conversation and ids, and another chat has its own", async () => {
  const turns = async (name, ...texts) => (await read(android(...texts), { name })).turns;
  const [[first], later, [other]] = [
    await turns("", "Mira: ok"),
    await turns("chat.txt", "Mira: ok", "Mira: ok"),
    await turns("", "Omar: ok"),
  ];
  assert.deepEqual(later[0], first);
  assert.notEqual(later[1].id, first.id);
  assert.notEqual(other.conversation.key, first.conversation.key);
  const [named] = await turns("out/WhatsApp Chat with Dr. Mira (2).txt", "Mira: ok");
  assert.deepEqual(named.conversation, { name: "WhatsApp Chat with Dr. Mira", madeUp: true });
  assert.deepEqual(await turns("WhatsApp Chat.txt", "Mira: ok"), [first]);
});

test("a log file is not a chat", async () => {
  for (const line of [
    "2024-03-14 15:30:00 - worker: started",
    "2024-03-14 15:30:00,123 - app - INFO: started",
    "2024-03-14 15:30:00: Server: started",
    "[2024-03-14 15:30:00] Server: started",
    "[14/03/2024, 15:30:00] local.ERROR: failed",
    "14/03/2024 15:30 - started",
  ]) {
    const { format } = await read(`${line}\n${line}\n`, { name: "out.txt", session_id: "s", peer_id: "p" });
    assert.equal(format, undefined, line);
  }
});

test("a damaged chat is read or refused", () => assertSurvivesDamage(SAMPLES, { format: "whatsapp" }));
