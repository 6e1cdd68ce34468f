// BullMQ 5 began by using ioredis directly. Later releases wrap ioredis, node-redis and others in one interface, with
// other arguments for streams, and BullMQ 6 keeps that client in a backend. This file hides the differences.
import type { Socket } from "node:net";
import type { IRedisClient, Queue, Worker } from "bullmq";

export type RedisClient = IRedisClient;

/** One event in the queue's stream. */
export interface StreamEntry {
  /** A time and a sequence number, such as `1700000000000-3`. */
  id: string;
  fields: Readonly<Record<string, string | undefined>>;
}

/** A length for `addToStream` that removes no entry. */
export const NO_TRIM = 2 ** 31 - 1;

type PlainIoredis = Record<string, (...args: unknown[]) => Promise<unknown>>;

/** The client of a `Queue` or a `Worker`, once it has connected. A backend other than Redis has none. */
export function clientOf(queue: Queue | Worker): Promise<RedisClient> | undefined {
  const holder = queue.getBackend?.() ?? queue;
  return (holder as { client?: Promise<RedisClient> }).client;
}

function isWrapped(client: RedisClient): boolean {
  return typeof client.runCommand === "function";
}

function callIoredis<T>(client: RedisClient, command: string, ...args: unknown[]): Promise<T> {
  return (client as unknown as PlainIoredis)[command]?.(...args) as Promise<T>;
}

/**
 * Holds the client's commands back, and returns the function that sends them in one write. Redis then runs them with
 * no other client's in between, as a rule. node-redis does that by itself, and ioredis writes each at once.
 */
export function cork(client: RedisClient): () => void {
  // A Cluster has a client and a socket for each node.
  const nodes = (client as { nodes?(role: "master"): object[] }).nodes?.("master") ?? [client];
  const sockets = nodes.map((node) => (node as { stream?: Partial<Socket> }).stream);
  for (const socket of sockets) socket?.cork?.();
  return () => {
    for (const socket of sockets) socket?.uncork?.();
  };
}

/** Runs a script that was registered with `defineCommand`. */
export function runScript<T>(client: RedisClient, name: string, args: string[]): Promise<T> {
  return isWrapped(client) ? client.runCommand(name, args) : callIoredis(client, name, args);
}

/** The entries after the one with the id `after`. With `blockMs`, waits that long for one. */
export async function readStream(
  client: RedisClient,
  key: string,
  after: string,
  blockMs?: number,
): Promise<StreamEntry[]> {
  const streams: [key: string, entries: [id: string, list: string[]][]][] | null = await (isWrapped(client)
    ? client.xread([{ key, id: after }], { BLOCK: blockMs })
    : callIoredis(client, "xread", ...(blockMs ? ["BLOCK", blockMs] : []), "STREAMS", key, after));
  return (streams?.[0]?.[1] ?? []).map(([id, list]) => {
    const fields: Record<string, string | undefined> = {};
    for (let at = 0; at < list.length; at += 2) fields[list[at] as string] = list[at + 1];
    return { id, fields };
  });
}

/** Whether the stream entry `id` comes after the entry `other`. */
export function isAfter(id: string, other: string): boolean {
  const [time = 0, sequence = 0] = id.split("-").map(Number);
  const [otherTime = 0, otherSequence = 0] = other.split("-").map(Number);
  return time === otherTime ? sequence > otherSequence : time > otherTime;
}

/** Adds an entry, and trims the stream to about `maxLength`. */
export function addToStream(
  client: RedisClient,
  key: string,
  fields: Record<string, string | number>,
  maxLength: number,
): Promise<string> {
  return isWrapped(client)
    ? client.xadd(key, "*", fields, { MAXLEN: maxLength, approximate: true })
    : callIoredis(client, "xadd", key, "MAXLEN", "~", maxLength, "*", ...Object.entries(fields).flat());
}
