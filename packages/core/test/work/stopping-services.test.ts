import { describe, expect, test, vi } from "vitest";
import { service } from "../../src/index.ts";
import { delay, never, recorded, settled, untilAborted, useFakeClock } from "../support.ts";

useFakeClock();

describe("a service", () => {
  const serving = (t) => t.log("up") ?? untilAborted(t.signal);
  const order = (seen) => seen.summaries.map(({ title, state }) => `${title} ${state}`);

  test("is ready on a line of a service below it", async () => {
    const outer = () => service("inner", serving, { ready: /up/ }).then(never);
    const result = await settled(
      recorded().wrap("a", () => service("outer", outer, { ready: /up/, grace: 1 })),
    );
    expect(result.status).toBe("fulfilled");
  });

  test("outlasts the children of a handle that was left open", async () => {
    const { wrap, start, seen } = recorded();
    await settled(
      wrap("a", async () => {
        const handle = start("handle");
        await service("api", serving, { ready: /up/ });
        wrap(handle, "test", () => delay(10));
      }),
    );
    expect(order(seen).slice(0, 3)).toEqual(["test succeeded", "handle succeeded", "api succeeded"]);
  });

  test("that was given its parent's signal is still stopped last", async () => {
    const { wrap, seen } = recorded();
    await settled(
      wrap("a", async (t) => {
        await service("api", serving, { ready: /up/, signal: t.signal });
        wrap("test", () => delay(10));
        t.cancel();
      }),
    );
    expect(order(seen)).toEqual(["test canceled", "api succeeded", "a canceled"]);
  });

  test("is not retried once its time to become ready has passed", async () => {
    const body = vi.fn(never);
    await settled(recorded().wrap("a", () => service("api", body, { ready: /up/, timeout: 5, retry: 1 })));
    expect(body).toHaveBeenCalledOnce();
  });
});
