import type { StreamEntry } from "../redis/client.js";

/** One of BullMQ's scripts ends a job and adds its successor, with at most a few other entries between the two. */
const NEARBY = 8;

/** Takes each of a job's entries in order. If the job gives way to another there, gives that one's `added` entry. */
export type FindSuccessor = (entries: StreamEntry[], index: number) => StreamEntry | undefined;

/** `wantsNext`: the call's own data did not reach this job, but the one that `keepLastIfActive` adds after it. */
export function successorFinder(wantsNext: boolean): FindSuccessor {
  /** The ids of jobs that were not added because this one was there. `keepLastIfActive` adds the last of them later. */
  const putOff = new Set<string | undefined>();
  return (entries, index) => {
    const { event, jobId, deduplicatedJobId } = (entries[index] as StreamEntry).fields;
    if (wantsNext && event === "deduplicated") putOff.add(deduplicatedJobId);
    else if (event === "removed") {
      // With `replace`, BullMQ removes the delayed job, names the new one, and adds it.
      const later = entries.slice(index, index + NEARBY);
      const named = later.find(({ fields }) => fields.deduplicatedJobId === jobId)?.fields.jobId;
      return later.find(({ fields }) => fields.event === "added" && fields.jobId === named);
    } else if (event === "completed" || event === "failed") {
      const earlier = entries.slice(Math.max(0, index - NEARBY), index);
      return earlier.findLast(({ fields }) => fields.event === "added" && putOff.has(fields.jobId));
    }
    return undefined;
  };
}
