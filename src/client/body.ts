const asIs = (body: unknown): unknown => body;

/** The request options that send a body in the form that suits it: bytes as they are, files as a form, else JSON. */
export function bodyOptions(body: unknown): { type?: string; options: object } {
  if (body instanceof Blob || body instanceof ReadableStream) {
    return {
      type: (body instanceof Blob && body.type) || "application/octet-stream",
      // Without both `redirect: "error"` and `window: null`, fetch keeps a copy of the whole body in memory.
      options: { bodySerializer: asIs, duplex: "half", redirect: "error", window: null },
    };
  }
  const fields: [string, unknown][] = typeof body === "object" && body !== null ? Object.entries(body) : [];
  if (fields.some(([, value]) => value instanceof ReadableStream)) {
    throw new TypeError(
      "A file in a form must be a Blob or a File; fs.openAsBlob() gives one without reading the file",
    );
  }
  return { options: fields.some(([, value]) => value instanceof Blob) ? { body: toForm(fields) } : {} };
}

function toForm(fields: [string, unknown][]): FormData {
  const form = new FormData();
  for (const [name, value] of fields) {
    if (value === undefined || value === null) continue;
    form.append(name, value instanceof Blob || typeof value === "string" ? value : JSON.stringify(value));
  }
  return form;
}
