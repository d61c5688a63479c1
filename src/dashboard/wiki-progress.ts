import { get, ifFound, workspacePath, type Schemas } from "./api.js";
import { h, type Child } from "./dom.js";
import { number } from "./format.js";
import { link } from "./parts.js";
import { REASONS } from "./reasons.js";

/** Follows the compile, refresh or repair that was last asked for, until it has completed. */
export class Progress {
  private id: string | undefined;

  constructor(private readonly workspace: string) {}

  follow(id: string | null | undefined): void {
    this.id = id ?? undefined;
  }

  async load(): Promise<() => Child> {
    const { id, workspace } = this;
    const path = `${workspacePath(workspace)}/operations/${id ?? ""}`;
    const operation = id === undefined ? undefined : await ifFound(get<Schemas["Operation"]>(path));
    if (!operation || operation.status === "completed" || operation.status === "cancelled") {
      if (this.id === id) this.id = undefined;
      return () => false;
    }
    const { status, progress, waiting_reason, error_message } = operation;
    const done = progress?.total ? `: ${number(progress.processed ?? 0)} of ${number(progress.total)} pages` : "";
    const text =
      status === "failed"
        ? `Writing failed. ${error_message ?? ""}`
        : `Writing${done}${waiting_reason ? ` · ${REASONS[waiting_reason].name}` : "…"}`;
    return () =>
      h(
        "div",
        { class: "waiting", role: "status", "data-tone": status === "failed" ? "bad" : "busy" },
        h("span", {}, text),
        link({ workspace, view: "operations", status: status === "failed" ? status : undefined }, "Operations"),
      );
  }
}
