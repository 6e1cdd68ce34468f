import { shared } from "../../base/shared.js";
import { steady } from "../../base/time.js";
import type { Renderer, TaskEvent } from "../../events/types.js";
import type { OutputStream } from "../../types/options.js";
import type { TreeLook } from "../style/look.js";
import type { Region } from "../terminal/live-area.js";
import type { Screen } from "../terminal/screen.js";
import { screenFor } from "../terminal/terminal.js";
import { Board } from "./board.js";
import { liveRows } from "./layout.js";

const trees = shared("trees", () => new WeakMap<OutputStream, Tree>());

/** Renderers on one stream share a tree, so that a child with a look of its own still sits under its parent. */
export function treeRenderer(stream: OutputStream, look: TreeLook): Renderer {
  const tree = trees().get(stream) ?? new Tree(stream, look);
  trees().set(stream, tree);
  return {
    handle: (event) => tree.handle(event, look),
    flush: () => tree.flush(),
  };
}

class Tree implements Region {
  readonly stream: OutputStream;
  readonly screen: Screen;
  readonly #board: Board;
  #look: TreeLook;
  #shown = false;

  constructor(stream: OutputStream, look: TreeLook) {
    this.stream = stream;
    this.screen = screenFor(stream);
    this.#look = look;
    this.#board = new Board(stream, (lines, time) => this.#print(lines, time));
  }

  get interval(): number {
    return this.#look.interval;
  }

  handle(event: TaskEvent, look: TreeLook): void {
    this.#board.apply(event, look);
    const { type } = event;
    if (type !== "progress" && type !== "log") this.#syncPresence(look);
    const isMilestone = type === "start" || type === "stage" || type === "update" || type === "warn";
    if (type !== "queue" && type !== "finish") this.screen.refresh(event.time, isMilestone);
  }

  flush(): void {
    this.#board.tasks.topResults.flush();
    this.screen.flush();
  }

  rows(width: number, height: number): string[] {
    return liveRows(this.#board.top, width, height, steady(), this.#look);
  }

  /** The first top-level task's progress: its own, its stages', or its jobs'. */
  fraction(): number | undefined {
    const [root] = this.#board.top.running ?? [];
    if (!root) return undefined;
    const jobs = root.isGroup && !root.expectsMore ? root.jobs : undefined;
    const own = jobs ? jobs.ended / jobs.total : root.progress?.fraction;
    const { current, total } = root.stage ?? {};
    return current && total ? Math.min(1, Math.max(0, (current - 1 + (own ?? 0)) / total)) : own;
  }

  #print(lines: string[], time: number): void {
    // The last root's region goes in the same frame that brings its result.
    if (this.#board.isEmpty) this.#syncPresence(this.#look);
    this.screen.print(this.stream, `${lines.join("\n")}\n`, time, true);
  }

  #syncPresence(look: TreeLook): void {
    const live = !this.#board.isEmpty;
    if (live && (!this.#shown || look.interval < this.#look.interval)) {
      this.#look = look;
      this.screen.show(this);
    } else if (!live && this.#shown) this.screen.hide(this);
    this.#shown = live;
  }
}
