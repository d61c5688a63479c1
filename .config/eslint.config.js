import { fileURLToPath } from "node:url";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import { importOrder } from "./import-order.js";
import { tableOwners } from "./table-owners.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const NO_SQL = "No SQL here: call a function of the folder that owns the tables.";
const NAMES_TABLE = String.raw`/\b(from|into|update|join) weir\./i`;

export default defineConfig(
  globalIgnores(["dist", ".weir", "src/client/generated-types.ts"]),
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
  {
    files: ["src/**/*.ts"],
    plugins: { weir: { rules: { "import-order": importOrder, "table-owners": tableOwners } } },
    rules: { "weir/import-order": "error", "weir/table-owners": "error" },
  },
  {
    files: ["src/{http,cli}/**/*.ts", "src/features/**/*routes.ts", "src/features/*/routes/*.ts"],
    rules: {
      "no-restricted-imports": ["error", { name: "pg", message: NO_SQL }],
      "no-restricted-syntax": [
        "error",
        { selector: "CallExpression[callee.property.name=/^(query|transaction)$/]", message: NO_SQL },
        { selector: `Literal[value=${NAMES_TABLE}], TemplateElement[value.raw=${NAMES_TABLE}]`, message: NO_SQL },
      ],
    },
  },
);
