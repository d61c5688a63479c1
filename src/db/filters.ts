import { WeirError } from "../core/errors.js";
import { isJsonObject, stringifyJson, type Json, type JsonObject } from "../core/json.js";
import { laxBoolean, laxNumber, laxTime } from "../core/lax.js";
import { abbreviate } from "../core/text.js";
import { logicOf, looksLikeOperators, operatorOf, OPERATORS } from "./filter-operators.js";
import type { Params } from "./params.js";

type Scalar = "text" | "number" | "time" | "boolean";

export type Field =
  | { type: Scalar | "metadata"; column: string }
  /** A text[] expression. A condition holds if it holds for any member, and `contains` tests membership. */
  | { type: "set"; column: string };

/** The fields that one resource can be filtered by. Only their `column` ever enters the SQL text. */
export type Fields = Record<string, Field>;

const MAX_DEPTH = 5;
const MAX_CONDITIONS = 1000;
const ORDERINGS: Record<string, string | undefined> = { gt: ">", gte: ">=", lt: "<", lte: "<=" };
const SQL_TYPES = { text: "text", number: "numeric", time: "timestamptz", boolean: "boolean" };
const NUMBER = "^-?[0-9]{1,100}([.][0-9]{1,100})?([eE][-+]?[0-9]{1,3})?$";
const IS_NUMBER = new RegExp(NUMBER);

/** Compiles Honcho's filter language to one SQL condition. Every value, metadata keys too, becomes a parameter. */
export function compileFilter(filter: JsonObject | null | undefined, fields: Fields, params: Params): string {
  return filter ? new Compiler(fields, params).filter(filter, 0) : "true";
}

class Compiler {
  private conditions = 0;

  constructor(
    private readonly fields: Fields,
    private readonly params: Params,
  ) {}

  filter(filter: JsonObject, depth: number): string {
    return all(
      Object.entries(filter).map(([name, value]) => {
        const logic = logicOf(name);
        return logic ? this.logic(logic, value, depth + 1) : this.field(name, value);
      }),
    );
  }

  private logic(name: string, branches: Json, depth: number): string {
    if (depth > MAX_DEPTH) throw invalid(name, `AND, OR and NOT nest at most ${MAX_DEPTH} deep`);
    if (!Array.isArray(branches) || !branches.every(isJsonObject)) throw invalid(name, "takes an array of filters");
    this.count(branches.length);
    const parts = branches.map((branch) => this.filter(branch, depth));
    if (name === "AND") return all(parts);
    return name === "OR" ? any(parts) : `(${any(parts)} is not true)`;
  }

  private field(name: string, value: Json): string {
    const field = Object.hasOwn(this.fields, name) ? this.fields[name] : undefined;
    if (!field) throw invalid(name, `is not a field here; use ${Object.keys(this.fields).join(", ")}`);
    if (field.type === "metadata") return this.metadata(field.column, value);
    const { type, column } = field;
    if (value === "*") return "true";
    const tests = isJsonObject(value) ? value : { [Array.isArray(value) ? "in" : "eq"]: value };
    return all(
      Object.entries(tests).map(([word, operand]) => {
        const operator = operatorOf(word);
        if (!operator) throw unknownOperator(name, word);
        if (operand === "*" && operator === "in") return "true";
        return type === "set"
          ? this.member(name, column, operator, operand)
          : this.compare(name, column, type, operator, operand);
      }),
    );
  }

  private member(name: string, column: string, operator: string, operand: Json): string {
    if (operator === "ne") return `(not ${this.member(name, column, "eq", operand)})`;
    if (operator === "nin") return `(not ${this.member(name, column, "in", listed(name, operator, operand))})`;
    if (operand === null && operator === "eq") return `(coalesce(cardinality(${column}), 0) = 0)`;
    const test = this.compare(name, "member", "text", operator === "contains" ? "eq" : operator, operand);
    const some = `exists (select from unnest(${column}) as member where ${test})`;
    return Array.isArray(operand) && operand.includes(null) ? any([some, this.member(name, column, "eq", null)]) : some;
  }

  private compare(name: string, column: string, type: Scalar, operator: string, operand: Json): string {
    if (operator === "nin") {
      return `(${this.compare(name, column, type, "in", listed(name, operator, operand))} is not true)`;
    }
    this.count(1);
    if (operator === "in") {
      const given = listed(name, operator, operand);
      if (given.includes("*")) return "true";
      const values = given.filter((value) => value !== null).map((value) => typed(name, type, value));
      const among = `${column} = any(${this.params.add(values)}::${SQL_TYPES[type]}[])`;
      return any(given.includes(null) ? [among, `${column} is null`] : [among]);
    }
    if (operand === null && operator === "eq") return `${column} is null`;
    if (operand === null && operator === "ne") return `${column} is not null`;
    const value = `${this.params.add(typed(name, type, operand))}::${SQL_TYPES[type]}`;
    if (operator === "eq") return `${column} = ${value}`;
    if (operator === "ne") return `${column} is distinct from ${value}`;
    const ordering = ORDERINGS[operator];
    if (ordering && type !== "boolean") return `${column} ${ordering} ${value}${type === "text" ? ' collate "C"' : ""}`;
    if (!ordering && type === "text") return `strpos(weir.fold(${column}), weir.fold(${value})) > 0`;
    throw invalid(name, `${operator} does not apply to a ${type}`);
  }

  private metadata(column: string, wanted: Json): string {
    if (wanted === "*") return "true";
    if (wanted === null) return "false";
    if (!isJsonObject(wanted)) throw invalid("metadata", "takes an object");
    return all(
      Object.entries(wanted).map(([key, value]) => {
        this.count(1);
        if (value === "*") return "true";
        const whole = operatorOf(key) === "contains" && isJsonObject(value);
        if (!whole && key.startsWith("$") && (operatorOf(key) ?? logicOf(key))) {
          throw invalid("metadata", `takes keys, and ${key} is an operator`);
        }
        if (!whole && isJsonObject(value) && looksLikeOperators(value)) return this.metadataKey(column, key, value);
        return `${column} @> ${this.params.add(stringifyJson(whole ? value : { [key]: value }))}::jsonb`;
      }),
    );
  }

  private metadataKey(column: string, key: string, tests: JsonObject): string {
    const name = `metadata.${key}`;
    const keyParam = `${this.params.add(key)}::text`;
    const text = `(${column} ->> ${keyParam})`;
    // Stored text that is no number is null here, where a bare cast would fail the whole query.
    const number = `(case when ${text} ~ '${NUMBER}' then ${text}::numeric end)`;
    const conditions = Object.entries(tests).map(([word, operand]) => {
      const operator = operatorOf(word);
      if (!operator) throw unknownOperator(name, word, '. To match it as data, use {"metadata": {"contains": {…}}}');
      if ((operator === "eq" || operator === "ne") && typeof operand === "object" && operand !== null) {
        this.count(1);
        const sign = operator === "eq" ? "=" : "<>";
        return `${column} -> ${keyParam} ${sign} ${this.params.add(stringifyJson(operand))}::jsonb`;
      }
      const values = Array.isArray(operand) ? operand : [operand];
      const numeric = !operator.endsWith("contains") && values.every(isNumeric);
      const asText = (value: Json): Json => (typeof value === "object" ? value : String(value));
      const given = Array.isArray(operand) ? operand.map(asText) : asText(operand);
      return this.compare(name, numeric ? number : text, numeric ? "number" : "text", operator, given);
    });
    return all([`${column} ? ${keyParam}`, ...conditions]);
  }

  private count(conditions: number): void {
    this.conditions += conditions;
    if (this.conditions > MAX_CONDITIONS) {
      throw new WeirError("invalid", `filters: at most ${MAX_CONDITIONS} conditions; "in" takes many values as one`);
    }
  }
}

function isNumeric(value: Json): boolean {
  return typeof value !== "object" && IS_NUMBER.test(String(value));
}

function listed(name: string, operator: string, operand: Json): Json[] {
  if (!Array.isArray(operand)) throw invalid(name, `${operator} takes an array`);
  return operand;
}

const READERS: Record<Scalar, (value: Json) => string | boolean | undefined> = {
  text: (value) => (typeof value === "string" ? value : undefined),
  boolean: laxBoolean,
  number: (value) => (typeof value !== "object" && isNumeric(value) ? String(value) : laxNumber(value)?.toString()),
  time: laxTime,
};

function typed(name: string, type: Scalar, value: Json): string | boolean {
  const read = READERS[type](value);
  if (read !== undefined) return read;
  const expected = {
    text: "a string",
    boolean: "true or false",
    number: "a number",
    time: "an ISO 8601 date or time, or Unix time",
  };
  throw invalid(name, `must be compared with ${expected[type]}`);
}

const all = (parts: string[]): string => `(${parts.join(" and ") || "true"})`;
const any = (parts: string[]): string => `(${parts.join(" or ") || "false"})`;

function invalid(name: string, problem: string): WeirError {
  return new WeirError("invalid", `filters: ${abbreviate(name, 100)} ${problem}`);
}

function unknownOperator(name: string, operator: string, advice = ""): WeirError {
  return invalid(name, `has the unknown operator ${abbreviate(operator, 100)}; use ${OPERATORS.join(", ")}${advice}`);
}
