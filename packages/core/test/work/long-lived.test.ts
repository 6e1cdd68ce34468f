import { describe, expect, test } from "vitest";
import { piped } from "../../../../test-support/processes.ts";
import { program } from "../support.ts";

const run = (body) => piped(program(`configure({ timestamps: false, summary: false }); ${body}`));

describe.each(["{}", '{ title: "Jobs" }'])(
  "after a signal that the program handles, group(%s)",
  (options) => {
    const hangUp = `const reloaded = signaled("SIGHUP"); process.kill(process.pid, "SIGHUP"); await reloaded;`;

    test("takes new jobs, at once and later, and the interrupted wait still rejects", async () => {
      const { stdout, code } = await run(`const jobs = group(${options});
      jobs.go("old", (t) => forever(t).catch(() => sleep(20)));
      const first = jobs.wait().catch(({ message }) => message);
      ${hangUp}
      console.log(await jobs.go("at once", () => 1), await first, await jobs.map([2], (t, n) => n), await jobs.wait());`);
      expect([code, stdout]).toEqual([0, "1 Interrupted by SIGHUP [ 2 ] undefined\n"]);
    });

    test("ends as canceled if none comes, and then opens again", async () => {
      const { stdout, stderr } = await run(`const jobs = group(${options});
      const old = jobs.go("old", forever);
      ${hangUp}
      await old.catch(() => {});
      console.log(await jobs.wait().catch(({ name }) => name), await jobs.go("new", () => 1), await jobs.wait());`);
      expect(stdout).toBe("AbortError 1 undefined\n");
      expect(stderr.match(/canceled: Interrupted by SIGHUP/g)).toHaveLength(1);
    });

    test("takes none from the jobs that the signal canceled", async () => {
      const { stdout } = await run(`const jobs = group(${options});
      let added;
      const old = jobs.go("old", (t) => forever(t).catch(() => sleep(20)).then(() => { added = jobs.go("more", () => {}); }));
      ${hangUp}
      jobs.go("new", () => {});
      await old.catch(() => {});
      console.log(added.state);
      await jobs.wait();`);
      expect(stdout).toBe("canceled\n");
    });

    test("stays stopped if it had failed fast", async () => {
      const { stdout } = await run(`const jobs = group({ ...${options}, failFast: true });
      jobs.go("slow", () => signaled("SIGHUP").then(() => sleep(5)));
      jobs.go("bad", (t) => t.fail());
      ${hangUp}
      console.log(jobs.go("new", () => {}).state);
      await jobs.wait().catch(() => {});`);
      expect(stdout).toBe("canceled\n");
    });
  },
);

describe("when main fails", () => {
  const serve = `const serve = (name) => service(name, (t) => { t.log("up"); return forever(t).finally(() => console.log(name)); }, { ready: /up/ });`;

  test("services with no parent stop last first, after the work that is still running", async () => {
    const { code, stdout } = await run(`${serve}
      await main(async () => {
        await serve("db");
        await serve("api");
        await Promise.all([wrap("slow", () => sleep(50).then(() => console.log("slow"))), wrap("bad", (t) => t.fail())]);
      });
      console.log("after");`);
    expect([code, stdout]).toEqual([1, "slow\napi\ndb\nafter\n"]);
  });

  test("their lines are evidence", async () => {
    const { stderr } = await run(`${serve} configure({ mode: "json" });
      await main(async () => { await serve("db"); throw new Error("no"); });`);
    expect(stderr).toMatch(/"type":"finish".*"title":"db".*"evidence":true/);
  });
});

describe("a program that carries on from beforeExit has not stalled", () => {
  test.each([
    "setImmediate(resolve)",
    "setTimeout(resolve)",
    "Promise.resolve().then(() => {}).then(() => setTimeout(resolve))",
    'fs.stat(".", resolve)',
  ])("by %s", async (carryOn) => {
    const rounds = `async () => { for (let i = 0; i < 5; i++) await new Promise((resolve) => process.once("beforeExit", () => ${carryOn})); }`;
    expect(
      await run(`await main(${rounds}); await main(() => wrap("A", ${rounds})); console.log("end");`),
    ).toMatchObject({
      code: 0,
      stdout: "end\n",
    });
  });

  test("but one whose listener only prints has", async () => {
    const { code, stderr } = await run(
      `process.on("beforeExit", () => console.log("bye")); await main(() => wrap("A", lost));`,
    );
    expect([code, stderr]).toEqual([1, expect.stringContaining('"A" stalled')]);
  });
});

test.each([
  "await main(() => MAP)",
  'await main(() => wrap("A", () => MAP))',
  'await wrap("A", () => void MAP)',
  "await MAP",
])("a source that never ends is a stall: %s", async (source) => {
  const map = `group().map((async function* () { yield "first"; await lost(); })(), () => {})`;
  const { code, stderr } = await run(source.replace("MAP", map));
  expect([code, stderr]).toEqual([1, expect.stringMatching(/The source of map stalled|"map" failed/)]);
});

test("a service with no parent that ends by itself gives status 1", async () => {
  const { code } = await run(`await service("API", (t) => t.log("up") ?? sleep(5), { ready: /up/ });`);
  expect(code).toBe(1);
});
