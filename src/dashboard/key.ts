const ITEM = "weir-key";

let key = stored();

// A browser that blocks storage throws, and the key then lasts until the next reload.
function stored(): string | undefined {
  try {
    return sessionStorage.getItem(ITEM) ?? undefined;
  } catch {
    return undefined;
  }
}

export function currentKey(): string | undefined {
  return key;
}

/** Keeps the key for this tab alone. */
export function setKey(value: string | undefined): void {
  key = value;
  try {
    if (value === undefined) sessionStorage.removeItem(ITEM);
    else sessionStorage.setItem(ITEM, value);
  } catch {
    return;
  }
}

/** The one workspace that the key says it is for. Only a hint of where to go: the server does the checking. */
export function workspaceOfKey(): string | undefined {
  try {
    const payload = (key?.split(".")[1] ?? "").replaceAll("-", "+").replaceAll("_", "/");
    const { ad, w } = JSON.parse(atob(payload)) as { ad?: unknown; w?: unknown };
    return !ad && typeof w === "string" ? w : undefined;
  } catch {
    return undefined;
  }
}
