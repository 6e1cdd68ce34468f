import type { QueueEvent, StartEvent, TaskEvent } from "tasklight";
import { encodeEvent, maskEventLine } from "tasklight/adapter";

/** In characters. A batch is sent once it is this long. */
const BATCH_LENGTH = 32 * 1024;
/** A task's `queue` or `start` event, its introduction, is repeated in each batch, so it is kept short. */
const INTRODUCTION_LENGTH = 5000;

interface OpenTask {
  introduction: QueueEvent | StartEvent;
  /** The last batch that introduced it. */
  batch: number | undefined;
  /** Whether readers know of the task. If so, its row would never end without its `finish`. */
  isSent: boolean;
}

/** Gathers events into numbered batches. Each introduces the tasks that it mentions, so it can be read after a gap. */
export class Batcher {
  readonly tasks = new Map<number, OpenTask>();
  readonly #send: (number: number, lines: string[]) => void;
  #count = 0;
  #lines: string[] = [];
  #length = 0;

  constructor(send: (number: number, lines: string[]) => void) {
    this.#send = send;
  }

  /** Remembers a task's introduction. Nothing is sent until one of its events is added. */
  open(introduction: QueueEvent | StartEvent): void {
    const { id } = introduction;
    this.tasks.set(id, { introduction, batch: undefined, isSent: this.tasks.get(id)?.isSent === true });
  }

  forget(id: number): void {
    this.tasks.delete(id);
  }

  /** Gives the number of characters that the batch grew by. */
  add(event: TaskEvent, maxLength: number): number {
    const before = this.#length;
    this.#introduce(event.id);
    if (event.type !== "queue" && event.type !== "start") this.#push(encodeEvent(event, maxLength));
    const cost = this.#length - before;
    if (this.#length >= BATCH_LENGTH) this.flush();
    return cost;
  }

  /** Gives the number of batches so far. */
  flush(): number {
    if (this.#lines.length > 0) this.#send(this.#count++, this.#lines.map(maskEventLine));
    this.#lines = [];
    this.#length = 0;
    return this.#count;
  }

  #introduce(id: number | undefined): void {
    const task = id === undefined ? undefined : this.tasks.get(id);
    if (!task || task.batch === this.#count) return;
    task.batch = this.#count;
    task.isSent = true;
    this.#introduce(task.introduction.parentId);
    this.#push(encodeEvent(task.introduction, INTRODUCTION_LENGTH));
  }

  #push(line: string): void {
    this.#lines.push(line);
    this.#length += line.length + 1;
  }
}
