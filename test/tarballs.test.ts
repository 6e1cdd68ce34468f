import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "rolldown";
import { beforeAll, expect, test } from "vitest";
import { expectProgram } from "../packages/cli/test/installed.ts";
import {
  consumer,
  EVERYTHING_PRINTS,
  everything,
  PEERS,
  packageFolders,
  REQUIRES,
  reexports,
  tool,
} from "../test-support/consumer.ts";
import { entryPoints } from "../test-support/declarations.ts";
import { piped } from "../test-support/processes.ts";

const project = consumer();
const cwd = project.folder;
const tarballs = {};
const EVERY_ENTRY_POINT = reexports(entryPoints.map(({ name }) => name));
let installedWithCore;

beforeAll(() => {
  for (const name of packageFolders) tarballs[name] = project.pack(name);
  project.install(tarballs.core);
  installedWithCore = readdirSync(join(cwd, "node_modules")).filter((name) => !name.startsWith("."));
  project.install(...Object.values(tarballs));
  project.lend(...PEERS);
});

test("core is one package, with the licences of what it bundles", () => {
  expect(installedWithCore).toEqual(["tasklight"]);
  const notices = readFileSync(join(cwd, "node_modules/tasklight/dist/THIRD-PARTY-NOTICES"), "utf8");
  for (const name of ["ansi-escapes", "cli-spinners", "get-east-asian-width", "is-interactive"])
    expect(notices).toContain(name);
});

test.each(packageFolders)("%s passes publint and attw", async (name) => {
  const lint = await piped(["run", "--strict", tarballs[name]], { command: tool("publint") });
  expect(lint.code, lint.stdout).toBe(0);
  const types = await piped([tarballs[name], "--no-definitely-typed"], {
    command: tool("attw"),
  });
  expect(types.code, types.stdout).toBe(0);
});

test("every entry point runs through import, and its types check", async () => {
  const source = everything("@tasklight/adapter-");
  expect(await piped([project.write("all.js", source)], { cwd })).toMatchObject({
    code: 0,
    stdout: EVERYTHING_PRINTS,
  });
  expect(await project.typeErrors(project.write("all.ts", source))).toBe("");
});

test.each([false, true])("a program works from one bundled file (minified: %s)", async (minify) => {
  const input = join(cwd, project.write("unbundled.js", everything("@tasklight/adapter-")));
  const file = `bundled-${minify}.js`;
  const output = { file: join(cwd, file), minify, codeSplitting: false };
  await build({ input, platform: "node", external: PEERS, output, logLevel: "silent" });
  expect(readFileSync(output.file, "utf8")).not.toMatch(/from ?"@?tasklight/);
  expect(await piped([file], { cwd })).toMatchObject({ code: 0, stdout: EVERYTHING_PRINTS });
});

test("the program tasklight runs, and writes a page", () => expectProgram(cwd));

test("the report page has its script through require, and from one bundled file", async () => {
  const source = `require("tasklight").wrap("Paged", () => {}, { plugins: [require("tasklight/report").htmlReport(process.argv[2])] });`;
  const input = join(cwd, project.write("page.cjs", source));
  await build({ input, platform: "node", output: { file: join(cwd, "page.js"), minify: true } });
  for (const args of [
    ["--no-experimental-require-module", "page.cjs", "cjs.html"],
    ["page.js", "bundled.html"],
  ]) {
    expect((await piped(args, { cwd })).code).toBe(0);
    expect(readFileSync(join(cwd, args.at(-1)), "utf8")).toMatch(/<title>Paged: succeeded.*treeitem/s);
  }
});

test("require works too", async () => {
  expect(await piped([project.write("required.cjs", REQUIRES)], { cwd })).toMatchObject({
    code: 0,
    stdout: "7\n",
  });
});

const typeTest = (name) =>
  project.write(name, readFileSync(new URL(`../packages/core/test/types/${name}`, import.meta.url), "utf8"));

test("types are inferred through wrap, go and map, and options take undefined", async () => {
  const files = [typeTest("inference.ts"), typeTest("options.ts")];
  expect(await project.typeErrors("--exactOptionalPropertyTypes", ...files)).toBe("");
  expect(await project.typeErrors(...files)).toBe("");
});

test("the oldest TypeScript reads every entry point, through import and require", async () => {
  const files = [
    project.write("imported.mts", EVERY_ENTRY_POINT),
    project.write("required.cts", EVERY_ENTRY_POINT),
    project.write("used.mts", everything("@tasklight/adapter-")),
    typeTest("inference.ts"),
    typeTest("options.ts"),
  ];
  expect(await project.oldestTypeErrors(...files)).toBe("");
});

test('every entry point has types under "module": "commonjs"', async () => {
  expect(await project.commonJsTypeErrors(project.write("old-resolution.ts", EVERY_ENTRY_POINT))).toBe("");
});

test("core exports its public names and no others", async () => {
  const source = `for (const entry of ["", "/log", "/themes", "/prompt", "/report", "/testing", "/threads", "/resume"]) console.log(Object.keys(await import("tasklight" + entry)).join(" "));`;
  expect((await piped([project.write("names.js", source)], { cwd })).stdout.trimEnd().split("\n")).toEqual([
    "GroupError configure createRunner currentTask formatElapsed group labels limit main secret service start suspend wrap",
    "batch createLogger formatError formatTable log parseLevel stageWriter style symbols",
    "themeByName themes",
    "configurePrompts confirm input",
    "eventFile htmlReport replay stepSummary timings traceFile",
    "recorder",
    "link linked",
    "resumable",
  ]);
});
