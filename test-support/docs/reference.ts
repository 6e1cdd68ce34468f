// Writes the API reference from the built declarations and their doc comments.
import ts from "typescript-oldest";
import { isOurs, isPrivate, readDeclarations } from "../declarations.ts";

/** The reference as Markdown: a section for each entry point, with its values first and then its types. */
export function reference() {
  const { checker, entries, resolve } = readDeclarations();
  const exported = new Set(entries.flatMap(({ exports }) => exports.map(({ symbol }) => symbol)));
  const described = new Set();
  /** Types that a signature names but no entry point exports. A reader needs them all the same. */
  let unexported = [];

  /** A declaration on one line, without comments, and without the paths of types from other files. */
  function codeOf(node) {
    noteUnexported(node);
    return node
      .getText()
      .replace(/\/\*\*.*?\*\//gs, "")
      .replace(/import\("[^"]*"\)\./g, "")
      .replace(/\s+/g, " ")
      .replace(/^(export )?(declare )?|;$/g, "")
      .replaceAll("; }", " }");
  }

  function noteUnexported(node) {
    const name = ts.isTypeReferenceNode(node) ? node.typeName : ts.isImportTypeNode(node) && node.qualifier;
    const symbol = name && resolve(checker.getSymbolAtLocation(name));
    const isNamedType =
      symbol?.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Class);
    if (isNamedType && isOurs(symbol.declarations[0]) && !exported.has(symbol)) unexported.push(symbol);
    node.forEachChild(noteUnexported);
  }

  const docOf = (item) =>
    ts.displayPartsToString(item.getDocumentationComment(checker)).replace(/(?<!\n)\n(?![\n-])/g, " ");
  const examplesOf = (item) =>
    item
      .getJsDocTags(checker)
      .filter(({ name }) => name === "example")
      .map(({ text }) => fenced(ts.displayPartsToString(text)));

  /** A list item for each member, or for each of its overloads. What it inherits from an exported type is listed there. */
  function membersOf(owner, type, prefix) {
    return type.getProperties().flatMap(({ declarations = [] }) => {
      const declarer = declarations[0]?.parent.symbol;
      if (declarer !== owner && exported.has(declarer)) return [];
      return declarations
        .filter((node) => isOurs(node) && !isPrivate(node))
        .map((node) => itemOf(node, prefix));
    });
  }

  function itemOf(node, prefix) {
    const item = ts.isMethodSignature(node) ? checker.getSignatureFromDeclaration(node) : node.symbol;
    // Every option also takes `undefined`, which the page says once.
    const code = codeOf(node)
      .replace(node.questionToken ? / \| undefined$/ : /^$/, "")
      .replace(/^(readonly )?/, `$1${prefix}`);
    const inner =
      node.type && ts.isTypeLiteralNode(node.type) ? node.type.members.filter(({ jsDoc }) => jsDoc) : [];
    const details = [docOf(item), ...examplesOf(item), ...inner.map((member) => itemOf(member, ""))];
    return `- ${inlineCode(code)}\\\n${details.join("\n").replace(/^(?=.)/gm, "  ")}`;
  }

  function signaturesOf(name, symbol, signatures) {
    const shown = signatures.map((signature) => {
      const { declaration } = signature;
      const generics = declaration.typeParameters?.map(codeOf).join(", ");
      const parameters = declaration.parameters.map(codeOf).join(", ");
      const code = `function ${name}${generics ? `<${generics}>` : ""}(${parameters}): ${codeOf(declaration.type)};`;
      const doc = docOf(signature);
      return signatures.length > 1 && doc ? `// ${doc}\n${code}` : code;
    });
    const examples = new Set([symbol, ...signatures].flatMap(examplesOf));
    return [fenced(shown.join("\n")), ...examples];
  }

  function describe({ name, symbol }) {
    described.add(symbol);
    const [node] = symbol.declarations;
    const isValue = symbol.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Variable);
    const type = isValue ? checker.getTypeOfSymbol(symbol) : checker.getDeclaredTypeOfSymbol(symbol);
    const signatures = type.getCallSignatures().filter(({ declaration }) => isOurs(declaration));
    let body;
    if (isValue && signatures.length > 0 && type.getProperties().length === 0)
      body = signaturesOf(name, symbol, signatures);
    else if (isValue)
      body = [
        fenced(`const ${name}: ${node.type ? codeOf(node.type) : checker.typeToString(type)};`),
        ...examplesOf(symbol),
      ];
    else if (ts.isTypeAliasDeclaration(node)) body = [fenced(`${codeOf(node)};`), ...examplesOf(symbol)];
    else {
      const calls = node.members.filter(
        (member) =>
          ts.isCallSignatureDeclaration(member) ||
          ts.isConstructorDeclaration(member) ||
          ts.isIndexSignatureDeclaration(member),
      );
      const heading = codeOfHeading(node);
      const code =
        calls.length > 0
          ? [`${heading} {`, ...calls.map((call) => `  ${codeOf(call)};`), "}"].join("\n")
          : heading;
      const isPlain = code === `interface ${name}`;
      body = [
        !isPlain && fenced(code),
        ...examplesOf(symbol),
        membersOf(symbol, type, name === "Task" ? "t." : "").join("\n"),
      ];
    }
    // A name alone would give `group` and `Group` the same anchor.
    const kind = isValue ? "" : ts.isClassDeclaration(node) ? "class " : "type ";
    const note = !exported.has(symbol) && "This type is not exported.";
    return [`### ${kind}\`${name}\``, [docOf(symbol), note].filter(Boolean).join(" "), ...body]
      .filter(Boolean)
      .join("\n\n");
  }

  /** Such as `interface JobOptions extends TaskOptions`. The members of a base that is not exported are listed in its place. */
  function codeOfHeading(node) {
    const generics = node.typeParameters?.map(codeOf).join(", ");
    const bases = (node.heritageClauses ?? [])
      .flatMap(({ types }) => types)
      .filter(({ expression }) => {
        const base = resolve(checker.getSymbolAtLocation(expression));
        return exported.has(base) || !isOurs(base.declarations[0]);
      });
    const keyword = ts.isClassDeclaration(node) ? "class" : "interface";
    return `${keyword} ${node.name.text}${generics ? `<${generics}>` : ""}${bases.length > 0 ? ` extends ${bases.map(codeOf).join(", ")}` : ""}`;
  }

  function sectionOf({ name, exports }) {
    const isValue = ({ symbol }) => symbol.flags & ts.SymbolFlags.Value;
    const sorted = exports.toSorted((a, b) => a.name.localeCompare(b.name, "en"));
    const again = sorted.filter(({ symbol }) => described.has(symbol));
    const fresh = sorted.filter((each) => !again.includes(each));
    const values = fresh.filter(isValue);
    const anchorOf = ({ name, symbol }) =>
      `${symbol.flags & ts.SymbolFlags.Class ? "class-" : ""}${name.toLowerCase()}`;
    unexported = [];
    const parts = [
      `## \`${name}\``,
      values.map((value) => `[\`${value.name}\`](#${anchorOf(value)})`).join(", "),
      again.length > 0 &&
        `It also exports ${again.map((each) => `\`${each.name}\``).join(", ")}, described above.`,
      ...[...values, ...fresh.filter((each) => !isValue(each))].map(describe),
    ];
    for (const symbol of unexported)
      if (!described.has(symbol)) parts.push(describe({ name: symbol.name, symbol }));
    return parts.filter(Boolean).join("\n\n");
  }

  // Core first, and the building blocks for adapters last, since few readers need them.
  const rank = ({ name }) => (name === "tasklight/adapter" ? 2 : name.startsWith("@") ? 1 : 0);
  const sections = entries.toSorted((a, b) => rank(a) - rank(b)).map(sectionOf);
  return `${sections.join("\n\n").replaceAll("@tasklight/", "tasklight/")}\n`;
}

/** Not `ts`, which the docs' test would take for a whole program. */
const fenced = (code) => `\`\`\`typescript\n${code}\n\`\`\``;

const inlineCode = (code) => (code.includes("`") ? `\`\` ${code} \`\`` : `\`${code}\``);
