import { mkdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { rolldown } from "rolldown";
import { expect, test } from "vitest";
import { standIns } from "../scripts/bundle/stand-ins.ts";
import { entryPoints } from "../test-support/entry-points.ts";
import { examples, piped, root, script, tempFolder } from "../test-support/processes.ts";

const entries = entryPoints.map(({ name }) => name);

test("a loader that cannot require ES modules, such as Jest's, gets the same names from every entry point", async () => {
  const source = `(async () => { for (const entry of ${JSON.stringify(entries)})
    require("node:assert").deepEqual(Object.keys(require(entry)).sort(), Object.keys(await import(entry)), entry);
    console.log(await require("tasklight").wrap("Sum", () => 7, { mode: "quiet" })); })()`;
  expect(entries.length).toBeGreaterThan(10);
  expect(await piped(["--no-experimental-require-module", "-e", source])).toMatchObject({
    stdout: "7\n",
    stderr: "",
  });
});

test("mocking one entry point leaves the others working", async () => {
  const source = `import { mock } from "node:test";
    mock.module("tasklight", { namedExports: { wrap: () => "mocked" } });
    const [{ wrap }, { log }] = await Promise.all([import("tasklight"), import("tasklight/log"), import("tasklight/report")]);
    log.info(wrap());`;
  expect((await piped(["--experimental-test-module-mocks", ...script(source)])).stdout).toBe("ℹ mocked\n");
});

test("a package behind a symbolic link, as pnpm installs it, is found at its real path after a task wrote to a pipe", async () => {
  const cwd = realpathSync(tempFolder());
  for (const folder of ["store", "node_modules"]) mkdirSync(join(cwd, folder));
  writeFileSync(join(cwd, "store/index.js"), "console.log(__dirname);");
  symlinkSync(join(cwd, "store"), join(cwd, "node_modules/dependency"), "junction");
  symlinkSync(join(root, "packages/core"), join(cwd, "node_modules/tasklight"), "junction");
  writeFileSync(
    join(cwd, "main.mjs"),
    'import { wrap } from "tasklight"; await wrap("Load", () => import("dependency"));',
  );
  expect((await piped(["main.mjs"], { cwd })).stdout).toBe(`${join(cwd, "store")}\n`);
});

test.each([
  ["formatElapsed", "tasklight", "Timed out after"],
  ["wrap", "tasklight", "before it was ready"],
  ["formatElapsed", "tasklight", "base64url"],
  ["formatElapsed", "tasklight", "apos"],
])("a bundle of %s from %s leaves out the code for %j", async (name, entry, unused) => {
  const input = join(examples, "program.js");
  const source = `import { ${name} } from "${entry}"; console.log(${name});`;
  const virtual = {
    name: "program",
    resolveId: (id) => (id === input ? id : null),
    load: (id) => (id === input ? source : null),
  };
  const bundle = await rolldown({ input, platform: "node", plugins: [virtual] });
  const [{ code }] = (await bundle.generate({})).output;
  expect([code.includes(`console.log(${name})`), code.includes(unused)]).toEqual([true, false]);
});

test("the build's table of spinners is that of cli-spinners", async () => {
  const folder = join(root, "packages/core/node_modules/cli-spinners");
  const file = join(tempFolder(), "spinners.mjs");
  await (await rolldown({ input: join(folder, "index.js"), plugins: [standIns()] })).write({ file });
  expect(readFileSync(file, "utf8")).toContain("String.raw");
  const built = (await import(file)).default;
  const table = JSON.parse(readFileSync(join(folder, "spinners.json"), "utf8"));
  expect(Object.keys(table).map((name) => built[name])).toEqual(Object.values(table));
  expect([built.dot, built.constructor]).toEqual([undefined, undefined]);
});
