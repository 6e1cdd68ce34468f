import { type ESTree, Visitor } from "rolldown/utils";

export interface Reference extends ESTree.Span {
  name: string;
  /** It is also the key, as in `{ name }`. */
  isShorthand: boolean;
}

/** Every identifier that is not just a property's name. */
export function referencesIn(program: ESTree.Program): Reference[] {
  const keys = new Set<object>();
  const shorthands = new Set<number>();
  const references = new Map<number, Reference>();
  const skipKey = ({ key, computed }: { key: object; computed: boolean }): void => {
    if (!computed) keys.add(key);
  };
  new Visitor({
    MemberExpression: ({ property, computed }) => skipKey({ key: property, computed }),
    MethodDefinition: skipKey,
    PropertyDefinition: skipKey,
    Property(property) {
      if (property.shorthand) shorthands.add(property.start);
      else skipKey(property);
    },
    Identifier(node) {
      const { name, start, end } = node;
      if (!keys.has(node)) references.set(start, { name, start, end, isShorthand: shorthands.has(start) });
    },
  }).visit(program);
  return [...references.values()];
}

/** The names that a top-level statement, or a pattern in one, declares. */
export function declaredBy(node: ESTree.Node | null): string[] {
  switch (node?.type) {
    case "Identifier":
      return [node.name];
    case "VariableDeclaration":
      return node.declarations.flatMap(({ id }) => declaredBy(id));
    case "FunctionDeclaration":
    case "ClassDeclaration":
      return declaredBy(node.id);
    case "ObjectPattern":
      return node.properties.flatMap((part) => declaredBy(part.type === "Property" ? part.value : part));
    case "ArrayPattern":
      return node.elements.flatMap(declaredBy);
    case "RestElement":
      return declaredBy(node.argument);
    case "AssignmentPattern":
      return declaredBy(node.left);
    default:
      return [];
  }
}

export function nameOf(node: ESTree.ModuleExportName): string {
  return node.type === "Identifier" ? node.name : node.value;
}
