import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { piped, tempFolder } from "../../../../test-support/processes.ts";
import { filesIn, resumingProgram } from "./support.ts";

const SEED = Number(process.env.SEED ?? 1);

test(`killed at random moments until it completes, a run loses and repeats nothing (seed ${SEED})`, async () => {
  const STEPS = 240;
  const program = (folder) =>
    resumingProgram(
      folder,
      `const note = (line) => fs.writeSync(1, line + "\\n");
      const step = async (key, body) => {
        const value = await wrap(key, async () => (note("ran " + key), body()), { key });
        note("resolved " + key);
        return value;
      };
      const value = await resumable("id", () => wrap("All", async () => {
        let sum = 0n;
        for (let batch = 0; batch < ${STEPS / 20}; batch++) {
          const parts = await step("batch " + batch, () => Promise.all(Array.from({ length: 19 }, (_, index) =>
            step(batch + "." + index, () => sleep(index % 3, { sum: sum + BigInt(index), bytes: Buffer.alloc(index * 400, batch) })))));
          for (const part of parts) sum = (sum * 31n + part.sum + BigInt(part.bytes.at(-1) ?? 0)) % 1000000007n;
        }
        // Between the record's deletion and the exit, a kill would rightly start everything over.
        note("finishing");
        await new Promise((resolve) => process.stdin.on("end", resolve).resume());
        return sum;
      }, { mode: "quiet" }), { folder });
      note("value " + value);`,
    );
  const valueIn = (stdout) => /^value \d+$/m.exec(stdout)?.[0];
  const expected = valueIn((await piped(program(tempFolder()), { input: "" })).stdout);

  const folder = tempFolder();
  const lines = [];
  let random = SEED;
  let kills = 0;
  for (;;) {
    random = (random * 48271) % 2147483647;
    const running = piped(program(folder));
    running.child.stdout.on("data", () => {
      if (running.stdout().includes("finishing") && kills > 0 && !running.child.killed)
        running.child.stdin.end();
      // The process is well ahead of what has been read, so the kill lands anywhere.
      else if (running.stdout().split("ran ").length > 1 + (random % 100)) running.child.kill("SIGKILL");
    });
    const { stdout, stderr, signal, code } = await running;
    lines.push(...stdout.split("\n"));
    if (signal) kills++;
    else {
      expect(code, stderr).toBe(0);
      break;
    }
  }

  const resolved = new Set();
  const ran = new Set();
  for (const line of lines) {
    const [, verb, key] = /^(\w+) (.*)/.exec(line) ?? [];
    if (verb === "ran") expect(resolved.has(key), `${key} ran after it had resolved`).toBe(false);
    if (verb === "resolved") expect(ran.has(key), `${key} resolved without having run`).toBe(true);
    if (verb === "ran" || verb === "resolved") (verb === "ran" ? ran : resolved).add(key);
  }
  expect([ran.size, valueIn(lines.join("\n")), readdirSync(folder)]).toEqual([STEPS, expected, []]);
  expect(expected).toBeDefined();
});

describe("when the disk takes no more", () => {
  // A limit on the size of files fails writes as a full disk does, part way through, and needs no mount.
  const withRoom = (kilobytes, args) =>
    piped(["-c", `ulimit -f ${kilobytes}; exec "$@"`, "bash", process.execPath, ...args], {
      command: "bash",
    });
  const program = (folder, ending) =>
    resumingProgram(
      folder,
      `await main(() => resumable("id", () => wrap("All", async (t) => {
        for (let index = 0; index < 30; index++) await wrap("Step", () => console.log(index), { key: "k" + index });
        ${ending}
      }), { folder }));`,
    );
  const count = (stdout) => stdout.split("\n").length - 1;

  test("from the start, the call rejects before any work", async () => {
    const folder = tempFolder();
    const { code, stdout, stderr } = await withRoom(0, program(folder, ""));
    expect([code, stdout, readdirSync(folder)]).toEqual([1, "", []]);
    expect(stderr).toContain("Cannot write the resume record");
  });

  test("later on, one task warns, the work goes on, and the steps that fitted are resumed", async () => {
    const folder = tempFolder();
    const full = await withRoom(1, program(folder, 'throw new Error("stop")'));
    expect(count(full.stdout)).toBe(30);
    expect(full.stderr.match(/later ones will run again.*EFBIG/g)).toHaveLength(1);
    const saved = Number(/(\d+) steps of "id" are done/.exec(full.stderr)[1]);
    const next = await piped(program(folder, ""));
    expect([next.code, count(next.stdout)]).toEqual([0, 30 - saved]);
  });

  test("a rollback still erases its steps", async () => {
    const folder = tempFolder();
    await withRoom(1, program(folder, 't.rollback(() => process.kill(process.pid, "SIGKILL")); t.fail()'));
    expect(count((await piped(program(folder, ""))).stdout)).toBe(30);
  });

  test("a record that cannot even be overwritten is deleted", async () => {
    const folder = tempFolder();
    await piped(program(folder, "t.fail()"));
    const { stderr } = await withRoom(1, program(folder, "t.rollback(() => {}); t.fail()"));
    expect(stderr).toContain("so it was deleted and every step will run again");
    expect(readdirSync(folder)).toEqual([]);
  });
});

test.each([
  ["Ctrl-C", 'process.kill(process.pid, "SIGINT"); return forever(t)', { signal: "SIGINT" }],
  ["process.exit", "process.exit(0)", { code: 0 }],
  ["process.exit after succeed", "t.succeed(); process.exit(0)", { code: 0 }],
  ["an uncaught error", 'setImmediate(() => { throw new Error("boom") }); return forever(t)', { code: 1 }],
  ["a stall", "return lost()", { code: 1 }],
])("after %s, the record stays, the lock goes, and the last line says so", async (_case, body, ending) => {
  const folder = tempFolder();
  const result = await piped(
    resumingProgram(
      folder,
      `await main(() => resumable("id", () => wrap("All", async () => {
        await wrap("A", () => {}, { key: "a" });
        await wrap("B", (t) => { ${body} }, { key: "b" });
      }), { folder }));`,
    ),
  );
  expect(result).toMatchObject(ending);
  expect(result.stderr).toMatch(
    /All: (canceled|failed).*\n1 step of "id" is done. Run it again to resume.\n$/s,
  );
  expect(filesIn(folder, "")).toEqual([expect.stringMatching(/\.record$/)]);
});

test("the line on resuming comes after the script's error and the recap at the exit", async () => {
  const { stderr } = await piped(
    resumingProgram(
      tempFolder(),
      `await main(async () => {
        await resumable("id", async () => {
          await wrap("A", () => {}, { key: "a" });
          await wrap("B", (t) => t.fail("refused"));
        }, { folder }).catch(() => {});
        for (let index = 0; index < 30; index++) await wrap("Tidy up", () => {});
        throw new Error("gave up");
      });`,
    ),
  );
  expect(stderr).toMatch(/gave up\n.*refused.*\n1 step of "id" is done. Run it again to resume.\n$/s);
});

test("a step that returns while Ctrl-C waits for it is recorded, unless the program has a handler", async () => {
  const recorded = async (handler) => {
    const { stderr } = await piped(
      resumingProgram(
        tempFolder(),
        `${handler}
        await main(() => resumable("id", () => wrap("All", async (t) => {
          t.defer(() => {});
          // Its end shows that the signal has come, without the step reading its own.
          const canceled = wrap("Waiting", forever).catch(() => {});
          await wrap("Pay", () => (process.kill(process.pid, "SIGINT"), canceled), { key: "pay" });
        }), { folder }));`,
      ),
    );
    return stderr.includes("1 step");
  };
  expect(await Promise.all([recorded(""), recorded('process.on("SIGINT", () => {});')])).toEqual([
    true,
    false,
  ]);
});

test("the default folder hides itself from git, and another does not", async () => {
  const cwd = tempFolder();
  writeFileSync(join(cwd, "kept"), "");
  execFileSync("git", ["init", "--quiet"], { cwd });
  const body = `process.chdir(folder);
    for (const options of [undefined, { folder: "a/b" }])
      await main(() => resumable("id", () => wrap("A", () => {}, { key: "a" }).then(() => Promise.reject(1)), options));`;
  await piped(resumingProgram(cwd, body));
  expect(execFileSync("git", ["status", "--porcelain"], { cwd, encoding: "utf8" })).toBe("?? a/\n?? kept\n");
  expect(readFileSync(filesIn(join(cwd, ".tasklight"), ".record")[0], "utf8")).toContain("tasklight-resume");
  expect(existsSync(join(cwd, "a/b/.gitignore"))).toBe(false);
});
