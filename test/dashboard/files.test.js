import assert from "node:assert/strict";
import test from "node:test";
import { startApp } from "../support/app.js";

const TYPES = { js: /javascript/, css: /^text\/css/, svg: /^image\/svg/ };

test("/dashboard", async (t) => {
  const app = await startApp(t, { worker: false });

  await t.test("serves all that it refers to, under a policy that allows nothing inline", async () => {
    const page = await fetch(`${app.url}/dashboard/`);
    assert.equal(page.url, `${app.url}/dashboard`);
    assert.match(page.headers.get("content-security-policy"), /^default-src 'none';/);
    assert.doesNotMatch(page.headers.get("content-security-policy"), /unsafe|\*|https?:|data:/);
    const references = (text, base) =>
      [...text.matchAll(/(?:src=|href=|from )"([^"]+\.\w+)"/g)].map(([, address]) => new URL(address, base).href);
    const files = new Set(references(await page.text(), page.url));
    for (const url of files) {
      assert.ok(url.startsWith(`${app.url}/dashboard/`), url);
      const reply = await fetch(url);
      assert.match(reply.headers.get("content-type"), TYPES[url.split(".").at(-1)], url);
      for (const next of references(await reply.text(), url)) files.add(next);
    }
    assert.ok(files.has(`${app.url}/dashboard/dom.js`));
  });

  await t.test("is where / leads, by a relative address", async () => {
    const { status, headers } = await fetch(app.url, { redirect: "manual" });
    assert.deepEqual([status, headers.get("location")], [302, "dashboard"]);
  });

  await t.test("serves no other file", async () => {
    for (const name of ["missing.js", "index.html", "..%2Fcli%2Fmain.js", "%00"]) {
      assert.equal((await fetch(`${app.url}/dashboard/${name}`)).status, 404, name);
    }
  });
});
