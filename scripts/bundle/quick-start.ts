import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Plugin } from "rolldown";
import { chunksOf } from "./edit.ts";

/** Modules that bundled packages import, and what stands in for them without loading anything. */
const STAND_INS: Record<string, string> = {
  environment: "export const isBrowser = false;",
  "node:process": "export default process;",
  "node:os": "export default { release: () => process.getBuiltinModule('node:os').release() };",
};

/** Moves the start-up work of core's bundled packages to their first use. */
export function quickStart(): Plugin {
  return {
    name: "quick-start",
    resolveId: (id, importer) => (id in STAND_INS && importer?.includes("node_modules") ? `\0${id}` : null),
    async load(id) {
      if (id.startsWith("\0") && id.slice(1) in STAND_INS) return STAND_INS[id.slice(1)];
      if (!id.endsWith("spinner-table.ts")) return null;
      const entry =
        (await this.resolve("cli-spinners", id))?.id ?? this.error("cli-spinners is not installed");
      await this.load({ id: entry }); // So that its licence is listed.
      const table = JSON.parse(readFileSync(entry.replace(/index\.js$/, "spinners.json"), "utf8"));
      const packed = gzipSync(JSON.stringify(table)).toString("base64");
      const text = `process.getBuiltinModule("node:zlib").gunzipSync(Buffer.from("${packed}", "base64"))`;
      return `let table; export const namedSpinners = () => (table ??= JSON.parse(${text}));`;
    },
    transform(code, id) {
      if (!/fast-string-truncated-width.dist.index\.js$/.test(id)) return null;
      return deferRegexes(code) ?? this.error("fast-string-truncated-width has changed shape");
    },
    // Node reads a source file that is all ASCII faster.
    generateBundle(_options, bundle) {
      for (const chunk of chunksOf(bundle)) {
        chunk.code = chunk.code.replace(
          /[^\0-\x7f]/g,
          (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
        );
      }
    },
  };
}

/** V8 builds a Unicode property class as soon as it parses the literal, which takes milliseconds. */
function deferRegexes(code: string): string | undefined {
  const setUp: string[] = [];
  const declared = code.replace(/^const (\w+_RE) = \/(.*)\/(\w+);$/gm, (_line, name, source, flags) => {
    setUp.push(`${name} = new RegExp(${JSON.stringify(source)}, "${flags}");`);
    return `let ${name};`;
  });
  const entry = /^const getStringTruncatedWidth = .*\{$/m;
  if (setUp.length === 0 || !entry.test(declared)) return undefined;
  return declared.replace(
    entry,
    (line) => `let isSetUp;\n${line}\nif (!isSetUp) { isSetUp = true; ${setUp.join("\n")} }`,
  );
}
