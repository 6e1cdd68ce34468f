import { isReadForCommands } from "../../base/environment.js";
import { lifetime } from "../../base/process/lifetime.js";
import { every, realTimeout, steady } from "../../base/time.js";
import { peek } from "../../base/values.js";
import { HeldText } from "../../events/held-text.js";
import type { OutputStream } from "../../types/options.js";
import { intercept, type WriteListener } from "./intercept.js";
import { type Ending, type LiveArea, openLiveArea, type Region } from "./live-area.js";
import { OpenLine } from "./open-line.js";
import { createOutlet, type Outlet } from "./outlet.js";
import { Position } from "./position.js";
import { Spool } from "./spool.js";
import { hasBuffered, type NodeStream } from "./streams.js";
import { isBorrower, loans } from "./suspension.js";

/** How long our lines wait for the program to finish a line of its own. */
const OPEN_LINE_WAIT_MS = 1000;
/** When lines come too fast to write one by one, how long they are collected for one write. */
const BATCH_MS = 25;
/** In characters. A socket takes this much in one piece, so processes that share one do not mix their lines. */
const BATCH_SIZE = 16_384;
/** How much of the end of a binary write is read: more than a screen holds. */
const SEEN_BYTES = 32_768;

/**
 * The owner of one destination: a queue of permanent lines above the live rows. It decides when to draw.
 * Frames may be dropped; lines never are. It hooks the streams only while it is in use.
 */
export class Screen {
  /** Set once a CI dialect is in use here, whatever the environment says. */
  isReadForCommands = false;
  /** Set once JSON events or a log file go here. Whoever reads those keeps them, so a CI mask must go elsewhere. */
  isRecorded = false;
  /** The screen of the other standard stream, if that leads elsewhere. A reader may still merge the two. */
  neighbour: { screen: Screen; stream: NodeStream; isPipe: boolean } | undefined;
  readonly position: Position;
  readonly outlet: Outlet;
  readonly line = new OpenLine();
  readonly #streams: readonly OutputStream[];
  readonly #users = new Set<object | number>();
  // A change is drawn at once, because the caller may block the event loop next. These cap how often that happens.
  readonly #mayDrawMilestone = allowance(12, 25, true);
  readonly #mayDraw = allowance(4, 80, false);
  readonly #mayWriteLine = allowance(64, 2, true);
  readonly #queue = new HeldText();
  #queueStream: OutputStream;
  #area: LiveArea | undefined;
  #held: Spool | undefined;
  #defuses = false;
  #isActive = false;
  #unhooks: (() => void)[] = [];
  #batchSince: number | undefined;
  #batchTimer: NodeJS.Timeout | undefined;
  #cancelLateFlush: (() => void) | undefined;
  #isExiting = false;

  constructor(streams: readonly OutputStream[]) {
    this.#streams = streams;
    this.#queueStream = streams[0] as OutputStream;
    this.position = new Position(this.#queueStream);
    this.outlet = createOutlet(streams, this.draw);
  }

  /** Keeps track of the program's own writes until `close`. A number is a task's id. */
  open(user: object | number): void {
    this.#users.add(user);
    this.#activate();
  }

  close(user: object | number): void {
    this.#users.delete(user);
  }

  /** Frames come every `interval` milliseconds, or as often as another region wants them. */
  show(region: Region, interval = 80): void {
    this.open(region);
    if (!this.#area) {
      this.#area = openLiveArea(region.stream, this);
      if (this.neighbour?.isPipe && this.neighbour.stream.bytesWritten) this.#writeRows("hide");
    }
    this.#area.add(region, interval);
  }

  /** The rows go with the next frame. */
  hide(region: Region): void {
    this.close(region);
    this.#area?.regions.delete(region);
  }

  /** Queues `count` whole lines. They are written at once unless they come in a flood, or `canWait` for the next frame. */
  print(stream: OutputStream, text: string, time: number, canWait = false, count?: number): void {
    this.#enqueue(stream, this.defused(text), time, canWait, count);
  }

  /** As `print`, for our own commands to a CI system. Its first two characters begin the command, and the rest is defused. */
  command(stream: OutputStream, command: string, time: number): void {
    this.#enqueue(stream, command.slice(0, 2) + this.defused(command.slice(2)), time);
  }

  /** Writes a child process's CI command at once and as it is, on a line of its own. */
  sendCommand(stream: OutputStream, command: string): void {
    this.#writeQueue("erase");
    // While the stream is not hooked, we do not know whether the program has left a line unfinished.
    const isAtLineStart = this.#isActive && !this.#area && !this.line.isOpen;
    this.line.close();
    this.outlet.send(stream, isAtLineStart ? command : `\n${command}`, "command");
    if (!this.#isActive) this.flush();
  }

  /** Text that cannot give a command to whatever reads this destination. */
  defused(text: string): string {
    // The environment is slow to read, so that is done once while the screen is in use, and otherwise only if need be.
    const isRead = this.#isActive ? this.#defuses : /##|::/.test(text) && isReadForCommands();
    return isRead || this.isReadForCommands ? defuseCommands(text) : text;
  }

  /** Writes whole lines before returning, as the console does. */
  printNow(stream: OutputStream, text: string): void {
    const now = Date.now();
    this.print(stream, text, now);
    if (this.#queue.text === "") return;
    this.#writeQueue();
    this.refresh(now, false);
  }

  /** Redraws now, or with the next tick if there have been too many frames. A milestone, such as a task's start, has an
   * allowance of its own, so that progress and log lines cannot use up the frame that shows its title. */
  refresh(time: number, isMilestone: boolean): void {
    const now = steady(time);
    const isAllowed = (isMilestone && this.#mayDrawMilestone(now)) || this.#mayDraw(now);
    if (isAllowed || this.#users.size === 0) this.draw();
  }

  /** Writes everything now, and lets go of the terminal if nothing is live. */
  flush(): void {
    const isIdle = this.#users.size === 0;
    this.#writeQueue(isIdle ? "leave" : "paint");
    if (isIdle) this.#deactivate();
  }

  readonly draw = (): void => {
    if (this.#users.size === 0 || this.#canPrint()) this.flush();
    else {
      this.#writeRows("paint");
      if (this.#queue.text !== "") this.#flushLater();
    }
  };

  /** Clears the live rows when `suspend` or a prompt takes the terminal. */
  lend(): void {
    if (this.#isLent()) this.#writeQueue("lend");
  }

  /** Prints what was held while the terminal was lent, and draws the rows again. */
  reclaim(): void {
    this.#held?.drain((stream, text) => this.#write(stream, text));
    this.#held = undefined;
    this.flush();
  }

  /** Clears the live rows for Ctrl-Z. */
  readonly stepAside = (): void => {
    this.#writeQueue("leave");
    this.line.close();
  };

  /** Called before each write to the other standard stream. Our queue goes first, in case a reader merges the two. */
  before(): void {
    if (this.#queue.text !== "") this.draw();
    if (this.neighbour?.isPipe) this.#writeRows("hide");
  }

  #isLent(): boolean {
    return loans().borrowers > 0 && !this.#isExiting && Boolean(this.#streams[0]?.isTTY);
  }

  /** Whether permanent lines can be written now without splitting a line of the program's. */
  #canPrint(): boolean {
    return !this.line.isOpen || this.#area?.movableLine() !== undefined;
  }

  #enqueue(stream: OutputStream, text: string, time: number, canWait = false, count?: number): void {
    this.position.add(text, count);
    if (this.#isLent() && !isBorrower()) {
      this.#activate();
      this.#held ??= new Spool();
      this.#held.addText(stream, text);
      return;
    }
    if (stream !== this.#queueStream || this.#queue.text.length + text.length > BATCH_SIZE)
      this.#writeQueue();
    this.#queueStream = stream;
    this.#queue.add(text);
    if (this.#isExiting || !this.#isActive || this.#isLent()) this.flush();
    else if (this.#area) {
      if (!canWait) this.refresh(time, false);
    } else this.#drawOrBatch(steady(time));
  }

  /** The next write of the queue cancels this. */
  #flushLater(): void {
    this.#cancelLateFlush ??= every(OPEN_LINE_WAIT_MS, () => this.flush());
  }

  #writeQueue(ending?: Ending): void {
    const text = this.#queue.take() + this.outlet.takeLossNotice(this.#isExiting);
    this.#batchSince = undefined;
    this.#cancelLateFlush?.();
    this.#cancelLateFlush = undefined;
    if (text !== "") this.neighbour?.screen.before();
    this.#write(this.#queueStream, text, ending);
    // The process is exiting and no exit hook of ours is still to come, so this is the last chance to empty the backlog.
    if (!this.#isActive && (this.#isExiting || peek(process, "_exiting"))) this.outlet.finish();
  }

  #writeRows(ending: Ending): void {
    this.#write(this.#queueStream, "", ending);
  }

  #write(stream: OutputStream, text: string, ending?: Ending): void {
    const mustStayClear = ending === "paint" && (this.#isExiting || this.#isLent());
    if (this.#area) this.#area.frame(stream, text, mustStayClear ? undefined : ending);
    else if (text !== "") this.outlet.send(stream, this.line.end() + text, "lines");
  }

  /** Writes a line at once, unless lines are coming too fast. Then they go in batches until they slow down. */
  #drawOrBatch(now: number): void {
    if (this.#mayWriteLine(now) || now - (this.#batchSince ?? now) >= BATCH_MS) {
      this.draw();
      return;
    }
    this.#batchSince ??= now;
    this.#batchTimer ??= realTimeout(() => {
      this.#batchTimer = undefined;
      if (this.#queue.text !== "") this.draw();
    }, BATCH_MS).unref();
  }

  readonly #onWrite: WriteListener = {
    before: () => {
      if (this.#canPrint()) this.#writeQueue();
      this.#writeRows("erase");
    },
    divert: (stream, args) => this.outlet.divert(stream, args),
    after: (chunk) => {
      const text = textOf(chunk);
      this.line.see(text);
      this.position.add(text);
      if (this.#queue.text !== "") this.draw();
      else if (this.#area) this.refresh(Date.now(), false);
    },
  };

  readonly #onExit = (): void => {
    this.#isExiting = true;
    // Added now, it runs after all other hooks: a stuck reader must not keep them from stopping child processes.
    lifetime().onExit(this.#afterExit);
    this.#writeQueue("leave");
    this.reclaim();
  };

  readonly #afterExit = (): void => {
    this.outlet.finish();
    this.#unhook();
  };

  #activate(): void {
    if (this.#isActive || this.#isExiting) return;
    this.#isActive = true;
    this.#defuses = isReadForCommands();
    this.#unhooks = this.#streams.map((stream) => intercept(stream, this.#onWrite));
    if (this.neighbour) this.#unhooks.push(intercept(this.neighbour.stream, this));
    loans().screens.add(this);
    lifetime().onExit(this.#onExit);
  }

  #deactivate(): void {
    this.#area?.close();
    this.#area = undefined;
    const isBuffered = this.#streams.some(hasBuffered);
    if (this.outlet.isBehind() || isBuffered) this.#activate();
    else if (this.#isActive) lifetime().succession.whenOver(this.#unhookIfIdle);
    if (isBuffered && !this.#held && !this.#isExiting) this.#flushLater();
  }

  readonly #unhookIfIdle = (): void => {
    const isWaiting = this.#held || this.#queue.text !== "" || this.outlet.isBehind();
    if (this.#users.size === 0 && !isWaiting && !this.#isExiting) this.#unhook();
  };

  #unhook(): void {
    if (!this.#isActive) return;
    this.#isActive = false;
    for (const unhook of this.#unhooks) unhook();
    this.line.close();
    loans().screens.delete(this);
    lifetime().offExit(this.#onExit);
  }
}

function textOf(chunk: unknown): string {
  if (chunk instanceof Uint8Array) return Buffer.from(chunk.subarray(-SEEN_BYTES)).toString();
  return typeof chunk === "string" ? chunk : "";
}

/**
 * Keeps text from giving a CI system a command. GitHub obeys `##[command]` anywhere in a line and `::command::`
 * after leading spaces; Azure obeys `##vso[…]` and `##[…]`, and TeamCity `##teamcity[…]`.
 */
export function defuseCommands(text: string): string {
  return text.replace(/##(?=(?:vso|teamcity)?\[)/gi, "## ").replace(/^([^\S\n]*):(?=:)/gm, "$1: ");
}

/**
 * Gives a function that allows a burst of actions, then one each `periodMs`. With `needsPause` a refusal uses up what
 * was saved, so calls that keep coming get nothing until they pause for a period.
 */
function allowance(burst: number, periodMs: number, needsPause: boolean): (now: number) => boolean {
  let left = burst;
  let askedAt = 0;
  return (now) => {
    if (now > askedAt) left = Math.min(burst, left + (now - askedAt) / periodMs);
    askedAt = now;
    const isAllowed = left >= 1;
    if (isAllowed) left--;
    else if (needsPause) left = 0;
    return isAllowed;
  };
}
