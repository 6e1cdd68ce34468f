import { builtin } from "../../base/builtin.js";

/** A server that listens on "localhost" may have got either. */
const LOOPBACK = ["127.0.0.1", "::1"];
const DEFAULT_PORTS: Record<string, number> = { "http:": 80, "https:": 443 };
const LOCAL_ADDRESS = /^(127(\.\d+){3}|0\.0\.0\.0|::1?)$/;

/** A port or a URL at which a service answers once it is ready. */
export type Address = number | URL;

/** Leaves out a URL's password and query, which may be secret. */
export function describeAddress(address: Address): string {
  return typeof address === "number" ? `port ${address}` : `${address.origin}${address.pathname}`;
}

/** Resolves if a server is ready at `address`, and otherwise rejects with what it got. */
export function checkAddress(address: Address, signal: AbortSignal): Promise<void> {
  if (typeof address === "number") return checkListening(address, signal);
  return onAnyHost(address, (host) => get(address, host, signal));
}

/** Resolves if anything accepts a connection at `address`, whatever it would answer. */
export function checkListening(address: Address, signal: AbortSignal): Promise<void> {
  const port =
    typeof address === "number" ? address : Number(address.port || DEFAULT_PORTS[address.protocol]);
  return onAnyHost(address, (host) => connect(port, host, signal));
}

async function onAnyHost(address: Address, check: (host: string) => Promise<void>): Promise<void> {
  const isLocalhost = typeof address === "number" || /(^|\.)localhost\.?$/.test(address.hostname);
  const hosts = isLocalhost ? LOOPBACK : [address.hostname.replace(/^\[|\]$/g, "")];
  await Promise.any(hosts.map(check)).catch(({ errors }: AggregateError) => {
    // A bad status or certificate on one address says more than that the other refused the connection.
    throw errors.find(({ syscall }) => syscall !== "connect") ?? errors[0];
  });
}

function connect(port: number, host: string, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const socket = builtin("node:net").connect({ port, host, signal }).on("error", reject);
    socket.on("connect", () => {
      // With nothing listening, Linux can give the client that very port, and so connect it to itself.
      if (socket.localPort === port) reject(new Error(`connect ECONNREFUSED ${host}:${port}`));
      else resolve();
      socket.destroy();
    });
  });
}

/** Not `fetch`, which refuses some ports and keeps its connection open. */
function get(url: URL, host: string, signal: AbortSignal): Promise<void> {
  const client = url.protocol === "https:" ? builtin("node:https") : builtin("node:http");
  const options = {
    hostname: host,
    // A single-page app's dev server gives its routes only to a client that accepts HTML.
    headers: { host: url.host, accept: "text/html, */*" },
    // A local server's certificate is usually self-signed, and nothing can stand between us and it.
    ...(LOCAL_ADDRESS.test(host) && { rejectUnauthorized: false }),
    agent: false,
    signal,
  };
  return new Promise((resolve, reject) => {
    const request = client.get(url, options, ({ statusCode = 0 }) => {
      if (statusCode >= 200 && statusCode <= 403) resolve();
      else reject(new Error(`status ${statusCode}`));
      request.destroy();
    });
    request.on("error", reject);
  });
}
