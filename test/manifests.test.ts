import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { consumer, packageFolders, reexports } from "../test-support/consumer.ts";
import { entryPoints } from "../test-support/declarations.ts";
import { installAsFromGit } from "../test-support/docs/install.ts";
import { root } from "../test-support/processes.ts";

const manifestOf = (folder) => JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
const whole = manifestOf(".");
const entries = Object.keys(whole.exports)
  .filter((path) => path !== "./package.json")
  .map((path) => `tasklight${path.slice(1)}`);
const project = consumer();

test("every package has the root's version, as `npm version` leaves them", () => {
  for (const name of [...packageFolders, "report-page"])
    expect(manifestOf(`packages/${name}`).version, name).toBe(whole.version);
});

test("the install from the git URL has the entry points of all the packages", () => {
  expect(entries.toSorted()).toEqual(entryPoints.map(({ name }) => name.replace("@", "")).sort());
});

test('there too, every entry point has types under "module": "commonjs"', async () => {
  installAsFromGit(project.folder);
  expect(await project.commonJsTypeErrors(project.write("all.ts", reexports(entries)))).toBe("");
});
