import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { tool } from "../test-support/consumer.ts";
import { read } from "../test-support/docs/pages.ts";
import { reference } from "../test-support/docs/reference.ts";
import { entryPoints } from "../test-support/entry-points.ts";
import { piped, root } from "../test-support/processes.ts";

const PAGE = "docs/reference/api.md";
const MARK = "<!-- The rest is generated from the doc comments by `npm run docs:api`. -->\n\n";

let generated;
beforeAll(() => {
  generated = reference();
});

test(`${PAGE} is current; \`npm run docs:api\` rewrites it`, async () => {
  const input = read(PAGE).split(MARK)[0] + MARK + generated;
  // As `npm run format` would leave it.
  const { code, stdout, stderr } = await piped(["format", `--stdin-file-path=${PAGE}`], {
    command: tool("biome"),
    cwd: root,
    input,
  });
  expect(code, stderr).toBe(0);
  await expect(stdout).toMatchFileSnapshot(join(root, PAGE));
});

test("it has every value that a program can import", async () => {
  for (const { module } of entryPoints)
    for (const name of Object.keys(await import(module)))
      expect(generated).toMatch(new RegExp(`^### (class )?\`${name}\`$`, "m"));
});

test("it has the members of `t` in one place", () => {
  const [section] = /^### type `Task`$.*?^#/ms.exec(generated);
  for (const member of ["log(", "progress(done", "progress(fraction", "rollback(", "signal:", "title:"])
    expect(section).toContain(`t.${member}`);
});
