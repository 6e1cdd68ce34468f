import { expect, test, vi } from "vitest";
import { service } from "../../src/index.ts";
import {
  delay,
  gate,
  never,
  onTerminal,
  recorded,
  rejection,
  throws,
  untilAborted,
  useFakeClock,
} from "../support.ts";

useFakeClock();

const ready = /on (\d+)/;
const serving = (t) => t.log("\x1b[32mon \x1b[1m80\x1b[0m") ?? untilAborted(t.signal);

test.each([
  ["returns", () => {}, "succeeded"],
  ["throws", throws("no"), "failed"],
  ["is canceled", (t) => t.cancel(), "canceled"],
])(
  "when the parent %s, services stop last first: after its children, before its clean-ups",
  async (_name, end, state) => {
    const { wrap, group, states } = recorded();
    const order = [];
    const slowly = (t) =>
      serving(t).catch(() => delay(t.title === "api" ? 20 : 1).then(() => order.push(t.title)));
    const parent = wrap("parent", async (t) => {
      t.defer(() => order.push("clean-up"));
      await service("db", slowly, { ready });
      await service("api", slowly, { ready });
      group({ title: "tests" }).go("job", () => delay(50).then(() => order.push("job")));
      return end(t);
    }).catch(() => {});
    await vi.advanceTimersByTimeAsync(100);
    await parent;
    expect(order).toEqual(["job", "api", "db", "clean-up"]);
    expect(states()).toMatchObject({ db: "succeeded", api: "succeeded", parent: state });
  },
);

test("the row says that it is ready, and the match is the program's", async () => {
  const { wrap, frame, shown } = onTerminal();
  await wrap("E2E", async () => {
    const api = await service("API", () => wrap("Server", serving), { ready });
    expect(api.match[1]).toBe("80");
    expect(await frame()).toEqual(["* E2E", "  * API  ready", "    * Server", "      │ on 80"]);
  });
  expect((await shown()).slice(0, 2)).toEqual(["✓ E2E  T", "  ✓ API  stopped  T"]);
});

test("a function is polled until it gives true, and a throw means not yet", async () => {
  const isUp = vi
    .fn()
    .mockRejectedValueOnce(new Error("refused"))
    .mockReturnValueOnce(false)
    .mockReturnValue(true);
  const { wrap, states } = recorded();
  const done = wrap("parent", async () => {
    const api = await service("api", never, { ready: isUp });
    await api[Symbol.asyncDispose]();
    return [api.match, states().api];
  });
  await vi.advanceTimersByTimeAsync(1000);
  expect([await done, isUp.mock.calls.length, vi.getTimerCount()]).toEqual([[undefined, "succeeded"], 3, 0]);
});

test.each([
  [(t) => t.log("port in use"), 'The service "API" ended before it was ready'],
  [(t) => t.log("port in use") ?? throws(new Error("exit 1"))(), "exit 1"],
  [(t) => t.log("port in use") ?? untilAborted(t.signal), 'The service "API" was not ready after 500ms'],
])("one that never gets ready rejects, and shows its lines", async (body, message) => {
  const { wrap, shown } = onTerminal();
  const failure = rejection(wrap("E2E", () => service("API", body, { ready, timeout: 500 })));
  await vi.advanceTimersByTimeAsync(500);
  expect((await failure).message).toBe(message);
  expect((await shown()).slice(0, 3)).toEqual(["✗ E2E  T", "  ✗ API  T", "    │ port in use"]);
});

test.each(["open", "fail"])("one that ends by itself fails its parent, which names it (%s)", async (how) => {
  const { wrap, states } = recorded();
  const end = gate();
  const failure = rejection(
    wrap("parent", async () => {
      await service("API", (t) => t.log("on 1") ?? end, { ready });
      end[how](new Error("crashed"));
      await wrap("tests", (t) => untilAborted(t.signal));
    }),
  );
  expect((await failure).message).toContain('"API"');
  expect(states()).toEqual({ API: "failed", tests: "canceled", parent: "failed" });
});

test("a function that is true before the start is refused, and one that waits for the service is not", async () => {
  const { wrap } = recorded();
  const body = vi.fn(never);
  const refused = await rejection(wrap("parent", () => service("API", body, { ready: async () => true })));
  expect([refused.message, body.mock.calls]).toEqual([expect.stringContaining("true already"), []]);
  const started = gate();
  const done = wrap("parent", () =>
    service("API", () => started.open() ?? never(), { ready: () => started.then(() => true) }),
  );
  await vi.advanceTimersByTimeAsync(2000);
  await expect(done).resolves.toHaveProperty("stop");
});

test("one that has crashed and waits to retry fails its parent when that ends", async () => {
  const { wrap, states } = recorded();
  const end = gate();
  const failure = rejection(
    wrap("parent", async () => {
      await service("API", (t) => t.log("on 1") ?? end, { ready, retry: { times: 1, delay: 1000 } });
      end.fail(new Error("crashed"));
      await delay(10);
    }),
  );
  await vi.advanceTimersByTimeAsync(10);
  expect([(await failure).cause.message, states()]).toEqual(["crashed", { API: "failed", parent: "failed" }]);
});

test("one that fails before it is ready, and that nothing awaits, fails its parent", async () => {
  const { wrap } = recorded();
  expect(await rejection(wrap("parent", () => void service("API", throws("no"), { ready })))).toBe("no");
});

test("one that is stopped before it is ready has not succeeded", async () => {
  const { wrap, states } = recorded();
  await wrap("parent", () => void service("API", never, { ready }));
  expect(states()).toEqual({ API: "canceled", parent: "succeeded" });
});

test("a function that outlasts its grace is a warning", async () => {
  const { wrap, seen } = recorded();
  const done = wrap("parent", () => service("API", (t) => serving(t).catch(never), { ready, grace: 10 }));
  await vi.advanceTimersByTimeAsync(10);
  await done;
  expect(seen.summaries[0].warnings).toEqual([expect.stringContaining("did not stop in time")]);
});

test("an error while stopping is a warning", async () => {
  const { wrap, seen } = recorded();
  await wrap("parent", () =>
    service("API", (t) => serving(t).catch(throws(new Error("no flush"))), { ready }),
  );
  expect(seen.summaries[0]).toMatchObject({ state: "warned", warnings: ["While stopping: no flush"] });
});

test("outside any task it runs until it is stopped", async () => {
  const { seen, states } = recorded();
  const api = await service("API", serving, { ready, renderer: seen, signals: false });
  await vi.advanceTimersByTimeAsync(120_000);
  expect(states()).toEqual({});
  await Promise.all([api.stop(), api.stop()]);
  expect(states()).toEqual({ API: "succeeded" });
});

test("bad options are refused before it starts", () => {
  expect(() => service("API", never)).toThrow(/ready/);
  expect(() => service("API", never, { ready: "listening" })).toThrow(/ready.*RegExp/);
  expect(() => service("API", never, { ready, timeout: 0 })).toThrow(/timeout/);
});
