import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

const root = fileURLToPath(new URL("..", import.meta.url));
const folders = readdirSync(`${root}src`, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name);

/** What each folder under src may import. A folder that is not named here is a further feature. */
const LAYERS = {
  client: [],
  core: [],
  dashboard: ["client"],
  db: ["core"],
  events: ["core", "db"],
  queue: ["core", "db", "events"],
  library: ["core", "db", "events", "queue"],
  models: ["core", "db"],
  chat: ["core", "db", "events", "queue"],
  memory: ["core", "db", "events", "queue", "models", "chat"],
  http: foldersExcept("cli", "client"),
  cli: folders,
};
const FEATURE_MAY_IMPORT = foldersExcept("http", "cli", "client");

function foldersExcept(...names) {
  return folders.filter((folder) => !names.includes(folder));
}

/** One block for each depth, since only the number of `../` tells src/db from, say, src/http/routes/db. */
function importRules(folder) {
  const allowed = (LAYERS[folder] ?? FEATURE_MAY_IMPORT).filter((name) => name !== folder);
  const message = `src/${folder} may import ${allowed.join(", ") || "no other folder"}.`;
  return [1, 2, 3, 4].map((depth) => ({
    files: [`src/${folder}/${"*/".repeat(depth - 1)}*.ts`],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            { regex: `^(\\.\\./){${depth}}(?!(${[folder, ...allowed].join("|")})/)`, message },
            { regex: "^#weir/", message: "#weir is the built code: inside src, use a relative path." },
          ],
        },
      ],
    },
  }));
}

export default defineConfig(
  globalIgnores(["dist", ".weir", "src/client/schema.ts"]),
  js.configs.recommended,
  {
    files: ["**/*.{js,cjs}"],
    languageOptions: { globals: globals.nodeBuiltin },
  },
  {
    files: ["**/*.cjs"],
    languageOptions: { globals: globals.node },
  },
  {
    files: ["src/**/*.ts", "scripts/**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: root } },
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/restrict-template-expressions": [
        "error",
        { allowNumber: true, allowAny: false, allowBoolean: false, allowNullish: false, allowRegExp: false },
      ],
    },
  },
  folders.flatMap(importRules),
);
