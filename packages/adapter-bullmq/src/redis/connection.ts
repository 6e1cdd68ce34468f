import { type ConnectionOptions, RedisConnection } from "bullmq";
import type { RedisClient } from "./client.js";
import { defineScripts } from "./scripts.js";

const RECONNECT_MS = 200;
/** Longer than a read of the stream blocks. It doubles each time, in case the answer is only large or slow. */
const FIRST_SILENCE_SECONDS = 4;

const BAD_PASSWORD = /WRONGPASS|NOAUTH|invalid (username-)?password/;
const TEMPORARY =
  /max retries per request|Stream isn't writeable|closed|timed out|ECONN|LOADING|READONLY|BUSY |CLUSTERDOWN/;

interface Request {
  command(client: RedisClient): Promise<unknown>;
  resolve(reply: unknown): void;
  reject(error: unknown): void;
}

interface Client {
  /** It can be disconnected before it has connected. */
  instance: RedisClient;
  ready: Promise<RedisClient>;
}

/** After such an error, trying again will not help. */
export function isBadPassword(error: unknown): boolean {
  return BAD_PASSWORD.test(String(error));
}

/**
 * A connection of the adapter's own, which repeats a command until Redis answers it. The queue's connection will not
 * do: a command that waits there for a Redis that is away stands ahead of the QUIT of `queue.close()`.
 */
export class Connection {
  readonly #options: ConnectionOptions;
  readonly #onError: (error: unknown) => void;
  readonly #unanswered = new Set<Request>();
  #client: Client | undefined;
  #silenceTimer: NodeJS.Timeout | undefined;
  #reconnectTimer: NodeJS.Timeout | undefined;
  #silentSeconds = 0;
  #maxSilentSeconds = FIRST_SILENCE_SECONDS;
  #isClosed = false;

  constructor(options: ConnectionOptions, onError: (error: unknown) => void) {
    this.#options = options;
    this.#onError = onError;
  }

  /** Connects if need be. `command` may be called more than once, so it must be safe to repeat. */
  send<T>(command: (client: RedisClient) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#isClosed) throw new Error("Connection is closed");
      const client = this.#client ?? this.#connect();
      const request = { command, resolve, reject };
      this.#unanswered.add(request);
      void this.#attempt(request, client);
    });
  }

  /** Does not wait for Redis, which may never answer. */
  close(): void {
    this.#isClosed = true;
    this.#rejectAll(new Error("Connection is closed"));
  }

  async #attempt(request: Request, client: Client): Promise<void> {
    let isConnected = false;
    try {
      const ready = await client.ready;
      isConnected = true;
      if (client !== this.#client) return;
      const reply = await request.command(ready);
      if (client !== this.#client) return;
      this.#silentSeconds = 0;
      this.#maxSilentSeconds = FIRST_SILENCE_SECONDS;
      request.resolve(reply);
    } catch (error) {
      this.#report(error, client);
      if (client !== this.#client) return;
      if (!isConnected || client.instance.status !== "ready" || TEMPORARY.test(String(error))) {
        this.#reconnectTimer ??= setTimeout(() => this.#reconnect(), RECONNECT_MS);
        return;
      }
      request.reject(error);
    }
    this.#unanswered.delete(request);
  }

  #report(error: unknown, client: Client): void {
    if (client !== this.#client) return;
    this.#onError(error);
    if (isBadPassword(error)) this.#rejectAll(error);
  }

  #connect(): Client {
    const connection = openRedisConnection(this.#options);
    const client = { instance: connection._client, ready: connection.client.then(defineScripts) };
    connection.on("error", (error) => this.#report(error, client));
    client.ready.catch(() => {});
    this.#client = client;
    this.#silentSeconds = 0;
    this.#silenceTimer = setInterval(() => this.#countSilence(), 1000).unref();
    return client;
  }

  /** A connection that the network has dropped without a word gives no error, so silence is the only sign. */
  #countSilence(): void {
    if (this.#unanswered.size === 0 || ++this.#silentSeconds < this.#maxSilentSeconds) return;
    this.#maxSilentSeconds *= 2;
    this.#reconnect();
  }

  #reconnect(): void {
    this.#disconnect();
    const client = this.#connect();
    for (const request of this.#unanswered) void this.#attempt(request, client);
  }

  #disconnect(): void {
    clearInterval(this.#silenceTimer);
    clearTimeout(this.#reconnectTimer);
    const client = this.#client;
    this.#client = this.#reconnectTimer = undefined;
    client?.instance.disconnect();
  }

  #rejectAll(error: unknown): void {
    this.#disconnect();
    for (const request of this.#unanswered) request.reject(error);
    this.#unanswered.clear();
  }
}

interface OpenedConnection {
  /** Protected, but `client` and, in early releases, `close()` wait for a Redis that may not be there. */
  _client: RedisClient;
  client: Promise<RedisClient>;
  on(event: "error", listener: (error: unknown) => void): void;
}

/** Lets BullMQ make the client, since it knows each kind of options and each library. */
function openRedisConnection(options: ConnectionOptions): OpenedConnection {
  const { duplicate } = options as { duplicate?: () => unknown };
  const own = typeof duplicate === "function" ? duplicate.call(options) : options;
  // As a blocking connection, BullMQ would refuse an ordinary ioredis client for its `maxRetriesPerRequest`.
  // Early releases of BullMQ 5 take these two settings as the third and fourth arguments.
  const settings = [{ blocking: false, skipVersionCheck: true }, false, true];
  return Reflect.construct(RedisConnection, [own, ...settings]);
}
