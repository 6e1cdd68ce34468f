import { execSync } from "node:child_process";
import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import { expect, onTestFinished, test, vi } from "vitest";
import { piped } from "../../../../test-support/processes.ts";
import { service } from "../../src/index.ts";
import { never, program, recorded, rejection, throws, untilAborted } from "../support.ts";

async function listen(handler, port = 0, host = "127.0.0.1") {
  const server = http.createServer(handler).listen(port, host);
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, "listening");
  return server;
}

async function unusedPort() {
  const server = await listen();
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

const hasIpv6 = await new Promise((resolve) => {
  const server = http.createServer().on("error", () => resolve(false));
  server.listen(0, "::1", () => server.close(() => resolve(true)));
});

const answer = (status) => (_request, response) => response.writeHead(status, { location: "/gone" }).end();

function serve(body, options) {
  const { wrap, seen } = recorded();
  return Object.assign(
    wrap("user", async () => void (await service("API", body, options))),
    { seen },
  );
}

test.for(["127.0.0.1", "::1"])(
  "a port, and any name of localhost in a URL, find a server on %s",
  async (host, { skip }) => {
    if (host === "::1" && !hasIpv6) skip("this machine has no IPv6 loopback");
    for (const addressOf of [
      Number,
      (port) => `http://localhost:${port}/`,
      (port) => `http://app.localhost:${port}/`,
    ]) {
      const port = await unusedPort();
      const done = serve(() => listen(answer(200), port, host).then(never), { ready: addressOf(port) });
      await done;
      expect(done.seen.events.find(({ ready }) => ready).ready).toContain(port);
    }
  },
);

test("a URL is ready at a status from 200 to 403, and a request that hangs does not stop the polling", async () => {
  const port = await unusedPort();
  const handler = vi.fn(answer(302));
  for (const early of [answer(503), never, answer(404)]) handler.mockImplementationOnce(early);
  await serve(() => listen(handler, port).then(never), { ready: new URL(`http://127.0.0.1:${port}/health`) });
  expect(handler.mock.calls.map(([{ url }]) => url)).toEqual(Array(4).fill("/health"));
});

test("a URL's request accepts HTML and names its host, and on loopback takes a self-signed certificate", async () => {
  const port = await unusedPort();
  const key = "-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout -";
  const pem = execSync(`openssl req -x509 -subj /CN=other ${key}`, { stdio: "pipe" });
  const handler = vi.fn(answer(200));
  const server = https.createServer({ key: pem, cert: pem }, handler);
  onTestFinished(() => void server.close());
  await serve(() => server.listen(port, "127.0.0.1") && never(), {
    ready: `https://app.localhost:${port}/login`,
  });
  expect(handler.mock.calls[0][0].headers).toMatchObject({
    accept: "text/html, */*",
    host: `app.localhost:${port}`,
  });
});

test.each([
  [Number, answer(200)],
  [(port) => `http://me:hunter2@127.0.0.1:${port}/?key=hunter2`, answer(200)],
  [(port) => `http://localhost:${port}`, answer(500)],
  [(port) => `http://localhost:${port}`, never],
  [(port) => `https://localhost:${port}`, answer(200)],
])(
  "an address that accepts a connection already is refused, and the function is not called (%#)",
  async (addressOf, handler) => {
    const { port } = (await listen(handler)).address();
    const body = vi.fn();
    const { message } = await rejection(serve(body, { ready: addressOf(port), retry: 1 }));
    expect(message).toMatch(new RegExp(`already answers on .*${port}`));
    expect(message).not.toContain("hunter2");
    expect(body).not.toHaveBeenCalled();
  },
);

test("a cancel during that check leaves the function uncalled", async () => {
  const controller = new AbortController();
  const body = vi.fn();
  const failure = rejection(serve(body, { ready: await unusedPort(), signal: controller.signal }));
  controller.abort("stop");
  expect(await failure).toBe("stop");
  expect(body).not.toHaveBeenCalled();
});

test("the error says what the last check got", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => vi.useRealTimers());
  const port = await unusedPort();
  const refused = new Error("fetch failed", { cause: new Error("self-signed certificate") });
  for (const [ready, expected, start] of [
    [throws(refused), "fetch failed, caused by: self-signed certificate"],
    [() => false, "got: false"],
    [`http://localhost:${port}`, "status 503", () => listen(answer(503), port).then(never)],
    [await unusedPort(), "ECONNREFUSED"],
  ]) {
    const timers = vi.spyOn(globalThis, "setTimeout");
    const failure = rejection(serve(start ?? ((t) => untilAborted(t.signal)), { ready, timeout: 5000 }));
    // The next check is planned once one has answered. The first may come before the server listens.
    for (const count of [1, 2]) {
      while (timers.mock.calls.filter(([, ms]) => ms === 100).length < count) await new Promise(setImmediate);
      vi.advanceTimersByTime(count === 1 ? 100 : 5000);
    }
    timers.mockRestore();
    expect((await failure).message).toContain(expected);
  }
});

test.each([0, 70_000, 1.5, "localhost:3000", "ftp://localhost", "3000"])("ready: %j is refused", (ready) => {
  expect(() => service("API", never, { ready })).toThrow(/Invalid ready/);
});

test("a pattern sees the line as it was logged, and only what is shown is masked", async () => {
  const { stdout, stderr } = await piped(
    program(`secret("postgres");
      const db = await service("DB", (t) => { t.log("postgres is up at postgres://db"); return forever(t); }, { ready: /postgres is up at (.*)/, mode: "json" });
      console.log(db.match[1]);
      await db.stop();`),
  );
  expect(stdout).toBe("postgres://db\n");
  expect(stderr).toContain('"ready":"*** is up at ***://db"');
  expect(stderr).not.toContain("postgres");
});
