import type { Writable } from "node:stream";
import type { Plugin, TaskEvent } from "tasklight";
import { EventThinner, eventLines, maskEventLine, showsLog } from "tasklight/adapter";
import type { NodeResponse } from "../request/node.js";
import type { Framing } from "./format.js";
import { redact } from "./redact.js";

/** The backlog at which logs and progress are thinned. */
const THIN_AT = 4 * 2 ** 20;
/** Outcomes are never thinned, so only this bounds them. */
const GIVE_UP_AT = 64 * 2 ** 20;

/** Sends one task's events, and those of the tasks below it, no faster than the client that asked for it reads. */
export interface TaskStream extends Plugin {
  /** While this is set, events are left out. */
  isMuted: boolean;
  /** Ends the response with its last record. */
  end(line: string): void;
}

/** `body` is the response itself, or a stream that a framework pipes into it. */
export function openTaskStream(
  res: NodeResponse,
  body: Writable,
  framing: Framing,
  keepAliveMs = 15_000,
): TaskStream {
  const lines = eventLines((line) => write(framing.frame(line)));
  const thinner = new EventThinner(send, "the connection is too slow");
  const runningServices = new Set<number>();
  /** Set while the body is full. One string costs far less than as many buffered writes. */
  let queued: string | undefined;
  let isThinning = false;
  /** An HTTP/2 response has no `destroyed`. */
  let isClosed = false;

  const isOpen = (): boolean => !isClosed && !body.destroyed && !body.writableEnded;
  /** Characters that the operating system has not yet taken. */
  const backlog = (): number => (queued?.length ?? 0) + body.writableLength;

  function handle(event: TaskEvent): void {
    if (stream.isMuted || !isOpen()) return;
    if (backlog() > GIVE_UP_AT)
      return void res.destroy(new Error("The client fell too far behind the task's events"));
    isThinning ||= backlog() > THIN_AT;
    if (event.type === "finish") {
      // Only lines that may explain a failure are worth adding to the backlog. A service's do if its parent fails.
      const mayExplain = runningServices.delete(event.id) || showsLog(event);
      thinner.release(event.id, mayExplain ? "all" : "results");
    } else if (event.type === "queue" || event.type === "start" || event.type === "retry") {
      if (event.type === "start" && event.service) runningServices.add(event.id);
      // These are never held, so what came before them must go first: the end of a wait, or an attempt's lines.
      thinner.release(event.id);
    } else if (isThinning) return void thinner.hold(event);
    send(event);
  }

  function send(event: TaskEvent): void {
    const safe = redact(event);
    if (safe) lines.handle(safe);
  }

  function write(text: string): void {
    if (text === "" || !isOpen()) return;
    if (queued !== undefined) queued += text;
    else if (!body.write(text)) queued = "";
  }

  /** Its events are masked again, for the secrets that were registered while they waited. */
  function takeQueued(): string {
    const text = queued ?? "";
    queued = undefined;
    return text.replace(/\{.*/g, maskEventLine);
  }

  function end(line: string): void {
    clearInterval(keepAlive);
    if (isOpen()) body.end(takeQueued() + framing.frame(line));
  }

  // The handler's function may have the response too, and a write after the end would be an uncaught error.
  body.on("error", () => {});
  body.on("close", () => {
    isClosed = true;
  });
  body.on("drain", () => {
    write(takeQueued());
    isThinning = false;
    for (const id of thinner.heldIds()) thinner.release(id);
  });
  write(framing.opening);
  const keepAlive = setInterval(() => backlog() || write(framing.keepAlive), keepAliveMs).unref();
  const stream = { name: "task stream", isMuted: false, handle, end };
  return stream;
}
