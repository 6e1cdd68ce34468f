import type { OutputChunk, Plugin } from "rolldown";
import { type ESTree, parseSync } from "rolldown/utils";
import { applyEdits, type Edit } from "./edit.ts";
import { functionsOfFirstTask } from "./first-task.ts";

/**
 * V8 skims a function when it loads a file, and parses it again at its first call, unless the function stands in
 * parentheses. This puts them around the functions that a first task calls.
 */
export function compileHints(file: string): Plugin {
  return {
    name: "compile-hints",
    generateBundle(_options, bundle) {
      const chunk = bundle[file] as OutputChunk;
      const ends = new Set(functionsOfFirstTask(chunk.code).map(({ end }) => end));
      chunk.code = withHints(chunk.code, ({ end }) => ends.has(end));
    },
  };
}

type IsCalled = (node: ESTree.Span) => boolean;

export function withHints(code: string, isCalled: IsCalled): string {
  const edits: Edit[] = [];
  let hoisted = "";
  for (const node of parseSync("chunk.js", code).program.body) {
    if (node.type === "FunctionDeclaration" && node.id && isCalled(node)) {
      // No longer a declaration, so it has to come before whatever uses it.
      hoisted += `var ${node.id.name} = (${code.slice(node.start, node.id.start)}${code.slice(node.id.end, node.end)});\n`;
      edits.push({ start: node.start, end: node.end + 1, text: "" });
    } else if (node.type === "VariableDeclaration" && node.declarations.length === 1) {
      const { id, init } = node.declarations[0] as ESTree.VariableDeclarator;
      if (id.type !== "Identifier" || init?.type !== "ClassExpression" || !isPlain(init, code)) continue;
      if (!init.body.body.some(isCalled)) continue;
      edits.push({ start: node.start, end: node.end, text: asFunction(id.name, init, code, isCalled) });
    }
  }
  return hoisted + applyEdits(code, edits);
}

/** Whether a function and a prototype can say the same. A class that user code holds has a private brand, so is not. */
function isPlain({ id, superClass, body }: ESTree.Class, code: string): boolean {
  const isMethod = (member: ESTree.ClassElement): boolean =>
    member.type === "MethodDefinition" &&
    member.key.type === "Identifier" &&
    !member.computed &&
    !member.static;
  return (
    !id && !superClass && body.body.every(isMethod) && !/\bsuper\b/.test(code.slice(body.start, body.end))
  );
}

/** A method cannot stand in parentheses, but a function in a prototype can. */
function asFunction(name: string, { body }: ESTree.Class, code: string, isCalled: IsCalled): string {
  const methods = body.body as ESTree.MethodDefinition[];
  const expression = ({ value }: ESTree.MethodDefinition): string =>
    `(${value.async ? "async " : ""}function${value.generator ? "*" : ""}${code.slice(value.start, value.end)})`;
  const members = methods.flatMap((method) => {
    if (method.kind === "constructor") return [];
    if (method.kind !== "method" || !isCalled(method)) return code.slice(method.start, method.end);
    return `${code.slice(method.key.start, method.key.end)}: ${expression(method)}`;
  });
  const initialiser = methods.find(({ kind }) => kind === "constructor");
  return `var ${name} = ${initialiser ? expression(initialiser) : "function() {}"};
${name}.prototype = {\n\t${[`constructor: ${name}`, ...members].join(",\n\t")}\n};`;
}
