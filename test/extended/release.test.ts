// These build the last commit, not the working tree.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { expectProgram } from "../../packages/cli/test/installed.ts";
import { consumer, everything, PEERS, run } from "../../test-support/consumer.ts";
import { expectInstalled, expectNoLintProblems } from "../../test-support/installed.ts";
import { root } from "../../test-support/processes.ts";

/** Checks an install: first the program with no peer installed, and then all the rest. */
async function expectWhole(project) {
  await expectProgram(project.folder);
  project.lend(...PEERS);
  await expectInstalled(project, "tasklight/adapter-");
  expect(await project.typeErrors(project.write("all.ts", everything("tasklight/adapter-")))).toBe("");
}

describe("the git URL", () => {
  const project = consumer();
  beforeAll(() => project.install(`git+${pathToFileURL(root)}`));

  test("installs a package that works", () => expectWhole(project));
});

describe("a fresh clone", () => {
  const clone = join(consumer().folder, "clone");
  let tarball;
  beforeAll(() => {
    run("git", ["clone", "--quiet", root, clone]);
    tarball = join(clone, run("npm", ["pack", "--silent"], clone).trim());
  });

  test("passes npm publish --dry-run", () => {
    expect(run("npm", ["publish", "--dry-run"], clone)).toMatch(/^\+ tasklight@\d/m);
  });

  test("packs a tarball that passes publint and attw", () => expectNoLintProblems(tarball));

  // Unlike pnpm, npm leaves `prepare` in the tarball's package.json. The install would fail if it ran.
  describe.each(["install", "installWithPnpm"])("its tarball, through %s,", (install) => {
    const project = consumer();
    test("works", () => {
      project[install](tarball);
      return expectWhole(project);
    });
  });
});
