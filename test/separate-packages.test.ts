// The packages, packed one by one.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { consumer, PEERS, packageFolders, reexports } from "../test-support/consumer.ts";
import { entryPoints } from "../test-support/entry-points.ts";
import { expectInstalled, expectNoLintProblems } from "../test-support/installed.ts";

const project = consumer();
const tarballs = {};
let installedWithCore;

beforeAll(() => {
  for (const name of packageFolders) tarballs[name] = project.pack(name);
  project.install(tarballs.core);
  installedWithCore = readdirSync(join(project.folder, "node_modules")).filter(
    (name) => !name.startsWith("."),
  );
  project.install(...Object.values(tarballs));
  project.lend(...PEERS);
});

test("core has no dependencies", () => {
  expect(installedWithCore).toEqual(["tasklight"]);
});

// Core is published only as part of the root's package.
test.each(packageFolders.filter((name) => name !== "core"))("%s passes publint and attw", (name) =>
  expectNoLintProblems(tarballs[name]),
);

test("they run through import and require, and as a program", () =>
  expectInstalled(project, "@tasklight/adapter-"));

test('every entry point has types, also under "module": "commonjs"', async () => {
  const file = project.write("all.ts", reexports(entryPoints.map(({ name }) => name)));
  expect(await project.typeErrors(file)).toBe("");
  expect(await project.commonJsTypeErrors(file)).toBe("");
});
