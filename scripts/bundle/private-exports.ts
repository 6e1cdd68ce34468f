import { posix } from "node:path";
import type { OutputChunk, Plugin } from "rolldown";
import { type ESTree, parseSync } from "rolldown/utils";
import { applyEdits, chunksOf, type Edit } from "./edit.ts";
import { nameOf } from "./syntax.ts";

const KEY = 'Symbol.for("tasklight.private")';

/**
 * Lets the other entry points share the code in `file` without its exporting more than its source does. They get
 * the rest from a hidden property of the export `carrier`. A shared chunk would be a second file to load.
 */
export function privateExports(file: string, carrier: string): Plugin {
  return {
    name: "private-exports",
    transform(code, id) {
      if (id.endsWith(".ts") && /^export (let|var) /m.test(code))
        this.error(`${id} exports a variable, whose changes would go unseen`);
    },
    generateBundle(_options, bundle) {
      const main = bundle[file] as OutputChunk;
      const publicNames = this.getModuleInfo(main.facadeModuleId as string)?.exports ?? [];
      main.code = hideExports(main, publicNames, carrier);
      for (const chunk of chunksOf(bundle)) chunk.code = importHidden(chunk, file, publicNames, carrier);
    },
  };
}

function hideExports({ fileName, code }: OutputChunk, publicNames: string[], carrier: string): string {
  const list = parseSync(fileName, code).program.body.find((node) => node.type === "ExportNamedDeclaration");
  if (!list) throw new Error(`${fileName} has no list of exports`);
  const pairs = list.specifiers.map(({ local, exported }) => ({
    local: nameOf(local),
    as: nameOf(exported),
  }));
  const shown = pairs.filter(({ as }) => publicNames.includes(as));
  const hidden = pairs.filter((pair) => !shown.includes(pair));
  const holder = shown.find(({ as }) => as === carrier)?.local;
  const cases = hidden.map(({ local, as }) => `case "${as}": return ${local};`).join("\n");
  const text = `// exports
Object.defineProperty(${holder}, ${KEY}, { value: (name) => { switch (name) {\n${cases}\n} } });
export { ${shown.map(({ local, as }) => (local === as ? as : `${local} as ${as}`)).join(", ")} };`;
  return applyEdits(code, [{ start: list.start, end: list.end, text }]);
}

function importHidden(
  { fileName, code }: OutputChunk,
  file: string,
  publicNames: string[],
  carrier: string,
): string {
  const edits = parseSync(fileName, code).program.body.flatMap((node): Edit[] => {
    if (node.type !== "ImportDeclaration") return [];
    if (posix.join(posix.dirname(fileName), node.source.value) !== file) return [];
    const specifiers = node.specifiers as ESTree.ImportSpecifier[];
    const shown = specifiers.filter(({ imported }) => publicNames.includes(nameOf(imported)));
    const hidden = specifiers.filter((specifier) => !shown.includes(specifier));
    const imports = [`${carrier} as $carrier`, ...shown.map(({ start, end }) => code.slice(start, end))];
    const names = hidden.map(
      ({ imported, local }) => `const ${local.name} = $hidden("${nameOf(imported)}");`,
    );
    const text = `import { ${imports.join(", ")} } from ${node.source.raw};
const $hidden = $carrier[${KEY}];
${names.join("\n")}`;
    return [{ start: node.start, end: node.end, text }];
  });
  return applyEdits(code, edits);
}
