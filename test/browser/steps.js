/* global document */
import assert from "node:assert/strict";
import { until } from "../support/wait.js";

export const HOSTILE = `<img src=x onerror="alert(1)"><script>alert(2)</script></td><style>*{display:none}</style> &amp;`;

export const path = (workspace, rest = "") => `/v3/workspaces/${workspace}${rest}`;
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const heading = (page, name) => page.getByRole("heading", { name, exact: true }).waitFor();
export const see = (page, text) => page.getByText(text).first().waitFor();
export const hasFocus = (locator) => locator.evaluate((element) => element === document.activeElement);
export const injected = (page) => page.locator("main :is(img, script, style)").count();
export const link = (page, name) => page.getByRole("link", { name, exact: true });
export const region = (page, name) => page.getByRole("region", { name, exact: true });
export const row = (page, { id }) => page.locator(`.conclusions > [data-key="${id}"]`);
export const shows = (locator, texts) =>
  until(async () => (assert.deepEqual(await locator.allTextContents(), texts), true), texts.join(", "));
export const lists = (page, texts) => shows(page.locator(".conclusions > li > .text"), texts);

export async function submit(page, label, text) {
  await page.getByLabel(label).fill(text);
  await page.keyboard.press("Enter");
}
