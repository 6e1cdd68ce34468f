// The root's tarball, which is published as `tasklight`.
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "rolldown";
import { beforeAll, expect, test } from "vitest";
import {
  consumer,
  EVERYTHING_PRINTS,
  everything,
  PEERS,
  reexports,
  run,
  tool,
} from "../test-support/consumer.ts";
import { read } from "../test-support/docs/pages.ts";
import { entryPoints } from "../test-support/entry-points.ts";
import { expectInstalled, expectNoLintProblems } from "../test-support/installed.ts";
import { piped, tempFolder } from "../test-support/processes.ts";

const project = consumer();
const withPnpm = consumer();
const cwd = project.folder;
const EVERYTHING = everything("tasklight/adapter-");
const EVERY_ENTRY_POINT = reexports(entryPoints.map(({ name }) => name.replace("@", "")));
const readInstalled = (path) => readFileSync(join(cwd, "node_modules/tasklight", path), "utf8");
let tarball;

beforeAll(() => {
  tarball = project.packRoot();
  project.install(tarball);
  project.lend(...PEERS);
});

test("it passes publint and attw", () => expectNoLintProblems(tarball));

test("it holds the changelog, the manual and the licences of what it bundles, and no source", () => {
  expect(readdirSync(join(cwd, "node_modules/tasklight")).sort().join(" ")).toBe(
    "CHANGELOG.md LICENSE README.md docs package.json packages",
  );
  expect(readdirSync(join(cwd, "node_modules/tasklight/packages/core"))).toEqual(["dist"]);
  for (const name of ["ansi-escapes", "cli-spinners", "get-east-asian-width", "is-interactive"])
    expect(readInstalled("packages/core/dist/THIRD-PARTY-NOTICES")).toContain(name);
});

test("neither it nor a dependency has an install script", () => {
  expect(readFileSync(join(cwd, "package-lock.json"), "utf8")).not.toContain("hasInstallScript");
});

test("installed with npm, it runs through import and require, and as a program", () =>
  expectInstalled(project, "tasklight/adapter-"));

test("so it does with pnpm", () => {
  withPnpm.installWithPnpm(tarball);
  withPnpm.lend(...PEERS);
  return expectInstalled(withPnpm, "tasklight/adapter-");
});

test("a program that uses every entry point type-checks", async () => {
  expect(await project.typeErrors(project.write("all.ts", EVERYTHING))).toBe("");
});

test.each([false, true])("a program works from one bundled file (minified: %s)", async (minify) => {
  const input = join(cwd, project.write("unbundled.js", EVERYTHING));
  const file = `bundled-${minify}.js`;
  const output = { file: join(cwd, file), minify, codeSplitting: false };
  await build({ input, platform: "node", external: PEERS, output, logLevel: "silent" });
  expect(readFileSync(output.file, "utf8")).not.toMatch(/from ?"@?tasklight/);
  expect(await piped([file], { cwd })).toMatchObject({ code: 0, stdout: EVERYTHING_PRINTS });
});

test("a CLI that runs a command works from one file, bundled as the README says", async () => {
  const source = `import { main, wrap } from "tasklight";
    import { exec } from "tasklight/adapter-exec";
    const greet = () => exec("echo", ["hello"], { encoding: "shift_jis" });
    await main(async () => console.log((await wrap("Greet", greet)).stdout.trim()));`;
  project.write("cli.mjs", source);
  const [command] = /^npx esbuild[^`]*/m.exec(read("README.md"));
  run("bash", ["-c", command.replace("npx esbuild", tool("esbuild"))], cwd);
  const alone = join(tempFolder(), "cli.mjs");
  copyFileSync(join(cwd, "dist/cli.mjs"), alone);
  expect(await piped([alone])).toMatchObject({ code: 0, stdout: "hello\n" });
});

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
    project.write("used.mts", EVERYTHING),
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
