import createClient, { mergeHeaders, type Client, type FetchResponse, type MaybeOptionalInit } from "openapi-fetch";
import { bodyOptions } from "./body.js";
import { detailOf, WeirApiError, WeirConnectionError } from "./errors.js";
import type { paths } from "./generated-types.js";

export interface ClientOptions {
  /** Such as `http://127.0.0.1:8000`. There is no default, and no environment variable is read. */
  baseUrl: string;
  apiKey?: string;
  fetch?: (request: Request) => Promise<Response>;
}

type Method = "get" | "post" | "put" | "delete";
type PathsWith<M extends Method> = { [P in keyof paths]: paths[P] extends Record<M, object> ? P : never }[keyof paths];
type Arguments<Init> = undefined extends Init ? [init?: Init] : [init: Init];
type Success<Result> = Result extends { data: infer Data } ? Data : never;
type Reply<Operation, Init> = Operation extends object
  ? Success<FetchResponse<Operation, Init, `${string}/${string}`>>
  : never;

/** Calls a route by its path in openapi.yaml, and returns the reply's body. */
type Call<M extends Method> = <Path extends PathsWith<M>, Init extends MaybeOptionalInit<paths[Path], M>>(
  path: Path,
  ...init: Arguments<Init>
) => Promise<Reply<paths[Path][M], Init>>;

interface AnyInit {
  params?: { path?: Record<string, unknown> };
  body?: unknown;
  headers?: Parameters<typeof mergeHeaders>[0];
}
type AnyRequest = (
  method: Method,
  path: string,
  init: object,
) => Promise<{ data?: unknown; error?: unknown; response: Response }>;

/** Calls any route of openapi.yaml, with its types. */
export class RouteClient {
  readonly get = this.#call("get");
  readonly post = this.#call("post");
  readonly put = this.#call("put");
  readonly delete = this.#call("delete");
  readonly #http: Client<paths>;

  constructor(options: ClientOptions) {
    const { baseUrl, apiKey, fetch: send = fetch } = { ...options };
    const url = parseBaseUrl(baseUrl);
    // Checked here because the error that `Headers` throws would quote the key.
    if (apiKey && !/^[!-~]+$/.test(apiKey.trim())) throw new TypeError("apiKey holds characters that no key has");
    this.#http = createClient<paths>({
      baseUrl: url.origin + url.pathname,
      headers: apiKey ? { Authorization: `Bearer ${apiKey.trim()}` } : {},
      fetch: (request) =>
        send(request).catch((cause: unknown) => {
          throw request.signal.aborted ? cause : new WeirConnectionError(url.origin, cause);
        }),
    });
  }

  #call<M extends Method>(method: M): Call<M> {
    const call = async (path: string, init: AnyInit = {}): Promise<unknown> => {
      checkPath(path, init.params?.path ?? {});
      const { type, options } = bodyOptions(init.body);
      const headers = mergeHeaders({ "Content-Type": type }, init.headers);
      const request = this.#http.request as AnyRequest;
      const { data, error, response } = await request(method, path, { ...init, ...options, headers });
      if (!response.ok) throw new WeirApiError(response, detailOf(response, error));
      return data;
    };
    return call as Call<M>;
  }
}

function parseBaseUrl(baseUrl: string): URL {
  const url = URL.canParse(baseUrl) ? new URL(baseUrl) : undefined;
  if (url && ["http:", "https:"].includes(url.protocol) && !url.username && !url.password && !url.search) return url;
  throw new TypeError(
    "baseUrl must be an http or https URL without credentials or query, such as http://127.0.0.1:8000",
  );
}

/** URLs resolve `.` and `..` segments, so deleting the session `..` would delete its workspace. */
function checkPath(path: string, values: Record<string, unknown>): void {
  for (const [, name = ""] of path.matchAll(/\{(\w+)\}/g)) {
    const value = values[name];
    if (typeof value === "string" ? /^\.{0,2}$/.test(value) : typeof value !== "number") {
      throw new TypeError(`${name} must be an id: it cannot be missing, empty, "." or ".."`);
    }
  }
}
