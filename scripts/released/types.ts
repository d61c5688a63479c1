import ts from "typescript";
import { either, flowing, names, thing, type Entry, type Flow, type Thing } from "./thing.ts";

/** A generic type can grow without ever repeating. */
const MAX_DEPTH = 16;

const KINDS: [ts.TypeFlags, string][] = [
  [ts.TypeFlags.StringLike, "string"],
  [ts.TypeFlags.NumberLike, "number"],
  [ts.TypeFlags.BooleanLike, "boolean"],
  [ts.TypeFlags.BigIntLike, "bigint"],
  [ts.TypeFlags.ESSymbolLike, "symbol"],
  [ts.TypeFlags.Null, "null"],
  [ts.TypeFlags.Undefined, "undefined"],
  [ts.TypeFlags.NonPrimitive, "object"],
];

/** Reads declarations by their structure, so that it does not matter what an inner type is called or where it lies. */
export class TypeReader {
  private readonly checker: ts.TypeChecker;

  constructor(private readonly program: ts.Program) {
    this.checker = program.getTypeChecker();
  }

  value(symbol: ts.Symbol): Thing {
    return flowing("out", true, this.read(this.checker.getTypeOfSymbol(symbol), "out", []));
  }

  /** Only names: a type alone does not say which way it flows. The functions that use it do. */
  type(symbol: ts.Symbol): Thing {
    const { parts } = this.read(this.checker.getDeclaredTypeOfSymbol(symbol), undefined, []);
    const declaration = symbol.declarations?.[0] as ts.DeclarationWithTypeParameterChildren | undefined;
    for (const [index, parameter] of (declaration?.typeParameters ?? []).entries()) {
      parts.set(`type argument ${index + 1}`, flowing("in", !parameter.default));
    }
    return thing(parts);
  }

  private read(type: ts.Type, flow: Flow | undefined, outer: ts.Type[]): Thing {
    if (type.isUnion()) return either(type.types.map((variant) => this.read(variant, flow, outer)));
    if (type.isStringLiteral() || type.isNumberLiteral()) return thing([], [JSON.stringify(type.value)]);
    if (type.flags & ts.TypeFlags.Never) return thing();
    if (!(type.flags & ts.TypeFlags.StructuredType)) {
      return thing([], [KINDS.find(([flags]) => type.flags & flags)?.[1] ?? "any"]);
    }
    if (outer.includes(type) || outer.length > MAX_DEPTH) return thing([], ["object"]);

    const within = [...outer, type];
    const inner = (name: string, of: ts.Type | undefined, always: boolean): Entry[] =>
      of ? [[name, flowing(flow, always, this.read(of, flow, within))]] : [];
    if (this.checker.isArrayLikeType(type)) return thing(inner("[item]", type.getNumberIndexType(), false), ["array"]);
    const symbol = type.getSymbol();
    if (symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface) && this.isForeign(symbol)) {
      const awaited = symbol.name === "Promise" ? this.checker.getAwaitedType(type) : undefined;
      return thing(inner("[awaited]", awaited, flow === "out"), [symbol.name]);
    }
    const calls = [
      ...this.signatures("()", type.getCallSignatures(), flow, within),
      ...this.signatures("new()", type.getConstructSignatures(), flow, within),
    ];
    const members = [...this.members(type, flow, within), ...inner("[key]", type.getStringIndexType(), false)];
    const bases = (type.getBaseTypes() ?? []).flatMap((base) => base.getSymbol() ?? []);
    const foreignBases = names(bases.filter((base) => this.isForeign(base)).map(({ name }) => `extends ${name}`));
    return thing([...calls, ...members, ...foreignBases], [calls.length > 0 ? "function" : "object"]);
  }

  private members(type: ts.Type, flow: Flow | undefined, outer: ts.Type[]): Entry[] {
    return this.checker
      .getPropertiesOfType(type)
      .filter((member) => isPublic(member) && !this.isForeign(member))
      .map((member) => {
        // The routes already have these types' fields.
        if (!flow && this.isGenerated(member)) return [member.name, thing()];
        const always = !(member.flags & ts.SymbolFlags.Optional);
        return [member.name, flowing(flow, always, this.read(this.checker.getTypeOfSymbol(member), flow, outer))];
      });
  }

  /** Arguments flow against their function: Weir takes those of its own, and gives those of a callback. */
  private signatures(name: string, all: readonly ts.Signature[], flow: Flow | undefined, outer: ts.Type[]): Entry[] {
    const back = flow && (flow === "in" ? "out" : "in");
    const overloads = all
      .filter(({ declaration }) => !declaration || !isHidden(declaration))
      .map((signature) => {
        const parameters = signature.parameters.map((parameter, index): Entry => {
          const declaration = parameter.valueDeclaration as ts.ParameterDeclaration;
          const always = !declaration.dotDotDotToken && !this.checker.isOptionalParameter(declaration);
          const argument = this.read(this.checker.getTypeOfSymbol(parameter), back, outer);
          return [`argument ${index + 1}`, flowing(back, always, argument)];
        });
        const result = flowing(flow, true, this.read(signature.getReturnType(), flow, outer));
        return thing([...parameters, ["result", result]], ["function"]);
      });
    return overloads.length > 0 ? [[name, thing(either(overloads).parts)]] : [];
  }

  private isForeign(symbol: ts.Symbol): boolean {
    return filesOf(symbol).some(
      (file) => this.program.isSourceFileDefaultLibrary(file) || this.program.isSourceFileFromExternalLibrary(file),
    );
  }

  /** Whether it was made from openapi.yaml. */
  private isGenerated(symbol: ts.Symbol): boolean {
    return filesOf(symbol).some((file) =>
      file.statements.some((statement) => ts.isInterfaceDeclaration(statement) && statement.name.text === "paths"),
    );
  }
}

function filesOf({ declarations = [] }: ts.Symbol): ts.SourceFile[] {
  return declarations.map((declaration) => declaration.getSourceFile());
}

function isHidden(declaration: ts.Declaration): boolean {
  return Boolean(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
}

/** The compiler's name for a member keyed by a symbol holds a number that differs between runs. */
function isPublic({ name, declarations = [] }: ts.Symbol): boolean {
  return !/^(#|__@|prototype$)/.test(name) && !declarations.some(isHidden);
}
