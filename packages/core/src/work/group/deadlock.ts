import { nextMicrotask } from "../../base/time.js";
import type { Slots, Ticket } from "./slots.js";

// A job that holds a slot may await a job that needs one. When that closes a circle, one queued job starts without a slot.

/** Groups in which every slot's holder waits for a job, while others wait for a slot. */
const jammed = new Set<Slots>();
let isCheckPending = false;

export function noteJam(slots: Slots): void {
  if (!slots.isJammed) jammed.delete(slots);
  else {
    jammed.add(slots);
    noteNeed();
  }
}

/** A job has come to wait for another, which may close a circle. */
export function noteNeed(): void {
  if (isCheckPending || jammed.size === 0) return;
  isCheckPending = true;
  nextMicrotask(() => {
    isCheckPending = false;
    const ticket = ticketToAdmit(deadlocked());
    if (!ticket) return;
    ticket.slots.admit(ticket);
    noteNeed();
  });
}

/** The groups in which no slot can ever come free: each holder waits for a job that is queued in one of them. */
function deadlocked(): Set<Slots> {
  for (const slots of jammed) if (!slots.isJammed) jammed.delete(slots);
  const stuck = new Set(jammed);
  let size: number;
  do {
    size = stuck.size;
    for (const slots of stuck)
      if ([...slots.blocked].some((holder) => !queuedNeed(holder, stuck))) stuck.delete(slots);
  } while (stuck.size < size);
  return stuck;
}

/** Picks a job in the circle itself. A group that only waits for the circle from outside keeps its concurrency. */
function ticketToAdmit(stuck: Set<Slots>): Ticket | undefined {
  const visited = new Set<Slots>();
  let [slots] = stuck;
  let ticket: Ticket | undefined;
  while (slots && !visited.has(slots)) {
    visited.add(slots);
    // The newest holder is the deepest, so finishing its work first keeps the fewest jobs open.
    ticket = queuedNeed([...slots.blocked].at(-1) as Ticket, stuck);
    slots = ticket?.slots;
  }
  return ticket;
}

/** A job, queued in one of `groups`, that `holder` cannot end without. */
function queuedNeed(holder: Ticket, groups: Set<Slots>): Ticket | undefined {
  const reached = new Set([holder]);
  for (const { needs = [] } of reached) {
    for (const others of needs) {
      for (const other of others) {
        if (other.state === "queued" && groups.has(other.slots)) return other;
        if (other.state !== "done" && other.needs?.size) reached.add(other);
      }
    }
  }
  return undefined;
}
