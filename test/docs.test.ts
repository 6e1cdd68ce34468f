import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { packageFolders, tool } from "../test-support/consumer.ts";
import { examples, piped, root, script } from "../test-support/processes.ts";

const manual = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
const pages = [
  "README.md",
  ...manual.map((name) => `docs/${name}`),
  ...packageFolders.map((name) => `packages/${name}/README.md`),
];
const read = (page) => readFileSync(join(root, page), "utf8");
const snippetsOf = (page) => [...read(page).matchAll(/^```(?:ts|js)\n(.*?)^```/gms)].map((match) => match[1]);

test("every snippet type-checks", async () => {
  // The libraries that one page compares with are installed for the benchmark.
  const homeOf = (page) => join(page.includes("migrating") ? join(root, "bench") : examples, ".snippets");
  onTestFinished(() => {
    for (const page of pages) rmSync(homeOf(page), { recursive: true, force: true });
  });
  const files = pages.flatMap((page) =>
    snippetsOf(page).map((source, index) => {
      const file = join(homeOf(page), `${page.replaceAll("/", "-")}-${index + 1}.ts`);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, source);
      return file;
    }),
  );
  const options = "--noEmit --strict --skipLibCheck --module nodenext --target es2023 --types node".split(
    " ",
  );
  expect(files.length).toBeGreaterThan(30);
  expect(await piped([...options, ...files], { command: tool("tsc"), cwd: root })).toMatchObject({
    code: 0,
    stdout: "",
  });
});

test("the README's example runs as it stands", async () => {
  const { code, stderr } = await piped(script(snippetsOf("README.md")[0]), { cwd: examples });
  expect([code, stderr]).toEqual([0, expect.stringMatching(/✓ [^›]+: done in .*\n$/)]);
});

test("every link leads somewhere, and the README lists every page", () => {
  const anchorsOf = (text) =>
    [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  for (const page of pages) {
    for (const [, path, anchor] of read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)) {
      const target = path ? join(root, dirname(page), path) : join(root, page);
      expect(existsSync(target), `${page}: ${path}`).toBe(true);
      if (anchor) expect(anchorsOf(readFileSync(target, "utf8")), `${page}: ${path}`).toContain(anchor);
    }
  }
  for (const name of manual) expect(read("README.md")).toContain(`(docs/${name})`);
});
