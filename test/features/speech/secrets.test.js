import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { MASK, maskSecrets } from "#weir/features/speech/secrets.js";
import { ANSWERS, SECRETS } from "./secret-cases.js";
import { HARMLESS } from "./secret-lookalikes.js";

const written = (marked) => marked.replace(/[⟦⟧]/g, "");
const masked = (marked) => marked.replace(/⟦[^⟧]*⟧/g, MASK);

function check(marked, previous) {
  assert.equal(maskSecrets(written(marked), previous), masked(marked));
  assert.equal(maskSecrets(masked(marked), previous), masked(marked));
}

for (const [kind, cases] of Object.entries(SECRETS)) {
  test(`only the secret is masked: ${kind}`, () => cases.forEach((marked) => check(marked)));
}

test("the message before decides what a bare value is", () => {
  for (const [previous, marked] of ANSWERS) check(marked, previous);
});

test("what only looks like a secret is left alone", () => {
  for (const text of HARMLESS) assert.equal(maskSecrets(text), text);
});

test("masking twice changes nothing more, however the cases are joined", () => {
  const part = fc.constantFrom(...Object.values(SECRETS).flat().map(written), ...HARMLESS);
  fc.assert(
    fc.property(fc.array(part, { maxLength: 4 }), fc.constantFrom(" ", "\n", ", "), (parts, gap) => {
      const once = maskSecrets(parts.join(gap));
      assert.equal(maskSecrets(once), once);
    }),
  );
});
