import { basename } from "node:path";
// The compiler that builds the packages has no such API.
import ts from "typescript-oldest";
import { entryPoints } from "./entry-points.ts";

const compilerOptions = {
  strict: true,
  exactOptionalPropertyTypes: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2022,
  types: [],
};

export const isOurs = (node) => /\/packages\/[^/]+\/dist\//.test(node.getSourceFile().fileName);
export const isPrivate = (node) =>
  ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier ||
  (node.name && ts.isPrivateIdentifier(node.name));

/** The compiler's view of the entry points. `resolve` follows an imported or re-exported name to its declaration. */
export function readDeclarations() {
  const program = ts.createProgram(
    entryPoints.map(({ file }) => file),
    compilerOptions,
  );
  const checker = program.getTypeChecker();
  const resolve = (symbol) =>
    symbol?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const entries = entryPoints.map(({ name, file }) => ({
    name,
    exports: checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map((exported) => ({ name: exported.name, symbol: resolve(exported) })),
  }));
  return { checker, entries, resolve };
}

/**
 * Everything that a program can reach from the entry points: exports, and the members and overloads of the types
 * that they take and give. Each has its `place`, the `doc` and `tags` that an editor shows, and `refusesUndefined`
 * if it is an option that cannot be set to `undefined`.
 */
export function publicSurface() {
  const { checker, entries } = readDeclarations();
  const surface = [];
  const seen = { options: new Set(), other: new Set() };

  function note(documented, node, name, more = {}) {
    const owner = ts.findAncestor(node.parent, (parent) => parent.name)?.name.getText();
    const { fileName } = node.getSourceFile();
    const file = `${/packages\/([^/]+)\/dist/.exec(fileName)[1]}/${basename(fileName, ".d.ts")}`;
    surface.push({
      place: `${file}: ${owner ? `${owner}.` : ""}${name}`,
      doc: ts.displayPartsToString(documented.getDocumentationComment(checker)),
      tags: documented.getJsDocTags(checker).map((tag) => tag.name),
      ...more,
    });
  }

  function visitType(type, isOptions) {
    const visited = isOptions ? seen.options : seen.other;
    if (visited.has(type)) return;
    visited.add(type);
    if (type.isUnionOrIntersection()) for (const part of type.types) visitType(part, isOptions);
    if (!(type.flags & ts.TypeFlags.Object)) return;
    if (type.objectFlags & ts.ObjectFlags.Reference)
      for (const argument of checker.getTypeArguments(type)) visitType(argument, false);
    for (const member of type.getProperties()) visitMember(member, isOptions);
    visitSignatures(type.getCallSignatures());
    visitSignatures(type.getConstructSignatures());
  }

  function visitMember(member, isOption) {
    const node = member.declarations?.[0];
    if (!node || !isOurs(node) || isPrivate(node)) return;
    const type = checker.getTypeOfSymbol(member);
    const takesUndefined =
      type.flags & ts.TypeFlags.Unknown || (type.types ?? [type]).includes(checker.getUndefinedType());
    const isOptional = member.flags & ts.SymbolFlags.Optional && !ts.isMethodSignature(node);
    note(member, node, member.name, { refusesUndefined: Boolean(isOption && isOptional && !takesUndefined) });
    visitType(type, isOption);
  }

  function visitSignatures(signatures) {
    for (const [index, signature] of signatures.entries()) {
      const node = signature.declaration;
      if (!node || !isOurs(node)) continue;
      if (signatures.length > 1)
        note(signature, node, `${node.name?.getText() ?? ""}(overload ${index + 1})`);
      for (const parameter of signature.parameters)
        visitType(checker.getTypeOfSymbol(parameter), /options|changes/i.test(parameter.name));
      visitType(signature.getReturnType(), false);
    }
  }

  for (const { name, symbol } of entries.flatMap(({ exports }) => exports)) {
    note(symbol, symbol.declarations[0], name);
    if (symbol.flags & ts.SymbolFlags.Value) visitType(checker.getTypeOfSymbol(symbol), false);
    if (symbol.flags & ts.SymbolFlags.Type)
      visitType(checker.getDeclaredTypeOfSymbol(symbol), /(Options|Defaults)$/.test(symbol.name));
  }
  return surface;
}

/** The strings that an editor offers at each `|` in `source`, were it the text of `file`. */
export function completions(file, source) {
  const text = source.replaceAll("|", "");
  const read = (name) => (name === file ? text : ts.sys.readFile(name));
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => compilerOptions,
    getScriptFileNames: () => [file],
    getScriptVersion: () => source,
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(read(name) ?? ""),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  return [...source.matchAll(/\|/g)].map(({ index }, earlier) =>
    service
      .getCompletionsAtPosition(file, index - earlier, {})
      ?.entries.map(({ name }) => name)
      .sort(),
  );
}
