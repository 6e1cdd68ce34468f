import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { consumer } from "../../test-support/consumer.ts";
import { wine } from "./wine-support.ts";

const project = consumer();
const windows = wine(project.folder);

const NODE = "20.20.2";
const NPM = "../node_modules/npm/bin/npm-cli.js";
const PROGRAM = "../node_modules/@tasklight/cli/dist/tasklight.js";
/** None has a `%`: Wine's cmd.exe loses it behind a shim, under npm too. */
const ARGS = [
  "--flag",
  "a b",
  "",
  "a&b|c",
  'say "hi"',
  "back\\slash\\",
  "C:\\my dir\\",
  "(^!)",
  "<*>",
  "日本",
];

/** Notes all that a script is given. The `postbuild` script then fails. */
const NOTE = `const { npm_lifecycle_event: event, PATH } = process.env;
  const env = Object.entries(process.env).filter(([name]) => /^(npm_(lifecycle|package)_|INIT_CWD$|NODE$)/.test(name));
  const folders = [...new Set(PATH.split(";").filter((folder) => !folder.includes("node-gyp-bin")))];
  const note = { cwd: process.cwd(), args: process.argv.slice(2), env: Object.fromEntries(env), folders };
  const folder = process.cwd().replaceAll("\\\\", "\\\\\\\\");
  require("fs").writeFileSync(event, JSON.stringify(note).replaceAll(folder, "<project>"));
  process.exitCode = event === "postbuild" ? 7 : 0;`;

describe.runIf(process.platform === "linux" && process.arch === "x64")("under Wine, a script", () => {
  beforeAll(() => {
    windows.install();
    windows.installNode(NODE);
    project.install(...["core", "cli"].map(project.pack), "npm@10.8.2");
  });
  afterAll(windows.stop);

  async function notesOf(build, entry, args) {
    const scripts = { prebuild: "note", build, postbuild: "note" };
    const files = {
      "package.json": JSON.stringify({ name: "web", version: "1.2.3", config: { port: 80 }, scripts }),
      "node_modules/.bin/note.cmd": '@echo off\r\n"%NODE%" "%~dp0\\..\\note.cjs" %*\r\n',
      "node_modules/note.cjs": NOTE,
    };
    const { code, stderr, read } = await windows.run(NODE, "", { files, entry, args, nodeOnPath: true });
    expect(code, stderr).toBe(7);
    return Object.keys(scripts).map((event) => JSON.parse(read(event)));
  }

  test.each([
    ["a program", 'node node_modules/note.cjs "own one"'],
    ["a .cmd shim", 'note "own one"'],
  ])("that starts %s gets what npm run gives it", async (_name, build) => {
    const theirs = await notesOf(build, NPM, ["run", "build", "--", "-x", "y z", ...ARGS]);
    const ours = await notesOf(build, PROGRAM, ["all", 'build -- -x "y z"', "--", ...ARGS]);
    expect(ours).toEqual(theirs);
    expect(ours[1].args.slice(0, 5)).toEqual(["own one", "-x", "y z", "--flag", "a b"]);
  });
});
