// What is published, as lines of text. A line that a release had must stay; new ones may come.
import type { Command } from "commander";
import ts from "typescript";
import * as z from "zod";

type JsonSchema = z.core.JSONSchema.JSONSchema;

export function* flagLines(program: Command): Generator<string> {
  for (const { long } of program.options) yield `darcyscope ${long}`;
  for (const command of program.commands) {
    const name = command.name();
    yield `${name} takes ${command.registeredArguments.length} argument`;
    for (const { long, required, argChoices = [], defaultValue } of command.options) {
      yield `${name} ${long}${required ? " VALUE" : ""}`;
      for (const choice of argChoices) yield `${name} ${long} ${choice}`;
      if (defaultValue !== undefined) yield `${name} ${long} defaults to ${JSON.stringify(defaultValue)}`;
    }
  }
}

function* jsonSchemaLines(node: JsonSchema, path: string): Generator<string> {
  if ("default" in node) yield `${path} defaults to ${JSON.stringify(node.default)}`;
  for (const choice of node.enum ?? []) yield `${path} may be ${choice}`;
  for (const branch of node.anyOf ?? node.oneOf ?? []) {
    const tag = Object.values<JsonSchema>(branch.properties ?? {}).find((property) => "const" in property);
    yield* jsonSchemaLines(branch, tag ? `${path}(${tag.const})` : path);
  }
  for (const item of [node.items, node.additionalProperties]) if (item) yield* jsonSchemaLines(item, `${path}[]`);
  for (const [key, property] of Object.entries(node.properties ?? {})) {
    yield `${path}.${key}`;
    if (!node.required?.includes(key)) yield `${path}.${key} is optional`;
    yield* jsonSchemaLines(property, `${path}.${key}`);
  }
}

/** Keys, choices and defaults. */
export function schemaLines(name: string, schema: z.ZodType): string[] {
  const lines = new Set(jsonSchemaLines(z.toJSONSchema(schema, { io: "input" }), name));
  return [...lines];
}

/** The keys of a JSON document, but for the scenario, which has lines of its own. */
export function* keyLines(value: unknown, path: string): Generator<string> {
  if (Array.isArray(value)) for (const item of value) yield* keyLines(item, `${path}[]`);
  else if (value && typeof value === "object")
    for (const [key, inner] of Object.entries(value)) {
      yield `${path}.${key}`;
      if (key !== "scenario") yield* keyLines(inner, `${path}.${key}`);
    }
}

/** Each export of a declaration file, with the keys of what its functions take and give. */
export function* exportLines(file: string): Generator<string> {
  const program = ts.createProgram([file], { strict: true, module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const isOfLanguage = ({ declarations = [] }: ts.Symbol) =>
    declarations.some((declaration) => program.isSourceFileDefaultLibrary(declaration.getSourceFile()));

  function* typeLines(type: ts.Type, path: string, within: ts.Type[]): Generator<string> {
    if (within.includes(type)) return;
    const inner = (part: ts.Type, at = path) => typeLines(part, at, [...within, type]);
    if (type.isUnion()) for (const branch of type.types) yield* inner(branch);
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return;
    // A scenario has lines of its own.
    if (type.getProperty("grid") && type.getProperty("$schema")) return;
    if (checker.isArrayLikeType(type) || /^(Promise|AsyncGenerator)$/.test(type.symbol?.name)) {
      const [item] = checker.getTypeArguments(type as ts.TypeReference);
      if (item) yield* inner(item, checker.isArrayLikeType(type) ? `${path}[]` : path);
      return;
    }
    for (const { type: item } of checker.getIndexInfosOfType(type)) yield* inner(item, `${path}[]`);
    for (const signature of type.getCallSignatures()) {
      for (const [index, parameter] of signature.parameters.entries()) {
        yield `${path}(${index + 1})`;
        yield* inner(checker.getTypeOfSymbol(parameter), `${path}(${index + 1})`);
      }
      yield* inner(signature.getReturnType(), `${path}()`);
    }
    for (const property of type.getProperties().filter((each) => !isOfLanguage(each))) {
      yield `${path}.${property.name}`;
      yield* inner(checker.getTypeOfSymbol(property), `${path}.${property.name}`);
    }
  }

  for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))) {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    yield exported.name;
    if (symbol.flags & ts.SymbolFlags.Function) yield* typeLines(checker.getTypeOfSymbol(symbol), exported.name, []);
  }
}
