import type { TaskEvent } from "../../events/types.js";
import { runKey, type ScannedEvent, type Stage } from "./runs.js";

/** One direction must lead by this many steps, so that a few lines that a log swapped do not decide it. */
const DECISIVE_LEAD = 8;
/** A recording that has shown no direction after this many events is read as it comes. */
const MAX_UNDECIDED = 100_000;
const MAX_REVERSED = 1_000_000;

const PHASES: Partial<Record<TaskEvent["type"], number>> = { queue: 0, start: 1, finish: 3 };
const RUNNING_PHASE = 2;

/**
 * Puts a recording that has its newest line first, as `journalctl -r` gives it, in order. Each two events of one
 * task are a step forward or back, and events are held until one direction has a clear lead.
 */
export function inOrder(onEvent: (scanned: ScannedEvent) => void): Stage {
  const lastOfTask = new Map<string, TaskEvent>();
  const held: ScannedEvent[] = [];
  /** Steps forward, less steps back. */
  let lead = 0;
  let count = 0;
  let isDecided = false;
  let isPassingOn: boolean | undefined;

  function add(scanned: ScannedEvent): void {
    // A recording that begins with a start is passed on at once, since it may be a live stream.
    isPassingOn ??= phaseOf(scanned.event) < RUNNING_PHASE;
    if (!isDecided) noteStep(runKey(scanned), scanned.event);
    if (isPassingOn) onEvent(scanned);
    else if (held.push(scanned) > MAX_REVERSED) refuse();
  }

  function noteStep(run: string, event: TaskEvent): void {
    const last = lastOfTask.get(`${run}:${event.id}`);
    lastOfTask.set(`${run}:${event.id}`, event);
    if (last) lead += stepBetween(last, event);
    // A parent finishes after its children.
    if (event.type === "finish" && lastOfTask.get(`${run}:${event.parentId}`)?.type === "finish") lead--;
    isDecided = Math.abs(lead) >= DECISIVE_LEAD || ++count >= MAX_UNDECIDED;
    if (isDecided && (isPassingOn || lead >= 0)) release();
  }

  function release(): undefined {
    if (lead < 0 && isPassingOn) refuse();
    isPassingOn = true;
    if (lead < 0) held.reverse();
    for (const scanned of held.splice(0)) onEvent(scanned);
  }

  function refuse(): never {
    held.length = 0;
    throw new Error("The recording has its newest line first. Reverse it, for example with tac.");
  }

  return { add, end: release };
}

/** 1 for forward, -1 for back, and 0 if the two events do not show it. */
function stepBetween(first: TaskEvent, second: TaskEvent): number {
  const byPhase = Math.sign(phaseOf(second) - phaseOf(first));
  const byTime = Math.sign(second.time - first.time);
  // They disagree if the clock stepped, or if another run uses the same id.
  return Math.sign(byPhase + byTime);
}

function phaseOf({ type }: TaskEvent): number {
  return PHASES[type] ?? RUNNING_PHASE;
}
