import { hasFedPipe, isPipe } from "../../base/pipes.js";
import { lifetime } from "../../base/process/lifetime.js";
import { nextTurn } from "../../base/time.js";
import type { OutputStream } from "../../types/options.js";
import { Animation } from "./animation.js";
import { Budget } from "./budget.js";
import { intercept, stopIntercepting, type WriteListener } from "./intercept.js";
import { LinePace } from "./line-pace.js";
import { LiveArea, type Region } from "./live-area.js";
import { Painter } from "./painter.js";
import { Spool } from "./spool.js";
import type { Suspension } from "./suspension.js";
import { drainBacklog, hasBacklog } from "./write.js";

/** How long our lines wait for the program to finish a line of its own, or for its backlog to drain. */
const PATIENCE_MS = 1000;

const paint = (area: LiveArea): string => area.paint();
const leave = (area: LiveArea): string => area.leave();
const giveWay = (area: LiveArea): string => area.giveWay();
const erase = (area: LiveArea): string => area.erase();

/**
 * The owner of one destination: a queue of permanent lines above the live rows. It decides when to draw.
 * Frames may be dropped; lines never are. It hooks the streams only while it is in use.
 */
export class Screen {
  /** The most characters that wait in the queue. */
  batchSize = 65_536;
  readonly #streams: readonly OutputStream[];
  readonly #neighbour: OutputStream | undefined;
  readonly #suspension: Suspension;
  readonly #painter = new Painter();
  readonly #users = new Set<object>();
  // Drawing at once matters because the caller may block next; the budgets keep a flood of calls cheap.
  readonly #milestones = new Budget(12, 25);
  readonly #chatter = new Budget(4, 80);
  #pace: LinePace | undefined;
  /** Lines of this millisecond are part of a flood, and only join the queue. */
  #floodAt: number | undefined;
  #queue = "";
  #latest: unknown;
  #queueStream: OutputStream;
  #held: Spool | undefined;
  #animation: Animation | undefined;
  #active = false;
  #turnPending = false;
  #flushTimer: NodeJS.Timeout | undefined;
  #inBackground = false;
  #exiting = false;

  /** `streams` lead to this destination. `neighbour` leads elsewhere, but a reader may merge the two. */
  constructor(streams: readonly OutputStream[], neighbour: OutputStream | undefined, suspension: Suspension) {
    this.#streams = streams;
    this.#neighbour = neighbour;
    this.#suspension = suspension;
    this.#queueStream = streams[0] as OutputStream;
  }

  /** Whether, as far as we have seen, a heading here would need a blank line before it. */
  get endsInText(): boolean {
    const latest = this.#latest;
    return (
      latest !== undefined && !(typeof latest === "string" && (latest === "\n" || latest.endsWith("\n\n")))
    );
  }

  /** Keeps track of the program's own writes until `close`. */
  open(user: object): void {
    this.#users.add(user);
    this.#activate();
  }

  close(user: object): void {
    this.#users.delete(user);
  }

  show(region: Region): void {
    this.open(region);
    this.#floodAt = undefined;
    this.#painter.area ??= new LiveArea(region.stream, this.#painter.line, hasFedPipe(this.#neighbour));
    this.#painter.area.add(region);
    this.#animation ??= new Animation(region.stream, this);
    this.#animation.setInterval(this.#painter.area.interval);
  }

  /** The rows go with the next frame. */
  hide(region: Region): void {
    this.close(region);
    this.#painter.area?.regions.delete(region);
  }

  /** Queues whole lines. They are written at once unless they come in a flood, or `canWait` for the next frame. */
  print(stream: OutputStream, text: string, now: number, canWait = false): void {
    this.#latest = text;
    if (now === this.#floodAt && this.#fitsQueue(stream, text)) this.#queue += text;
    else this.#route(stream, text, now, canWait);
  }

  /** Writes whole lines before returning, as the console does. */
  printNow(stream: OutputStream, text: string): void {
    const now = Date.now();
    this.print(stream, text, now);
    if (this.#queue === "") return;
    this.#writeQueue();
    this.refresh(now, false);
  }

  /** Redraws now if the budget allows, else with the next tick. A milestone is worth more than chatter. */
  refresh(now: number, milestone: boolean): void {
    if ((milestone ? this.#milestones : this.#chatter).take(now)) this.draw();
  }

  /** Writes everything now, and lets go of the terminal if nothing is live. */
  flush(): void {
    const idle = this.#users.size === 0;
    this.#writeQueue(idle ? leave : this.#canAnimate ? paint : undefined);
    if (idle) this.#deactivate();
  }

  draw(): void {
    if (this.#users.size === 0) this.flush();
    else if (this.#painter.canPrint) this.#writeQueue(this.#canAnimate ? paint : undefined);
    else {
      if (this.#canAnimate) this.#painter.frame(this.#queueStream, "", paint);
      if (this.#queue !== "") this.#flushTimer ??= setTimeout(() => this.flush(), PATIENCE_MS).unref();
    }
  }

  /** Clears the live rows for someone else. */
  lend(): void {
    if (this.#isLent) this.#writeQueue(leave);
  }

  reclaim(): void {
    this.#held?.drain((stream, text) => this.#painter.frame(stream, text));
    this.#held = undefined;
    this.flush();
  }

  stepAside(shellHasPrinted: boolean): void {
    if (shellHasPrinted) this.#painter.frame(this.#queueStream, "", (area) => area.abandon());
    else this.#writeQueue(leave);
    this.#inBackground = true;
    this.#painter.line.close();
  }

  stepBack(): void {
    this.#inBackground = false;
    this.draw();
  }

  get #isLent(): boolean {
    return this.#suspension.isActive && !this.#exiting && Boolean(this.#streams[0]?.isTTY);
  }

  get #canAnimate(): boolean {
    return !this.#exiting && !this.#inBackground && !this.#isLent;
  }

  #fitsQueue(stream: OutputStream, text: string): boolean {
    return stream === this.#queueStream && this.#queue.length + text.length <= this.batchSize;
  }

  #route(stream: OutputStream, text: string, now: number, canWait: boolean): void {
    if (this.#isLent && !this.#suspension.isBorrower()) {
      this.#activate();
      this.#held ??= new Spool();
      this.#held.add(stream, text);
      return;
    }
    if (!this.#fitsQueue(stream, text)) this.#writeQueue();
    this.#queueStream = stream;
    this.#queue += text;
    if (this.#exiting || !this.#active || this.#isLent) this.flush();
    else if (!this.#animation) this.#paceLine(now);
    else if (!canWait) this.refresh(now, false);
  }

  #paceLine(now: number): void {
    this.#pace ??= new LinePace();
    if (this.#pace.isDue(now, this.#queue.length)) {
      this.draw();
      return;
    }
    if (this.#pace.isFlood) this.#floodAt = now;
    this.#drawNextTurn();
  }

  #writeQueue(finish?: (area: LiveArea) => string): void {
    const text = this.#queue;
    this.#queue = "";
    this.#floodAt = undefined;
    if (this.#flushTimer) clearTimeout(this.#flushTimer);
    this.#flushTimer = undefined;
    if (text !== "" || finish) this.#painter.frame(this.#queueStream, text, finish);
    if (this.#exiting) this.#streams.forEach(drainBacklog);
  }

  #drawNextTurn(): void {
    if (this.#turnPending) return;
    this.#turnPending = true;
    nextTurn(() => {
      this.#turnPending = false;
      this.#floodAt = undefined;
      this.draw();
    });
  }

  readonly #onWrite: WriteListener = {
    before: () => {
      if (this.#painter.canPrint) this.#writeQueue();
      this.#painter.frame(this.#queueStream, "", erase);
    },
    after: (chunk) => {
      this.#latest = chunk;
      this.#painter.line.see(chunk);
      if (this.#queue !== "") this.draw();
      else if (this.#animation) this.refresh(Date.now(), false);
    },
  };

  readonly #onNeighbourWrite: WriteListener = {
    hearsAll: true,
    before: () => {
      if (this.#painter.isWriting) return;
      if (this.#queue !== "") this.draw();
      if (this.#painter.area && this.#neighbour && isPipe(this.#neighbour))
        this.#painter.frame(this.#queueStream, "", giveWay);
    },
  };

  readonly #onExit = (): void => {
    this.#exiting = true;
    this.#writeQueue(leave);
    this.reclaim();
  };

  #activate(): void {
    if (this.#active) return;
    this.#active = true;
    for (const stream of this.#streams) intercept(stream, this.#onWrite);
    if (this.#neighbour) intercept(this.#neighbour, this.#onNeighbourWrite);
    this.#suspension.screens.add(this);
    lifetime().onExit(this.#onExit);
  }

  #deactivate(): void {
    this.#animation?.stop();
    this.#animation = undefined;
    this.#painter.area = undefined;
    this.#inBackground = false;
    if (this.#held) return;
    if (!this.#exiting && this.#streams.some(hasBacklog)) {
      this.#activate();
      this.#flushTimer = setTimeout(() => this.flush(), PATIENCE_MS).unref();
      return;
    }
    if (!this.#active) return;
    this.#active = false;
    this.#painter.line.close();
    for (const stream of this.#streams) stopIntercepting(stream, this.#onWrite);
    if (this.#neighbour) stopIntercepting(this.#neighbour, this.#onNeighbourWrite);
    this.#suspension.screens.delete(this);
    lifetime().offExit(this.#onExit);
  }
}
