import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { resolveDate, resolvePhrase } from "#weir/features/conclusions/dates/resolve.js";

const WEDNESDAY = "2023-05-10T23:30:00Z";

/** A text, its date and granularity, and when it was said if not on that Wednesday. */
const DATED = [
  ["yesterday", "2023-05-09 day"],
  ["Yesterday", "2020-12-31 day", "2021-01-01T00:00:00.000001Z"],
  ["yesterday", "0050-02-28 day", "0050-03-01T00:00:00Z"],
  ["the day after tomorrow", "2023-05-12 day"],
  ["a week from today", "2023-05-15 week"],
  ["I slept badly last night", "2023-05-09 day"],
  ["I left at 11pm yesterday", "2023-05-09 day"],
  ["this morning", "2023-05-10 day"],
  ["3 hours ago", "2023-05-09 day", "2023-05-10T01:00:00Z"],
  ["last Friday", "2023-05-05 day"],
  ["last Wednesday", "2023-05-03 day"],
  ["next Wednesday", "2023-05-17 day"],
  ["on Friday", "2023-05-12 day"],
  ["I saw her on Friday", "2023-05-05 day"],
  ["On Friday, I went home", "2023-05-05 day"],
  ["I'll fly on Monday", "2023-05-15 day"],
  ["I'm getting married on Monday", "2023-05-15 day"],
  ["I booked a table for Monday", "2023-05-15 day"],
  ["I've been ill since Friday", "2023-05-05 day"],
  ["Monday last week", "2023-05-01 day"],
  ["next week on Friday", "2023-05-19 day"],
  ["last week", "2023-05-01 week"],
  ["this week", "2023-05-08 week", "2023-05-14T12:00:00Z"],
  ["last weekend", "2023-05-01 week"],
  ["We sailed this weekend", "2023-05-01 week"],
  ["We're sailing this weekend", "2023-05-08 week"],
  ["a couple of weeks ago", "2023-04-24 week"],
  ["I went to a party two years ago", "2021-01-01 year"],
  ["half a year ago", "2022-11-01 month"],
  ["18 months ago", "2021-11-01 month"],
  ["in 3 days", "2023-05-13 day"],
  ["I'm moving in two months", "2023-07-01 month"],
  ["next month", "2023-02-01 month", "2023-01-31T12:00:00Z"],
  ["last month", "2023-02-01 month", "2023-03-31T12:00:00Z"],
  ["in 2019", "2019-01-01 year"],
  ["We moved to Leeds in 2019.", "2019-01-01 year"],
  ["in March", "2023-03-01 month"],
  ["I moved in July", "2022-07-01 month"],
  ["My daughter starts school in March", "2024-03-01 month"],
  ["last May", "2022-05-01 month"],
  ["March of last year", "2022-03-01 month"],
  ["May 2021", "2021-05-01 month"],
  ["3 May", "2023-05-03 day"],
  ["I was born on May 3rd, 1990", "1990-05-03 day"],
  ["I left on Friday, 5 May", "2023-05-05 day"],
  ["29 February 2020", "2020-02-29 day"],
  ["2024-03-04", "2024-03-04 day"],
  ["25/04/2024", "2024-04-25 day"],
  ["04/25/2024", "2024-04-25 day"],
];

const UNDATED = [
  ...["", "now", "I may go", "I met April", "We march on", "at 5pm", "at 10:30", "Black Friday", "I sat in the sun"],
  ...["for 3 years", "I read it in two days", "over the last week", "the next month", "my last year of school"],
  ...["every Friday", "on Fridays", "at night", "I usually swim on Monday", "I ski in March every year"],
  ...["a few days ago", "twenty five years ago", "two or three days ago", "two days later", "a week before 3 May"],
  ...["version 1.2.2024", "Node 20.19", "in 2000 words", "room 2019", "03/04/2024", "1/2 cup", "31 February 2023"],
  ...["5000 years ago", "in 9000 years", "I was born on 3 May", "It feels like just yesterday", "on Friday the 19th"],
  ...["I work on Monday.com", "I read USA Today", "I was on Saturday Night Live", "Write to today@example.com"],
  "I met Jan 3 times",
  "I came yesterday and leave next month",
];

for (const zone of ["UTC", "Pacific/Kiritimati", "America/Los_Angeles"]) {
  test(`dates are reckoned from the message's time, with the process in ${zone}`, () => {
    process.env.TZ = zone;
    const found = DATED.map(([text, , saidAt = WEDNESDAY]) => [
      text,
      Object.values(resolveDate(text, saidAt) ?? {}).join(" "),
    ]);
    assert.deepEqual(
      found,
      DATED.map(([text, expected]) => [text, expected]),
    );
  });
}

test("durations, habits and doubtful phrases give no date", () => {
  assert.deepEqual(
    UNDATED.filter((text) => resolveDate(text, WEDNESDAY)),
    [],
  );
  assert.equal(resolveDate("tomorrow", "9999-12-31T00:00:00Z"), undefined);
  assert.equal(resolveDate("yesterday", "0001-01-01T00:00:00Z"), undefined);
  assert.equal(resolveDate("yesterday", "never"), undefined);
  assert.equal(resolveDate("yesterday ".repeat(100_000), WEDNESDAY), undefined);
});

test("a model's phrase takes the tense of its sentence, and has no date without one", () => {
  const cases = [
    ["on Friday", "I will rest. I left on Friday", "2023-05-05"],
    ["Friday", "I will leave on Friday", "2023-05-12"],
    ["in July", "I moved in July", "2022-07-01"],
    ["last July", "I moved in July", "2022-07-01"],
    ["last May", "I moved in May", "2023-05-01"],
    ["last May", "I moved last May", "2022-05-01"],
    ["last Friday", "Me fui el viernes", "2023-05-05"],
    ["yesterday", "Me fui ayer", "2023-05-09"],
    ["in 3 days", "Salgo en 3 días", "2023-05-13"],
    ["on Friday", "Me fui el viernes", undefined],
    ["on Friday", "I was there. On Friday", undefined],
    ["in two days", "I finished it in two days", undefined],
    ["3 May", "I was born on 3 May", undefined],
  ];
  assert.deepEqual(
    cases.map(([phrase, text]) => [phrase, text, resolvePhrase(phrase, [text], WEDNESDAY)?.date]),
    cases,
  );
});

test("any text gives a real day or nothing", () => {
  const word = fc.constantFrom(...[...DATED.map(([text]) => text), ...UNDATED].flatMap((text) => text.split(" ")));
  const text = fc.array(word, { maxLength: 8 }).map((words) => words.join(" "));
  const time = fc.date({ min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true });
  const holds = (said, at) => {
    const dated = resolveDate(said, at.toISOString());
    return !dated || (dated.date >= "0001" && new Date(dated.date).toISOString().startsWith(`${dated.date}T`));
  };
  fc.assert(fc.property(text, time, holds), { seed: 1, numRuns: 2000 });
});
