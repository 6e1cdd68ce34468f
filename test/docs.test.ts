import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { consumer, tool } from "../test-support/consumer.ts";
import { installByCopy } from "../test-support/docs/install.ts";
import { withFreshOutput } from "../test-support/docs/outputs.ts";
import {
  blocksOf,
  isOutput,
  isSnippet,
  manual,
  packagePages,
  read,
  rootPages,
} from "../test-support/docs/pages.ts";
import { examples, piped, root } from "../test-support/processes.ts";
import { needRedis, redisServer } from "../test-support/redis.ts";

const project = consumer();
beforeAll(() => installByCopy(project.folder));

const flat = (page) => page.replaceAll("/", "-");

/** Saves the pages' snippets of one language in `folder`, and gives what the compiler says of them. */
async function typeErrors(pages, language, folder, ...flags) {
  mkdirSync(folder, { recursive: true });
  const files = pages.flatMap((page) =>
    blocksOf(page)
      .filter(isSnippet)
      .map((block, index) => ({ ...block, name: `${flat(page)}-${index + 1}.${language}` }))
      .filter((block) => block.language === language),
  );
  for (const { name, file, text } of files) {
    writeFileSync(join(folder, name), text);
    // Other snippets import it by this name.
    if (file) writeFileSync(join(folder, file), text);
  }
  expect(files.length).toBeGreaterThan(3);
  const options =
    "--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target es2023 --types node";
  const args = [...options.split(" "), ...flags, ...files.map(({ name }) => name)];
  const { code, stdout } = await piped(args, { command: tool("tsc"), cwd: folder });
  return code === 0 ? "" : stdout || `tsc exited with ${code}`;
}

test("the manual's TypeScript type-checks", async () => {
  expect(await typeErrors(rootPages, "ts", join(project.folder, "ts"))).toBe("");
});

test("so does its JavaScript", async () => {
  // JavaScript has no cast with which to say that a server is on a port.
  const onAPort = 'declare module "http" { interface Server { address(): any } }';
  const flags = ["--allowJs", "--checkJs", "--strict", "false", `../${project.write("port.d.ts", onAPort)}`];
  expect(await typeErrors(rootPages, "js", join(project.folder, "js"), ...flags)).toBe("");
});

test("the packages' READMEs type-check under the packages' own names", async () => {
  const folder = join(examples, ".snippets");
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  expect(await typeErrors(packagePages, "ts", folder)).toBe("");
});

test("in the manual, only the page on installing names the separate packages", () => {
  expect(["README.md", ...manual].filter((page) => read(page).includes("@tasklight/"))).toEqual([
    "docs/install.md",
  ]);
});

/** `npm run docs` rewrites the blocks that differ. */
async function expectFreshOutput(page, options) {
  const fresh = await withFreshOutput(page, join(project.folder, flat(page)), options);
  await expect(fresh).toMatchFileSnapshot(join(root, page));
}

const QUEUE_PAGE = "docs/bullmq.md";

test.each(rootPages.filter((page) => page !== QUEUE_PAGE && blocksOf(page).some(isOutput)))(
  "%s shows what its snippets print",
  (page) => expectFreshOutput(page),
);

describe("with Redis", () => {
  needRedis();
  test(`${QUEUE_PAGE} shows what its snippets print`, async () => {
    const { connection } = await redisServer();
    await expectFreshOutput(QUEUE_PAGE, { redisPort: connection.port });
  });
});

test("every link leads somewhere, and the README lists every page", () => {
  const anchorsOf = (text) =>
    [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = [];
  for (const page of [...rootPages, ...packagePages]) {
    const prose = read(page).replace(/^```.*?^```$/gms, "");
    for (const [, path, anchor] of prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)) {
      const target = path ? join(root, dirname(page), path) : join(root, page);
      const isFound =
        existsSync(target) && (!anchor || anchorsOf(readFileSync(target, "utf8")).includes(anchor));
      if (!isFound) broken.push(`${page}: ${path}#${anchor ?? ""}`);
    }
  }
  expect(broken).toEqual([]);
  for (const page of manual) expect(read("README.md")).toContain(`(${page})`);
});
