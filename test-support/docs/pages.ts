import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { packageFolders } from "../consumer.ts";
import { root } from "../processes.ts";

export const manual = readdirSync(join(root, "docs"), { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

/** Pages for a reader who has installed `tasklight`. */
export const rootPages = ["README.md", "CONTRIBUTING.md", ...manual];

/** Pages that ship in a separate package, and so use the packages' own names. */
export const packagePages = packageFolders
  .filter((name) => name !== "core")
  .map((name) => `packages/${name}/README.md`);

export const read = (page) => readFileSync(join(root, page), "utf8");

/** The fenced blocks of a page. A fence reads: the language, then maybe a role, then maybe options as JSON. */
export function blocksOf(page) {
  return [...read(page).matchAll(/^```(\w*) ?(\w*) ?(.*)\n([\s\S]*?)^```$/gm)].map((match) => {
    const [whole, language, role, options, text] = match;
    const start = match.index + whole.indexOf("\n") + 1;
    const file = /^\/\/ (\S+\.mjs)\n/.exec(text)?.[1];
    return {
      language,
      role,
      file,
      options: JSON.parse(options || "{}"),
      text,
      start,
      end: start + text.length,
    };
  });
}

export const isSnippet = ({ language }) => language === "ts" || language === "js";
export const isOutput = ({ role }) => role === "output";
