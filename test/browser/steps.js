/* global document */
export const HOSTILE = `<img src=x onerror="alert(1)"><script>alert(2)</script></td><style>*{display:none}</style> &amp;`;

export const path = (workspace, rest = "") => `/v3/workspaces/${workspace}${rest}`;
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const heading = (page, name) => page.getByRole("heading", { name, exact: true }).waitFor();
export const see = (page, text) => page.getByText(text).first().waitFor();
export const hasFocus = (locator) => locator.evaluate((element) => element === document.activeElement);
export const injected = (page) => page.locator("main :is(img, script, style)").count();
