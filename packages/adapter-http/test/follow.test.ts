import { once } from "node:events";
import { get } from "node:http";
import { wrap } from "tasklight";
import { describe, expect, test } from "vitest";
import { gate, sink, untilAborted } from "../../../test-support/sink.ts";
import { follow, handler } from "../src/index.ts";
import { serve, watcher } from "./support.ts";

const streaming = (fn, options = {}) =>
  serve(handler("Deploy", fn, { mode: "quiet", stream: true, ...options }));
const hang = () => wrap("Upload", (t) => untilAborted(t.signal));
const recorded = (body, version = "1") => new Response(body, { headers: { "tasklight-stream": version } });

describe.each([
  ["a promise of a Response", (url) => fetch(url)],
  ["server-sent events", (url) => fetch(url, { headers: { accept: "text/event-stream" } })],
  ["an IncomingMessage", async (url) => (await once(get(url), "response"))[0]],
])("following %s", (_name, request) => {
  function release(url, options = {}) {
    const renderer = watcher();
    const result = wrap("Release", () => follow(request(url)), { renderer, ...options });
    result.catch(() => {});
    const uploading = () => expect.poll(() => renderer.tree()).toContain("Upload: running");
    return { renderer, result, uploading };
  }

  test("draws the remote tree here and resolves with the value", async () => {
    const value = { text: "é🚀\n".repeat(100_000) };
    const url = await streaming(async (t) => {
      await wrap("Build", (build) => build.warn("slow"));
      t.fields({ region: "eu" });
      return value;
    });
    const { renderer, result } = release(url);
    expect(await result).toEqual(value);
    expect(renderer.tree().split("\n")).toEqual([
      "Release: succeeded",
      "  Deploy: succeeded region=eu",
      "    Build: warned",
      "      warning: slow",
    ]);
  });

  test("rejects with the remote error, which is told once", async () => {
    const error = Object.assign(new Error("no quota", { cause: new Error("429") }), { code: "QUOTA" });
    const { renderer, result } = release(await streaming(() => wrap("Upload", () => Promise.reject(error))));
    await expect(result).rejects.toMatchObject({
      message: "no quota",
      code: "QUOTA",
      cause: { message: "429" },
    });
    expect(renderer.tree()).toBe("Release: failed\n  Deploy: failed\n    Upload: failed (no quota)");
  });

  test("a broken connection fails the open tasks", async () => {
    const socket = gate();
    const url = await streaming((_t, req) => {
      socket.open(req.socket);
      return hang();
    });
    const { renderer, result, uploading } = release(url);
    await uploading();
    (await socket).destroy();
    await expect(result).rejects.toMatchObject({ code: "ERR_TASK_STREAM_LOST" });
    expect(renderer.tree()).toBe(
      "Release: failed\n  Deploy: failed\n    Upload: failed (The connection was lost before the remote task ended)",
    );
  });

  test("canceling here cancels there, and rolls back", async () => {
    const [remote, rolledBack, controller] = [watcher(), gate(), new AbortController()];
    const fn = (t) => {
      t.rollback(rolledBack.open);
      return hang();
    };
    const url = await streaming(fn, { renderer: remote });
    const { renderer, result, uploading } = release(url, { signal: controller.signal });
    await uploading();
    controller.abort();
    await expect(result).rejects.toBe(controller.signal.reason);
    await rolledBack;
    expect(renderer.summaries.map(({ state }) => state)).toEqual(["canceled", "canceled", "canceled"]);
    expect((await remote.ended(2))[1]).toMatchObject({ state: "canceled", fields: { status: 499 } });
  });

  test.each([
    [401, "Expected a task stream, but the server answered 401 with text/html"],
    [
      200,
      "Expected a task stream, but the server answered 200 with text/html. Does its handler have { stream: true }?",
    ],
  ])("a %i that is no task stream is refused, and its connection dropped", async (status, message) => {
    const closed = gate();
    const url = await serve((_req, res) =>
      res.on("close", closed.open).writeHead(status, { "content-type": "text/html" }).write("<html>"),
    );
    await expect(release(url).result).rejects.toMatchObject({ message, status, code: "ERR_NOT_TASK_STREAM" });
    await closed;
  });
});

test("canceling does not wait for the response, and hangs up when it comes", async () => {
  const [remote, arrival] = [watcher(), gate()];
  const response = await fetch(await streaming(hang, { renderer: remote }));
  const result = wrap("Release", () => follow(arrival), { mode: "quiet", timeout: 5 });
  await expect(result).rejects.toMatchObject({ name: "TimeoutError" });
  arrival.open(response);
  expect((await remote.ended(2))[1].state).toBe("canceled");
});

test("aborting the fetch cancels the remote rows", async () => {
  const [renderer, controller] = [watcher(), new AbortController()];
  const response = await fetch(await streaming(hang), { signal: controller.signal });
  const result = wrap("Release", () => follow(response), { renderer });
  await expect.poll(() => renderer.tree()).toContain("Upload: running");
  controller.abort();
  await expect(result).rejects.toMatchObject({ name: "AbortError" });
  expect(renderer.summaries[0].state).toBe("canceled");
});

test("a remote cancel rejects with its reason", async () => {
  const url = await streaming((t) => t.cancel("superseded"));
  const result = wrap("Release", () => follow(fetch(url)), { mode: "quiet" });
  await expect(result).rejects.toMatchObject({ name: "AbortError", message: "superseded" });
});

test.each([
  ["fails", (t) => t.fail("no quota"), "no quota"],
  [
    "dies with tasks open",
    (_t, _req, res) => wrap("Upload", () => new Promise((end) => res.write("\n", () => end(res.destroy())))),
    "connection was lost",
  ],
])("a follow that nothing awaits fails its task if the other side %s", async (_how, fn, message) => {
  const url = await streaming(fn);
  await expect(wrap("Release", () => void follow(fetch(url)), { mode: "quiet" })).rejects.toThrow(message);
  await wrap("Release", () => void follow(fetch(url)).catch(() => {}), { mode: "quiet" });
});

test("a value does not count while a remote task has not been seen to end", async () => {
  const lines = (await (await fetch(await streaming(() => 1))).text()).replace(/.*"finish".*/, "");
  await expect(wrap("Release", () => follow(recorded(lines)), { mode: "quiet" })).rejects.toThrow("was lost");
});

test("a detached task on the server may outlive its stream", async () => {
  const done = gate();
  const url = await streaming(() => void wrap("Later", () => done, { detached: true, mode: "quiet" }));
  await expect(wrap("Release", () => follow(fetch(url)), { mode: "quiet" })).resolves.toBeUndefined();
  done.open();
});

test("a server can pass on a task that it follows", async () => {
  const far = await streaming(() => wrap("Upload", () => 7));
  const near = await streaming(() => follow(fetch(far)));
  const renderer = watcher();
  expect(await wrap("Release", () => follow(fetch(near)), { renderer })).toBe(7);
  expect(renderer.tree()).toMatch(/^ {6}Upload: succeeded$/m);
});

test("remote text cannot steer the terminal", async () => {
  const { stream, text } = sink();
  const url = await streaming((t) => t.log("\x1b[2Jhello"));
  await wrap("Release", () => follow(fetch(url)), { stream });
  expect(text()).toContain("Release › Deploy: hello");
});

test("CRLF, unknown records and other lines are passed over", async () => {
  const body =
    '{"tasklight":1,"type":"new"}\r\n{oops\r\nnull\r\n{"tasklight":1,"type":"result","ok":true,"value":5}\r\n';
  expect(await follow(recorded(body))).toBe(5);
});

test("a stream that ends with no result is a lost connection", async () => {
  await expect(follow(recorded('{"tasklight":1,"type":"res'))).rejects.toThrow("connection was lost");
});

test("a newer format is refused", async () => {
  await expect(follow(recorded("", "2"))).rejects.toThrow(/format 2.*Upgrade/);
});

test("a request that fails rejects with its own error", async () => {
  const error = new TypeError("fetch failed");
  await expect(follow(Promise.reject(error))).rejects.toBe(error);
});

test("anything but an unread response is a TypeError", async () => {
  const used = recorded("");
  await used.text();
  expect(() => follow("/deploy")).toThrow(/Invalid response: expected a fetch Response/);
  expect(() => follow(used)).toThrow(/read already/);
  await expect(follow(Promise.resolve(null))).rejects.toThrow(TypeError);
});
