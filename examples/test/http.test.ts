import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { example, inPty, piped, tempFolder } from "../../test-support/processes.ts";

const isWindows = process.platform === "win32";

async function listening(name) {
  const server = piped(example(name), { env: { PORT: "0" } });
  await expect.poll(server.stdout).toContain("Try:");
  return { server, url: /http:\/\/127\.0\.0\.1:\d+/.exec(server.stdout())[0] };
}

test("express-server derives keys, and logs routes but not paths or health checks", async () => {
  const { server, url } = await listening("express-server");
  const post = (body) =>
    fetch(`${url}/keys`, { method: "POST", body, headers: { "content-type": "application/json" } });
  expect((await fetch(`${url}/health`)).status).toBe(200);
  expect((await (await fetch(`${url}/keys/lovelace`)).json()).key).toMatch(/^[0-9a-f]{16}$/);
  expect((await (await post('{"names":["a","b"]}')).json()).keys).toHaveLength(2);
  await post("{}");

  await expect.poll(server.stderr).toMatch(/POST \/keys: done.*status=400/);
  expect(server.stderr()).toMatch(/GET \/keys\/:name: done.*status=200/);
  expect(server.stderr()).toContain("POST /keys › Derive a batch › Key 2: done");
  expect(server.stderr()).not.toMatch(/lovelace|health/);
});

test("fastify-server gives back what it stored", async () => {
  const { server, url } = await listening("fastify-server");
  const body = "tasklight ".repeat(100_000);
  const { id } = await (await fetch(`${url}/blobs`, { method: "POST", body })).json();
  expect(await (await fetch(`${url}/blobs/${id}`)).text()).toBe(body);

  await expect.poll(server.stderr).toMatch(/GET \/blobs\/:id: done.*status=200/);
  expect(server.stderr()).toMatch(/POST \/blobs: done.*stored=.*status=201/);
});

test.skipIf(isWindows).each(["express-server", "fastify-server"])(
  "%s ends cleanly on SIGTERM",
  async (name) => {
    const { server } = await listening(name);
    server.child.kill("SIGTERM");
    expect(await server).toMatchObject({ code: 0, stderr: "" });
  },
);

test("follow-deploy shows the server's tasks in its own tree", async () => {
  const { code, stderr } = await piped(example("follow-deploy"));
  expect(stderr).toContain("Release › Deploy › ap-south: done");
  expect(stderr).toMatch(/Release: done.*24 pages, signed [0-9a-f]{16}/);
  expect(code).toBe(0);
});

test("follow-deploy tells a remote failure once, and exits with 1", async () => {
  const { code, stderr } = await piped(example("follow-deploy", "us-east"));
  expect(stderr).toContain("Release › Deploy › us-east: failed");
  expect(stderr.match(/table-12\.html is damaged/g)).toHaveLength(1);
  expect(code).toBe(1);
});

test("follow-deploy leaves one tree on a terminal", async () => {
  const terminal = inPty(example("follow-deploy"));
  expect((await terminal.exited).exitCode).toBe(0);
  await terminal.waitFor(/✓ Release.*\n {2}✓ Start the server.*\n {2}✓ Deploy.*\n {4}✓ Build pages/);
});

test.skipIf(isWindows)("interrupting follow-deploy makes the server clean up and go", async () => {
  const folder = tempFolder();
  const client = piped(example("follow-deploy"), { env: { TMPDIR: folder } });
  await expect.poll(client.stderr).toContain("Build pages");
  client.child.kill("SIGINT");
  // The pipes close only when the server, which shares them, has exited too.
  const { signal, stderr } = await client;
  expect(stderr).toContain("Release › Deploy: canceled");
  expect([signal, readdirSync(folder)]).toEqual(["SIGINT", []]);
});
