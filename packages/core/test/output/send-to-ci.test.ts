import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { piped, tempFolder } from "../../../../test-support/processes.ts";
import { program } from "../support.ts";

const GITHUB = { CI: "true", GITHUB_ACTIONS: "true" };
const AZURE = { TF_BUILD: "True" };
const MASK = "::add-mask::hunter22";

/** Sends each line from inside a task, and logs those that were refused. */
const sending = (lines, options = "{}") =>
  program(`import { sendToCi } from "tasklight/adapter";
    secret("hunter22"), secret("50%,off:now");
    await wrap("A", (t) => { for (const line of ${JSON.stringify(lines)}) sendToCi(line) || t.warn("refused"); }, ${options});`);

const commands = (text) => text.split("\n").filter((line) => /^(::|##)/.test(line) && !/refused$/.test(line));

test("GitHub gets masks as they are, and annotations without secrets", async () => {
  const lines = [
    MASK,
    "::error file=a.js,title=50%25%2Coff%3Anow::got \x1b[31mhunter22\x1b[0m%0Aand 50%25,off:now",
    "::notice::a::b",
  ];
  const { stderr } = await piped(sending(lines), { env: GITHUB });
  expect(commands(stderr)).toEqual([
    MASK,
    "::error file=a.js,title=***::got ***%0Aand ***",
    "::notice::a::b",
  ]);
});

test("Azure gets masks as they are, and annotations without secrets", async () => {
  const masks = [
    "##vso[task.setsecret]hunter22",
    "##vso[task.setvariable variable=T;isSecret=true;]hunter22",
  ];
  const lines = [...masks, "##vso[task.logissue type=error;sourcepath=a%3Bb.js]50%AZP25,off:now"];
  const { stderr } = await piped(sending(lines), { env: AZURE });
  expect(commands(stderr)).toEqual([...masks, "##vso[task.logissue type=error;sourcepath=a%3Bb.js]***"]);
});

test.each([
  ["GitHub", GITHUB, ["::stop-commands::x", "::error::a\r::set-output name=a::b", "##vso[task.setsecret]x"]],
  ["Azure", AZURE, ["##vso[task.setvariable variable=issecret=true]x", "##vso[task.complete]", MASK]],
  ["no CI", {}, [MASK, "::error::a", "##vso[task.setsecret]x"]],
])("other lines are refused on %s", async (_name, env, lines) => {
  const { stderr } = await piped(sending(lines), { env });
  expect(commands(stderr)).toEqual([]);
  expect(stderr).toContain("3 warnings");
});

test.each([
  ['2>"$FILE"', `${MASK}\n`],
  ['>"$FILE" 2>&1', ""],
])("a mask stays out of the file after %s", async (redirection, expected) => {
  const FILE = join(tempFolder(), "out.txt");
  const args = ["-c", `"$@" ${redirection}`, "sh", process.execPath, ...sending([MASK])];
  const { stdout } = await piped(args, { command: "sh", env: { ...GITHUB, FILE } });
  expect(stdout.trimStart()).toBe(expected);
  expect(readFileSync(FILE, "utf8")).toMatch(/^(?!.*hunter22).*done in/s);
});

test.each(['{ mode: "json" }', '{ mode: "quiet", logFile: process.stderr }'])(
  "a mask stays out of the recording of %s",
  async (options) => {
    const { stdout, stderr } = await piped(sending([MASK], options), { env: GITHUB });
    expect([commands(stdout), stderr.includes("hunter22")]).toEqual([[MASK], false]);
  },
);

test.each(["plain", "quiet"])("a mask gets a line of its own in %s mode", async (mode) => {
  const args = program(`import { sendToCi } from "tasklight/adapter";
    await wrap("A", () => { process.stderr.write("half"); sendToCi("${MASK}"); }, { mode: "${mode}" });`);
  expect((await piped(args, { env: GITHUB })).stderr).toContain(`half\n${MASK}\n`);
});
