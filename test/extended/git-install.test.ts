import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { expectProgram } from "../../packages/cli/test/installed.ts";
import { consumer, EVERYTHING_PRINTS, everything, PEERS, REQUIRES } from "../../test-support/consumer.ts";
import { piped, root } from "../../test-support/processes.ts";

const project = consumer();
const cwd = project.folder;

// This installs the last commit, not the working tree.
beforeAll(() => {
  project.install(`git+${pathToFileURL(root)}`);
});

test("from the git URL, the program tasklight runs with no peer installed", () => expectProgram(cwd));

test("from the git URL, core and the adapters run through import and require, with types", async () => {
  project.lend(...PEERS);
  const source = everything("tasklight/adapter-");
  expect(await piped([project.write("all.js", source)], { cwd })).toMatchObject({
    code: 0,
    stdout: EVERYTHING_PRINTS,
  });
  expect(await piped([project.write("required.cjs", REQUIRES)], { cwd })).toMatchObject({
    code: 0,
    stdout: "7\n",
  });
  expect(await project.typeErrors(project.write("all.ts", source))).toBe("");
});
