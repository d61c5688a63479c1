// An ESLint rule: only a table's owner writes it, only the queue names its tables, and the engine names no feature's.
import { ownersOf, partOf } from "./layout.js";

const VERB = String.raw`\b(?:(?:insert|merge)\s+into|(?<!(?:do|for|key)\s+)update|delete\s+from|truncate(?:\s+table)?|(?:lock|alter|drop)\s+table|copy)\s+(?:only\s+)?`;
const MENTION = new RegExp(String.raw`(${VERB})?"?\bweir"?\."?(\w+|$)`, "gi");
const COMPUTED_TARGET = new RegExp(String.raw`\b(?:insert\s+into|delete\s+from)\s+$|(?:^|\()\s*update\s+$`, "i");
const TABLE_ALONE = /^weir\.\w+$/;

/** These write a table that their caller names, and it is the caller that is checked. */
const TAKES_TABLES = /src[\\/](db[\\/](delete|pruner)|features[\\/]chat[\\/](erase|restore))\.ts$/;

function problemWith(part, table, writes) {
  const [owner] = ownersOf(table);
  if (owner === undefined) return writes ? `No folder owns weir.${table}: add it to a feature's tables.` : undefined;
  if (owner === part) return undefined;
  if (owner === "queue") return `Only src/queue names weir.${table}: call a function there.`;
  if (owner.startsWith("features/") && !part.startsWith("features")) {
    return `weir.${table} belongs to src/${owner}, and src/${part} names no feature's table.`;
  }
  return writes ? `Only src/${owner} writes weir.${table}: call a function there.` : undefined;
}

export const tableOwners = {
  meta: { type: "problem", schema: [] },
  create({ filename, report }) {
    const part = partOf(filename);
    const check = (node, text, endsInExpression) => {
      // A table that is passed to a function by itself is one to delete from, as with `deleteRows`.
      const passed = TABLE_ALONE.test(text) && node.parent.type === "CallExpression";
      for (const [, verb, table] of text.matchAll(MENTION)) {
        const message =
          table === ""
            ? endsInExpression && node.parent.type === "TemplateLiteral" && "Write the table's whole name."
            : problemWith(part, table.toLowerCase(), verb !== undefined || passed);
        if (message) report({ node, message });
      }
      if (endsInExpression && COMPUTED_TARGET.test(text) && !TAKES_TABLES.test(filename)) {
        report({ node, message: "Name the table that is written, so that its owner can be checked." });
      }
    };
    return {
      Literal: (node) => typeof node.value === "string" && check(node, node.value, false),
      TemplateElement: (node) => check(node, node.value.raw, !node.tail),
    };
  },
};
