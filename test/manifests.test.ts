import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageFolders } from "../test-support/consumer.ts";
import { entryPoints } from "../test-support/entry-points.ts";
import { root } from "../test-support/processes.ts";

const manifestOf = (folder) => JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
const whole = manifestOf(".");

test("every package has the root's version, as `npm version` leaves them", () => {
  for (const name of [...packageFolders, "report-page"])
    expect(manifestOf(`packages/${name}`).version, name).toBe(whole.version);
});

test("the root has the entry points of all the packages", () => {
  const entries = Object.keys(whole.exports)
    .filter((path) => path !== "./package.json")
    .map((path) => `tasklight${path.slice(1)}`);
  expect(entries.sort()).toEqual(entryPoints.map(({ name }) => name.replace("@", "")).sort());
});

test("the root has the dependencies of all the packages", () => {
  const dependencies = packageFolders.map((name) => manifestOf(`packages/${name}`).dependencies);
  expect(whole.dependencies).toEqual(Object.assign({}, ...dependencies));
});

test("of the two packages named tasklight, only the root can be published", () => {
  expect([whole.private, manifestOf("packages/core").private]).toEqual([undefined, true]);
});
