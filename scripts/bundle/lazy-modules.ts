import type { OutputChunk, Plugin } from "rolldown";
import { type ESTree, parseSync } from "rolldown/utils";
import { applyEdits, type Edit } from "./edit.ts";
import { functionsOfFirstTask } from "./first-task.ts";
import { declaredBy, nameOf, referencesIn } from "./syntax.ts";

/** One source file's part of a chunk. */
interface Module extends ESTree.Span {
  /** The variable that holds its exports once it is loaded. */
  holder: string;
  names: string[];
}

/**
 * Wraps each module that a first task does not need in a function, which runs when one of its names is first used.
 * V8 only skims such a module. It stays in the file, since a task may delete `node_modules`, or be bundled.
 */
export function lazyModules(file: string): Plugin {
  return {
    name: "lazy-modules",
    generateBundle(_options, bundle) {
      const chunk = bundle[file] as OutputChunk;
      const called = functionsOfFirstTask(deferModules(chunk.code, () => true));
      const names = new Set(called.map(({ name }) => name));
      chunk.code = deferModules(chunk.code, (loader) => !names.has(loader));
    },
  };
}

/** `canWait` is asked with the name of the function that would load the module. */
export function deferModules(code: string, canWait: (loader: string) => boolean): string {
  const { program, comments } = parseSync("chunk.js", code);
  const lazy = modulesOf(program, comments).filter((module) => canWait(loaderOf(module)));
  const owners = new Map(lazy.flatMap((module) => module.names.map((name) => [name, module] as const)));
  const usedOutside = new Set<string>();
  const edits: Edit[] = [];
  for (const { name, start, end, isShorthand } of referencesIn(program)) {
    const owner = owners.get(name);
    if (!owner || (start >= owner.start && start < owner.end)) continue;
    usedOutside.add(name);
    // Locals have been given names this short, and could be mistaken for it.
    if (name.length <= 2) throw new Error(`The top-level name ${name} is too short to defer`);
    const text = `(${owner.holder} ??= ${loaderOf(owner)}()).${name}`;
    edits.push({ start, end, text: isShorthand ? `${name}: ${text}` : text });
  }
  for (const module of lazy) {
    const { start, end, holder, names } = module;
    const exported = names.filter((name) => usedOutside.has(name)).join(", ");
    edits.push(
      { start, end: start, text: `var ${holder};\nfunction ${loaderOf(module)}() {\n` },
      { start: end, end, text: `\nreturn { ${exported} };\n}` },
    );
  }
  return applyEdits(code, edits);
}

function loaderOf({ holder }: Module): string {
  return `load${holder}`;
}

/** The bundler puts a comment before each module. Those with a name that the chunk exports are left out. */
function modulesOf({ body }: ESTree.Program, comments: ESTree.Span[]): Module[] {
  const exported = body.flatMap((node) =>
    node.type === "ExportNamedDeclaration" ? node.specifiers.map(({ local }) => nameOf(local)) : [],
  );
  return comments.flatMap((comment, index) => {
    const limit = comments[index + 1]?.start ?? Infinity;
    const nodes = body.filter(({ start }) => start > comment.start && start < limit);
    const [first, last] = [nodes[0], nodes.at(-1)];
    const names = nodes.flatMap(declaredBy);
    if (!first || !last || names.length === 0) return [];
    if (last.type === "ExportNamedDeclaration" || names.some((name) => exported.includes(name))) return [];
    return { start: first.start, end: last.end, holder: `$m${index}`, names };
  });
}
