import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readNearestPackage } from "../src/items/package.ts";
import { programOf } from "../src/items/programs.ts";
import { resolveStage } from "../src/items/resolve.ts";
import { scriptCommands } from "../src/items/scripts.ts";
import { enter, project } from "./support.ts";

const NAMES = [
  "b",
  "b:js",
  "b:css",
  "b:css:min",
  "b:min",
  "bxjs",
  "b.js",
  "lint:js",
  "a*",
  "test",
  "tsc",
  "sh",
  "two words",
];
const SCRIPTS = Object.fromEntries(NAMES.map((name) => [name, `echo ${name}`]));

/** What a stage runs: each script with its arguments, and each command line after a `$`. */
function stageOf(texts, { env = () => ({}), services = [] } = {}) {
  const { cwd } = project(SCRIPTS, { "node_modules/.bin/tsc": "" });
  enter(cwd, env(join(cwd, "package.json")));
  const nearest = readNearestPackage();
  return resolveStage(texts, [], nearest, resolveStage(services, [], nearest, [])).map(
    ({ script, commandLine }) => (script ? script.name + script.words : `$ ${commandLine}`),
  );
}

describe("an item", () => {
  test.each([
    [["b:*"], ["b:js", "b:css", "b:min"]],
    [["b:**"], ["b:js", "b:css", "b:css:min", "b:min"]],
    [["b:**:min"], ["b:css:min", "b:min"]],
    [["*:js"], ["b:js", "lint:js"]],
    [["b.*"], ["b.js"]],
    [["a*"], ["a*"]],
    [
      ["b:*", "*:js", "b:css"],
      ["b:js", "b:min", "lint:js", "b:css"],
    ],
    [
      ["b", "b"],
      ["b", "b"],
    ],
    [["two words"], ["two words"]],
    [["b -- --fix"], ["b --fix"]],
    [["b --fix -- x"], ["b --fix -- x"]],
    [["test --coverage"], ["test --coverage"]],
    [[`test -t "a && b" '>' $(nproc)`], [`test -t "a && b" '>' $(nproc)`]],
    [["*:js -- --ci"], ["b:js --ci", "lint:js --ci"]],
    [
      ["lint:* -- -a", "lint:* -b"],
      ["lint:js -a", "lint:js -b"],
    ],
    [["tsc"], ["tsc"]],
    [["tsc --watch"], ["$ tsc --watch"]],
    [["tsc -- --watch"], ["tsc --watch"]],
    [["echo b:*"], ["$ echo b:*"]],
    [["./bin/*.sh --all"], ["$ ./bin/*.sh --all"]],
  ])("%j runs %j", (texts, expected) => {
    expect(stageOf(texts)).toEqual(expected);
  });

  test.each(["test -f a && b", "test&&b", "test; b", "test | tee log", "test > log", "test it's"])(
    "%s is refused, since the shell has a test of its own",
    (text) => {
      expect(() => stageOf([text])).toThrow('Only arguments can follow the script "test"');
    },
  );

  test("that starts with the running script's name is the program of that name, unless it is test", () => {
    const within = (name) => ({ env: () => ({ npm_lifecycle_event: name }) });
    expect(stageOf(["sh build.sh"], within("sh"))).toEqual(["$ sh build.sh"]);
    expect(() => stageOf(["test --coverage"], within("test"))).toThrow("would run itself");
  });

  test.each([
    ["vite --port 3000", "vite"],
    [`TOKEN="a secret" B=1 ./bin/deploy.sh now`, "deploy.sh"],
    ["cd web && tsc -w", "tsc"],
    [`"/opt/my tools/run" x`, "run"],
    ["TOKEN=$(cat a secret) deploy", "shell command"],
    ["TOKEN=secret", "shell command"],
    ["(a; b)", "shell command"],
  ])("%s is titled %s", (line, title) => {
    expect(programOf(line)).toBe(title);
  });
});

describe("a pattern", () => {
  const yarn1 = { npm_config_user_agent: "yarn/1.22.22 npm/? node/v20.19.0", npm_lifecycle_event: "b:js" };

  test("leaves out a service", () => {
    expect(stageOf(["*:js"], { services: ["b:js -- --port 80"] })).toEqual(["lint:js"]);
  });

  test.each([
    ["npm", (path) => ({ npm_lifecycle_event: "b:js", npm_package_json: path })],
    ["node --run", (path) => ({ NODE_RUN_SCRIPT_NAME: "b:js", NODE_RUN_PACKAGE_JSON_PATH: path })],
    ["Yarn 1", () => ({ ...yarn1, npm_lifecycle_script: "echo b:js" })],
    [
      "Yarn 1 below npm",
      () => ({ ...yarn1, npm_lifecycle_script: "echo b:js", npm_package_json: "/package.json" }),
    ],
  ])("leaves out the script that %s runs", (_name, env) => {
    expect(stageOf(["*:js"], { env })).toEqual(["lint:js"]);
  });

  test.each([
    ["npm", { npm_lifecycle_event: "b:js", npm_package_json: "/package.json" }],
    ["node --run", { NODE_RUN_SCRIPT_NAME: "b:js", NODE_RUN_PACKAGE_JSON_PATH: "/package.json" }],
    ["Yarn 1", { ...yarn1, npm_lifecycle_script: "cd web && tasklight all *:js" }],
  ])("keeps a script whose namesake %s runs in another package", (_name, env) => {
    expect(stageOf(["*:js"], { env: () => env })).toEqual(["b:js", "lint:js"]);
  });
});

describe("a script's commands", () => {
  const scripts = { prebuild: "before", build: "compile", postbuild: "after" };

  function commandsOf(env, files = {}, folder = "") {
    const { cwd } = project(undefined, {
      [join(folder, "package.json")]: JSON.stringify({ scripts }),
      ...files,
    });
    enter(join(cwd, folder), { npm_config_userconfig: join(cwd, "user.npmrc"), ...env });
    return scriptCommands({ path: readNearestPackage().path, name: "build", words: " -w" }, ["a b"]);
  }

  test.each([
    [{ npm_config_user_agent: "yarn/1.22.22 npm/? node/v20.19.0" }, ["before", "compile -w", "after"]],
    [{ npm_config_ignore_scripts: "true" }, ["compile -w"]],
    [{ npm_config_ignore_scripts: "" }, ["before", "compile -w", "after"]],
    [{ npm_config_user_agent: "yarn/4.9.1 npm/? node/v20.19.0" }, ['yarn run "build" -w']],
    [{ npm_config_user_agent: "bun/1.2.0 npm/? node/v22.6.0" }, ['bun run --silent "build" -w']],
    [{ npm_execpath: "/opt/bun" }, ['"/opt/bun" run --silent "build" -w']],
    [
      { npm_config_user_agent: "pnpm/10.0.0", npm_config_shell_emulator: "true" },
      ['pnpm --silent run "build" -w'],
    ],
  ])("with %j are %j", (env, lines) => {
    expect(commandsOf(env).map(({ line }) => line)).toEqual(lines);
  });

  const member = { ".npmrc": "script-shell=root", "apps/web/.npmrc": "script-shell=own" };
  const withWorkspaces = (workspaces) => ({ ...member, "package.json": JSON.stringify({ workspaces }) });

  test.each([
    ["the user's .npmrc", {}, { "user.npmrc": "script-shell=user" }, "user"],
    ["a file saved on Windows", {}, { "apps/web/.npmrc": '\uFEFFscript-shell = "own"\r\n; note\r\n' }, "own"],
    [
      "a variable in .npmrc",
      { TOOLS: "/opt" },
      { "apps/web/.npmrc": `script-shell=\${TOOLS}/sh` },
      "/opt/sh",
    ],
    ["the project's before the user's", {}, { ...member, "user.npmrc": "script-shell=user" }, "own"],
    ["the environment before both", { NPM_CONFIG_SCRIPT_SHELL: "given" }, member, "given"],
    ["the root of its workspace", {}, withWorkspaces(["./apps/*/"]), "root"],
    ["the root of Yarn's workspace", {}, withWorkspaces({ packages: ["apps/**"] }), "root"],
    ["no workspace that it is not in", {}, withWorkspaces(["libs/*"]), "own"],
  ])("take the shell from %s", (_name, env, files, shell) => {
    expect(commandsOf(env, files, "apps/web")[0].shell).toBe(shell);
  });
});
