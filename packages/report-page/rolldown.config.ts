import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import type { Plugin, RolldownOptions } from "rolldown";
import { licenceNotices } from "../../scripts/bundle/licences.ts";

const STYLE_SHEETS = ["base", "summary", "tree", "task"];

const hashOf = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/** Writes the bundle and the styles as a module of strings, which any bundler or test runner can import. */
const asModule: Plugin = {
  name: "as-module",
  writeBundle() {
    // Each report is a copy of the libraries, so it carries their licences.
    const notices = readFileSync("dist/THIRD-PARTY-NOTICES", "utf8").replaceAll("\r", "");
    const script = `${readFileSync("dist/page.js", "utf8")}\n/*\n${notices}*/`;
    if (/<\/script|<!--/i.test(script)) throw new Error("The script has text that would end its element");
    const style = STYLE_SHEETS.map((name) => readFileSync(`styles/${name}.css`, "utf8")).join("\n");
    const policy = `default-src 'none'; img-src data:; script-src ${hashOf(script)}; style-src ${hashOf(style)}`;
    const exports = Object.entries({ script, style, policy }).map(
      ([name, text]) => `export const ${name} = ${JSON.stringify(text)};\n`,
    );
    writeFileSync("dist/index.js", exports.join(""));
  },
};

export default {
  input: { page: "src/main.tsx" },
  platform: "browser",
  plugins: [licenceNotices(), asModule],
  output: { dir: "dist", cleanDir: true, format: "iife", minify: true },
} satisfies RolldownOptions;
