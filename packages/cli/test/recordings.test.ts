import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { tempFolder } from "../../../test-support/processes.ts";
import { messageFor, project, read, recording, tasklight } from "./support.ts";

describe("replay", () => {
  test("draws a file or stdin on stdout, and takes the output flags", async () => {
    const drawn = await tasklight(["replay", recording]);
    expect(drawn).toMatchObject({ code: 0, stderr: "", stdout: expect.stringContaining("docs: 2 problems") });
    expect(await tasklight(["replay", "-"], { input: gzipSync(read(recording)) })).toEqual(drawn);
    const json = await tasklight(["replay", recording, "--progress", "json"]);
    expect(JSON.parse(json.stdout.split("\n")[0])).toMatchObject({ type: "start", title: "Lint" });
  });

  test("draws what has come while stdin is still open", async () => {
    const replaying = tasklight(["replay", "-"]);
    replaying.child.stdin.write(`${read(recording).split("\n")[0]}\n`);
    await expect.poll(replaying.stdout).toContain("Lint: started");
    replaying.child.stdin.end();
    expect((await replaying).stdout).toContain("Lint: canceled");
  });
});

describe("report", () => {
  test("prints the timings, and writes the files", async () => {
    const cwd = tempFolder();
    const reported = await tasklight(
      ["report", recording, "--html", "a/run.html", "--trace", "b/trace.json"],
      { cwd },
    );
    expect(reported).toMatchObject({
      code: 0,
      stderr: "",
      stdout: expect.stringMatching(/^\nTimings .* 7 tasks/),
    });
    expect(read(join(cwd, "a/run.html"))).toContain("<title>Lint, Build 日本: failed");
    expect(JSON.parse(read(join(cwd, "b/trace.json"))).traceEvents.at(-1).name).toBe("Build 日本");
  });

  test.each(["--html", "--trace"])("fails if %s cannot be written, or is the recording", async (flag) => {
    const cwd = tempFolder();
    writeFileSync(join(cwd, "run.jsonl"), read(recording));
    expect(await tasklight(["report", "run.jsonl", flag, "."], { cwd })).toMatchObject({
      code: 1,
      stderr: "✗ Cannot write .: it is a folder\n",
    });
    const same = `${cwd}/./run.jsonl`;
    expect(await messageFor(["report", join(cwd, "run.jsonl"), flag, same])).toBe(
      `The recording and ${flag} are the same file, ${same}`,
    );
    expect(read(join(cwd, "run.jsonl"))).toBe(read(recording));
  });
});

describe.each(["replay", "report"])("%s says in one line that a file", (command) => {
  test.each([
    ["is missing", undefined, "there is no such file"],
    ["is empty", "", "it has no tasks"],
    ["is something else", "hello\n", "There are no Tasklight events here"],
    ["is of a newer format", '{"tasklight":2}\n', "These events are in format 2"],
  ])("%s", async (_name, content, reason) => {
    const file = join(tempFolder(), "file");
    if (content !== undefined) writeFileSync(file, content);
    expect(await messageFor([command, file])).toMatch(new RegExp(`^Cannot read ${file}: ${reason}.*$`));
  });
});

test("the page of a recording has the verdict of the run, and neither command exits by it", async () => {
  const { shell, read } = project();
  const { code } = await shell(`tasklight all --record run.jsonl --title Check true 'exit 3'
    tasklight replay run.jsonl && tasklight report run.jsonl --html run.html`);
  expect([code, read("run.html")]).toEqual([0, expect.stringContaining("<title>Check: failed")]);
});
