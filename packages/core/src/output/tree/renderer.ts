import { steady } from "../../base/time.js";
import type { Renderer } from "../../events/types.js";
import type { OutputStream } from "../../types/options.js";
import type { TreeLook } from "../style/look.js";
import type { Region } from "../terminal/live-area.js";
import { perStream, screenFor } from "../terminal/terminal.js";
import { Board } from "./board.js";
import { liveRows } from "./layout.js";
import type { Row } from "./row.js";

/** Renderers on one stream share a tree, so that a child with a look of its own still sits under its parent. */
const treeOn = perStream("trees", (stream): { board: Board; region?: Region } => ({
  board: new Board(stream),
}));

export function treeRenderer(stream: OutputStream, look: TreeLook): Renderer {
  const screen = screenFor(stream);
  const tree = treeOn(stream);
  const { board } = tree;
  const region: Region = {
    stream,
    rows: (width, height) => liveRows(board.top, height, { width, now: steady(), spinners: 0 }, look),
    fraction: () => overallFraction(board.top.running?.values().next().value),
  };
  return {
    handle(event) {
      const { type, time } = event;
      if (type === "queue" || type === "start") {
        if (board.isEmpty) tree.region = region;
        screen.show(tree.region as Region, look.interval);
      }
      board.apply(event, look);
      if (type === "finish" && board.isEmpty && tree.region) screen.hide(tree.region);
      const isMilestone = type === "start" || type === "stage" || type === "update" || type === "warn";
      if (type !== "queue" && type !== "finish") screen.refresh(time, isMilestone);
    },
    flush() {
      board.tasks.topResults.flush();
      screen.flush();
    },
  };
}

/** The first top-level task's progress: its own, its stages', or its jobs'. */
function overallFraction(root: Row | undefined): number | undefined {
  if (!root) return undefined;
  const jobs = root.isGroup && !root.expectsMore ? root.jobs : undefined;
  const own = jobs ? jobs.ended / jobs.total : root.progress?.fraction;
  const { current, total } = root.stage ?? {};
  return current && total ? Math.min(1, Math.max(0, (current - 1 + (own ?? 0)) / total)) : own;
}
