// BullMQ 5 began by using ioredis directly. Later releases wrap ioredis, node-redis and others in one interface, with
// other arguments for streams, and BullMQ 6 keeps that client in a backend. This file hides the differences.
import type { Socket } from "node:net";
import type { IRedisClient, Queue, Worker } from "bullmq";

/** One event in the queue's stream. */
export interface StreamEntry {
  /** A time and a sequence number, such as `1700000000000-3`. */
  id: string;
  fields: Readonly<Record<string, string | undefined>>;
}

/** Options for `xadd` that remove no entry. */
export const NO_TRIM = { MAXLEN: 2 ** 31 - 1, approximate: true };

/** The client of a `Queue` or a `Worker`, once it has connected. A backend other than Redis has none. */
export function clientOf(queue: Queue | Worker): Promise<IRedisClient> | undefined {
  const holder = queue.getBackend?.() ?? queue;
  return (holder as { client?: Promise<IRedisClient> }).client;
}

/** The commands whose arguments differ, as the later releases take them. */
export type Commands = Pick<IRedisClient, "runCommand" | "xread" | "xadd">;

export function commandsOf(client: IRedisClient): Commands {
  if (typeof client.runCommand === "function") return client;
  const call = (name: string, ...args: unknown[]) => Reflect.get(client, name).apply(client, args);
  return {
    runCommand: call,
    xread: ([stream], { BLOCK } = {}) =>
      call("xread", ...(BLOCK ? ["BLOCK", BLOCK] : []), "STREAMS", stream?.key, stream?.id),
    xadd: (key, id, fields, { MAXLEN } = {}) =>
      call("xadd", key, "MAXLEN", "~", MAXLEN, id, ...Object.entries(fields).flat()),
  };
}

/**
 * Holds the client's commands back, and returns the function that sends them in one write. Redis then runs them with
 * no other client's in between, as a rule. node-redis does that by itself, and ioredis writes each at once.
 */
export function cork(client: IRedisClient): () => void {
  // A Cluster has a client and a socket for each node.
  const nodes = (client as { nodes?(role: "master"): object[] }).nodes?.("master") ?? [client];
  const sockets = nodes.map((node) => (node as { stream?: Partial<Socket> }).stream);
  for (const socket of sockets) socket?.cork?.();
  return () => {
    for (const socket of sockets) socket?.uncork?.();
  };
}

/** The entries in a reply to `xread` for one stream. */
export function entriesOf(
  reply: [key: string, entries: [id: string, list: string[]][]][] | null,
): StreamEntry[] {
  return (reply?.[0]?.[1] ?? []).map(([id, list]) => {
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
