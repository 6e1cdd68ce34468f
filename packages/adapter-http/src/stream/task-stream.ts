import type { Writable } from "node:stream";
import type { Plugin, Renderer, Task, TaskEvent } from "tasklight";
import { attach, EventThinner, eventLines, showsLog } from "tasklight/adapter";
import type { Exchange } from "../request/exchange.js";
import type { NodeResponse } from "../request/node.js";
import { BodyWriter } from "./body-writer.js";
import { encodeFailure, encodeValue, type Framing } from "./format.js";
import { redact } from "./redact.js";

const DEFAULT_KEEP_ALIVE_MS = 15_000;
/** The backlog at which logs and progress are thinned. */
const THIN_AT = 4 * 2 ** 20;
/** Outcomes are never thinned, so only this bounds them. */
const GIVE_UP_AT = 64 * 2 ** 20;

/** Sends one task's events, and those of the tasks below it, to the client that asked for it. */
export class TaskStream implements Plugin {
  readonly name = "task stream";
  readonly #res: NodeResponse;
  readonly #framing: Framing;
  readonly #writer: BodyWriter;
  readonly #lines: Renderer;
  readonly #thinner = new EventThinner((event) => this.#send(event), "the connection is too slow");
  /** The ids of the services that are running. */
  readonly #services = new Set<number>();
  readonly #keepAlive: NodeJS.Timeout;
  #opening: string;
  #valueLine = encodeValue(undefined);
  #isThinning = false;
  #isMuted = false;

  /** `body` is the response itself, or a stream that a framework pipes into it. */
  constructor(res: NodeResponse, body: Writable, framing: Framing, keepAliveMs = DEFAULT_KEEP_ALIVE_MS) {
    this.#res = res;
    this.#framing = framing;
    this.#opening = framing.opening;
    this.#writer = new BodyWriter(body, () => {
      this.#isThinning = false;
      for (const id of this.#thinner.heldIds()) this.#thinner.release(id);
    });
    this.#lines = eventLines((line) => this.#writer.write(this.#frame(line)));
    this.#keepAlive = setInterval(() => {
      if (this.#writer.backlog === 0) this.#writer.write(framing.keepAlive);
    }, keepAliveMs).unref();
  }

  handle(event: TaskEvent): void {
    if (this.#isMuted || !this.#writer.isOpen) return;
    const { backlog } = this.#writer;
    if (backlog > GIVE_UP_AT) {
      this.#res.destroy(new Error("The client fell too far behind the task's events"));
      return;
    }
    this.#isThinning ||= backlog > THIN_AT;
    switch (event.type) {
      case "finish": {
        // Only lines that may explain a failure are worth adding to the backlog. A service's do if its parent fails.
        const mayExplain = this.#services.delete(event.id) || showsLog(event);
        this.#thinner.release(event.id, mayExplain ? "all" : "results");
        break;
      }
      case "queue":
      case "start":
      case "retry":
        if (event.type === "start" && event.service) this.#services.add(event.id);
        // These are never held, so what came before them must go first: the end of a wait, or an attempt's lines.
        this.#thinner.release(event.id);
        break;
      default:
        if (this.#isThinning) {
          this.#thinner.hold(event);
          return;
        }
    }
    this.#send(event);
  }

  /** The task's body. It encodes the value here, so that one which cannot be sent fails the task. */
  async run(fn: () => unknown, task: Task, exchange: Exchange): Promise<unknown> {
    // The response outlives the task, so the status cannot wait for it to close. A `defer` would hold up a time-out.
    let release: (() => unknown) | undefined;
    const beforeEnd = (): void => {
      if (release && !exchange.ending) this.#recordStatus(task);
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
    this.#writer.end(this.#frame(line));
  }

  #frame(line: string): string {
    const record = `${this.#opening}${this.#framing.frame(line)}`;
    this.#opening = "";
    return record;
  }

  #send(event: TaskEvent): void {
    const safe = redact(event);
    if (safe) this.#lines.handle(safe);
  }

  /** The client has the status already, and on its row of a failed task a 200 would only confuse. */
  #recordStatus(task: Task): void {
    this.#isMuted = true;
    task.fields({ status: this.#res.statusCode });
    this.#isMuted = false;
  }
}
