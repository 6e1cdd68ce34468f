import { describe, expect, test } from "vitest";
import { project } from "./support.ts";

/** Notes all that a script is given. It is a shell script, since the package managers cost enough. */
const NOTE = `#!/bin/sh
{ echo "cwd=$(pwd -P)"; for arg in "$@"; do echo "arg=<$arg>"; done; env | grep -E '^(npm_|PNPM_|USED_|(NODE|NODE_OPTIONS|PATH|PWD|INIT_CWD)=)' | sort; } > "$NOTES/$npm_lifecycle_event"`;
const ARGS = `--flag 'a b' '' '$HOME;x' '*' "it's" '"q"' 'back\\slash\\' '#' '~' 日本 'two
lines'`;
const EVENTS = ["prebuild", "build", "postbuild"];

/** A workspace whose root has the program `note`, and names a shell that notes its own use. */
function workspace(more = {}) {
  const scripts = { prebuild: "note", build: "note own", postbuild: "note && exit 7", ...more };
  const fields = { name: "@shop/web", version: "1.2.3", bin: "./cli.js", engines: { node: ">=20" } };
  const config = { port: 80, hosts: ["a", "b"], off: false, deep: { on: true } };
  const folder = project(undefined, {
    "package.json": JSON.stringify({ workspaces: ["apps/*"] }),
    "pnpm-workspace.yaml": "packages:\n  - apps/*\n",
    ".npmrc": `script-shell=\${ROOT}/my-shell\nnode-options=--no-deprecation\n`,
    "my-shell": '#!/bin/sh\nUSED_SHELL=mine exec sh "$@"',
    "node_modules/.bin/note": NOTE,
    "apps/web/package.json": JSON.stringify({ ...fields, config, scripts }),
    "apps/web/src/empty": "",
  });
  /** Runs `line` below the package's folder, and gives its status and each script's notes. */
  async function notesOf(line) {
    const env = { ROOT: folder.cwd, NOTES: `${folder.cwd}/notes` };
    const { code, stderr } = await folder.shell(`rm -rf notes; mkdir notes; cd apps/web/src; ${line}`, env);
    const notes = EVENTS.map((event) => {
      expect(folder.has(`notes/${event}`), stderr).toBe(true);
      return folder.read(`notes/${event}`).split("\n").map(withoutRepeatsInPath);
    });
    return { code, notes, stderr };
  }
  return { notesOf };
}

/** Each manager puts its own node-gyp somewhere in PATH, and a folder's second place changes nothing. */
function withoutRepeatsInPath(line) {
  if (!line.startsWith("PATH=")) return line;
  const folders = line.slice("PATH=".length).split(":");
  return `PATH=${[...new Set(folders.filter((folder) => !folder.includes("node-gyp-bin")))].join(":")}`;
}

const without = (pattern) => (notes) => notes.filter((line) => !pattern.test(line));

describe("a script has the same environment, directory, arguments and status", () => {
  test("as under npm run, when npm has started us", async () => {
    const { notesOf } = workspace({
      theirs: `npm run build -- ${ARGS}`,
      ours: `tasklight all build -- ${ARGS}`,
    });
    const [theirs, ours] = [await notesOf("npm run theirs"), await notesOf("npm run ours")];
    expect(theirs.notes[1]).toEqual(expect.arrayContaining(["USED_SHELL=mine", "arg=<$HOME;x>"]));
    expect(ours.notes).toEqual(theirs.notes);
    expect([ours.code, theirs.code]).toEqual([7, 7]);
    expect(ours.stderr).toContain("postbuild exited with code 7");
  });

  test("as under pnpm run, when pnpm has started us", async () => {
    const { notesOf } = workspace({
      theirs: `pnpm run build ${ARGS}`,
      ours: `tasklight all build -- ${ARGS}`,
    });
    const [theirs, ours] = [await notesOf("pnpm run theirs"), await notesOf("pnpm run ours")];
    // pnpm has these in other forms than npm: with the arguments, as written, and with fewer folders of the workspace.
    const shared = without(/^(npm_lifecycle_script=note own|npm_package_bin|PATH=)/);
    expect(ours.notes.map(shared)).toEqual(theirs.notes.map(shared));
    expect([ours.code, theirs.code]).toEqual([7, 7]);
  });

  test("as under npm run, apart from npm's own settings, when nothing has started us", async () => {
    const { notesOf } = workspace();
    const theirs = await notesOf(`npm run build -- -x 'a b' ${ARGS}`);
    const ours = await notesOf(`tasklight all "build -- -x 'a b'" -- ${ARGS}`);
    const withoutSettings = without(/^npm_config_/);
    expect(ours.notes.map(withoutSettings)).toEqual(theirs.notes.map(withoutSettings));
    expect(ours.code).toBe(theirs.code);
  });
});

test("a pre script that fails stops the script, and gives its status", async () => {
  const { tasklight, has } = project({ pretest: "exit 4", test: "touch ran" });
  const { code, stderr } = await tasklight(["all", "test --coverage"]);
  expect([code, has("ran"), stderr]).toEqual([
    4,
    false,
    expect.stringContaining("pretest exited with code 4"),
  ]);
});

test("a package's program comes before the system's, and a script can run again in a later stage", async () => {
  const { tasklight, read } = project(
    { list: "ls" },
    { "node_modules/.bin/ls": "#!/bin/sh\necho own >> ran" },
  );
  expect([(await tasklight(["all", "list", "--then", "list"])).code, read("ran")]).toEqual([0, "own\nown\n"]);
});

test("a script gets package.json as an earlier stage has left it", async () => {
  const scripts = { bump: "mv next.json package.json", tag: "echo $npm_package_version > tag", gone: "true" };
  const next = JSON.stringify({ version: "2.0.0", scripts: { tag: scripts.tag } });
  const { tasklight, read } = project(scripts, { "next.json": next });
  const { code, stderr } = await tasklight(["all", "bump", "--then", "tag", "gone"]);
  expect([code, read("tag"), stderr]).toEqual([
    1,
    "2.0.0\n",
    expect.stringContaining('"gone" is no longer in'),
  ]);
});

test("two scripts that match each other come to an end", async () => {
  const { tasklight } = project({
    "t:a": "tasklight all 't:*'",
    "t:b": "tasklight all 't:*'",
    "t:c": "true",
  });
  expect((await tasklight(["all", "t:a"])).code).toBe(0);
});
