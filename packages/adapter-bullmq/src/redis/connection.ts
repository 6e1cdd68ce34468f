import { type ConnectionOptions, type IRedisClient, type Queue, RedisConnection } from "bullmq";
import { type Commands, commandsOf, entriesOf, type StreamEntry } from "./client.js";
import { defineScripts, type ScriptName } from "./scripts.js";

const CHECK_MS = 200;
/** Longer than a read of the stream blocks. It doubles each time, in case the answer is only large or slow. */
const FIRST_SILENCE_MS = 4000;

const TEMPORARY =
  /max retries per request|Stream isn't writeable|closed|timed out|ECONN|LOADING|READONLY|BUSY |CLUSTERDOWN/;

interface Request {
  command(client: Commands): Promise<unknown>;
  resolve(reply: unknown): void;
  reject(error: unknown): void;
}

/** After such an error, trying again will not help. */
export function isBadPassword(error: unknown): boolean {
  return /WRONGPASS|NOAUTH|invalid (username-)?password/.test(String(error));
}

/**
 * A connection of the adapter's own to a queue's keys, which repeats a command until Redis answers it. The queue's
 * connection will not do: a command that waits there for a Redis that is away stands ahead of the QUIT of `queue.close()`.
 */
export class Connection {
  isClosed = false;
  readonly #keys: [events: string, prefix: string];
  readonly #options: ConnectionOptions;
  readonly #onError: (error: unknown) => void;
  readonly #unanswered = new Set<Request>();
  #client: Client | undefined;
  #timer: NodeJS.Timeout | undefined;
  #silentMs = 0;
  #maxSilentMs = FIRST_SILENCE_MS;

  constructor(queue: Queue, options: ConnectionOptions | undefined, onError: (error: unknown) => void) {
    this.#keys = [queue.toKey("events"), queue.toKey("")];
    this.#options = options ?? queue.opts.connection ?? {};
    this.#onError = onError;
  }

  run<T = string>(name: ScriptName, args: string[]): Promise<T> {
    return this.#send((client) => client.runCommand(name, [...this.#keys, ...args]));
  }

  /** The entries after `cursor`, waiting `blockMs` for one. If the entry `cursor` is gone, others after it may be. */
  readEvents(cursor: string, blockMs?: number): Promise<[entries: StreamEntry[], hasCursor: 0 | 1]> {
    return this.#send((client) =>
      Promise.all([
        client.xread([{ key: this.#keys[0], id: cursor }], { BLOCK: blockMs }).then(entriesOf),
        client.runCommand("tasklightHasEvent", [...this.#keys, cursor]),
      ]),
    );
  }

  /** Does not wait for Redis, which may never answer. */
  close(): void {
    this.isClosed = true;
    this.#rejectAll(new Error("Connection is closed"));
  }

  /** Connects if need be. `command` may be called more than once, so it must be safe to repeat. */
  #send<T>(command: Request["command"]): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.isClosed) throw new Error("Connection is closed");
      void this.#attempt({ command, resolve, reject }, this.#client ?? this.#connect());
    });
  }

  async #attempt(request: Request, client: Client): Promise<void> {
    this.#unanswered.add(request);
    try {
      const ready = await client.ready;
      if (client !== this.#client) return;
      const reply = await request.command(ready);
      if (client !== this.#client) return;
      this.#silentMs = 0;
      this.#maxSilentMs = FIRST_SILENCE_MS;
      request.resolve(reply);
    } catch (error) {
      this.#report(error, client);
      client.isBroken ||= client.instance.status !== "ready" || TEMPORARY.test(String(error));
      if (client !== this.#client || client.isBroken) return;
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
    const client = openClient(this.#options, (error) => this.#report(error, client));
    this.#client = client;
    this.#silentMs = 0;
    this.#timer = setInterval(() => this.#replaceIfLost(client), CHECK_MS).unref();
    return client;
  }

  /** A connection that the network has dropped without a word gives no error, so silence is the only sign. */
  #replaceIfLost({ isBroken }: Client): void {
    if (this.#unanswered.size === 0) return;
    this.#silentMs += CHECK_MS;
    if (this.#silentMs >= this.#maxSilentMs) this.#maxSilentMs *= 2;
    else if (!isBroken) return;
    this.#disconnect();
    const client = this.#connect();
    for (const request of this.#unanswered) void this.#attempt(request, client);
  }

  #disconnect(): void {
    clearInterval(this.#timer);
    const client = this.#client;
    this.#client = undefined;
    client?.instance.disconnect();
  }

  #rejectAll(error: unknown): void {
    this.#disconnect();
    for (const request of this.#unanswered) request.reject(error);
    this.#unanswered.clear();
  }
}

interface Client {
  /** It can be disconnected before it has connected. */
  instance: IRedisClient;
  ready: Promise<Commands>;
  isBroken: boolean;
}

/** Lets BullMQ make the client, since it knows each kind of options and each library. */
function openClient(options: ConnectionOptions, onError: (error: unknown) => void): Client {
  const { duplicate } = options as { duplicate?: () => unknown };
  const own = typeof duplicate === "function" ? duplicate.call(options) : options;
  // As a blocking connection, BullMQ would refuse an ordinary ioredis client for its `maxRetriesPerRequest`.
  // Early releases of BullMQ 5 take these two settings as the third and fourth arguments.
  const settings = [{ blocking: false, skipVersionCheck: true }, false, true];
  const connection = Reflect.construct(RedisConnection, [own, ...settings]).on("error", onError);
  // `_client` is protected, but `client` and, in early releases, `close()` wait for a Redis that may not be there.
  const client = {
    instance: connection._client,
    ready: connection.client.then(defineScripts).then(commandsOf),
    isBroken: false,
  };
  client.ready.catch(() => {
    client.isBroken = true;
  });
  return client;
}
