import type { Writable } from "node:stream";
import type { Plugin, Task, TaskEvent } from "tasklight";
import { attach, EventThinner, eventLines, maskEventLine, showsLog } from "tasklight/adapter";
import type { Exchange } from "../request/exchange.js";
import type { NodeResponse } from "../request/node.js";
import { encodeFailure, encodeValue, type Framing } from "./format.js";
import { redact } from "./redact.js";

/** The backlog at which logs and progress are thinned. */
const THIN_AT = 4 * 2 ** 20;
/** Outcomes are never thinned, so only this bounds them. */
const GIVE_UP_AT = 64 * 2 ** 20;

/** Sends one task's events, and those of the tasks below it, no faster than the client that asked for it reads. */
export class TaskStream implements Plugin {
  readonly name = "task stream";
  readonly #res: NodeResponse;
  readonly #body: Writable;
  readonly #framing: Framing;
  readonly #lines = eventLines((line) => this.#write(this.#framing.frame(line)));
  readonly #thinner = new EventThinner((event) => this.#send(event), "the connection is too slow");
  /** The ids of the services that are running. */
  readonly #services = new Set<number>();
  readonly #keepAlive: NodeJS.Timeout;
  /** Set while the body is full. One string costs far less than as many buffered writes. */
  #queued: string | undefined;
  #valueLine = encodeValue(undefined);
  #isThinning = false;
  #isMuted = false;
  /** An HTTP/2 response has no `destroyed`. */
  #isClosed = false;

  /** `body` is the response itself, or a stream that a framework pipes into it. */
  constructor(res: NodeResponse, body: Writable, framing: Framing, keepAliveMs = 15_000) {
    this.#res = res;
    this.#body = body;
    this.#framing = framing;
    // The handler's function may have the response too, and a write after the end would be an uncaught error.
    body.on("error", () => {});
    body.on("close", () => {
      this.#isClosed = true;
    });
    body.on("drain", () => {
      this.#write(this.#takeQueued());
      this.#isThinning = false;
      for (const id of this.#thinner.heldIds()) this.#thinner.release(id);
    });
    this.#write(framing.opening);
    this.#keepAlive = setInterval(() => this.#backlog || this.#write(framing.keepAlive), keepAliveMs).unref();
  }

  handle(event: TaskEvent): void {
    if (this.#isMuted || !this.#isOpen) return;
    if (this.#backlog > GIVE_UP_AT) {
      this.#res.destroy(new Error("The client fell too far behind the task's events"));
      return;
    }
    this.#isThinning ||= this.#backlog > THIN_AT;
    if (event.type === "finish") {
      // Only lines that may explain a failure are worth adding to the backlog. A service's do if its parent fails.
      const mayExplain = this.#services.delete(event.id) || showsLog(event);
      this.#thinner.release(event.id, mayExplain ? "all" : "results");
    } else if (event.type === "queue" || event.type === "start" || event.type === "retry") {
      if (event.type === "start" && event.service) this.#services.add(event.id);
      // These are never held, so what came before them must go first: the end of a wait, or an attempt's lines.
      this.#thinner.release(event.id);
    } else if (this.#isThinning) {
      this.#thinner.hold(event);
      return;
    }
    this.#send(event);
  }

  /** The task's body. It encodes the value here, so that one which cannot be sent fails the task. */
  async run(fn: () => unknown, task: Task, exchange: Exchange): Promise<unknown> {
    // The response outlives the task, so the status cannot wait for it to close. A `defer` would hold up a time-out.
    let release: (() => unknown) | undefined;
    const beforeEnd = (): void => {
      // The client has the status already, and on its row of a failed task a 200 would only confuse.
      this.#isMuted = true;
      if (release && !exchange.ending) task.fields({ status: this.#res.statusCode });
      this.#isMuted = false;
      release?.();
      release = undefined;
    };
    if (task === exchange.task) release = attach(task, { cancel: beforeEnd });
    try {
      const value = await fn();
      this.#valueLine = encodeValue(value);
      return value;
    } finally {
      beforeEnd();
    }
  }

  /** Ends the response with the value that `run` gave, or with the task's failure. */
  async endWith(settled: Promise<unknown>): Promise<void> {
    const line = await settled.then(() => this.#valueLine, encodeFailure);
    clearInterval(this.#keepAlive);
    if (this.#isOpen) this.#body.end(this.#takeQueued() + this.#framing.frame(line));
  }

  get #isOpen(): boolean {
    return !this.#isClosed && !this.#body.destroyed && !this.#body.writableEnded;
  }

  /** Characters that the operating system has not yet taken. */
  get #backlog(): number {
    return (this.#queued?.length ?? 0) + this.#body.writableLength;
  }

  #send(event: TaskEvent): void {
    const safe = redact(event);
    if (safe) this.#lines.handle(safe);
  }

  #write(text: string): void {
    if (text === "" || !this.#isOpen) return;
    if (this.#queued !== undefined) this.#queued += text;
    else if (!this.#body.write(text)) this.#queued = "";
  }

  /** Its events are masked again, for the secrets that were registered while they waited. */
  #takeQueued(): string {
    const text = this.#queued ?? "";
    this.#queued = undefined;
    return text.replace(/\{.*/g, maskEventLine);
  }
}
