import type { Waiting } from "../../output/waiting.js";
import { reserveIds, TaskNode } from "../task/node.js";
import type { JobRun, JobSpec, Pool } from "./job-run.js";
import type { Contender } from "./slots.js";

/**
 * The jobs of a `map` call that have to wait. Each is made when its turn comes, so a long list costs next to
 * nothing until then.
 */
export class Backlog implements Contender, Waiting {
  readonly parentId: number | undefined;
  readonly label: string | undefined;
  /** The jobs that are not made yet. */
  count: number;
  readonly #pool: Pool;
  readonly #spec: JobSpec;
  readonly #parent: TaskNode | undefined;
  readonly #titles: readonly string[];
  /** Added to a job's index, gives its id. */
  readonly #idOffset: number;
  /** Those made before their turn, last first. */
  #made: JobRun[] | undefined;

  constructor(
    pool: Pool,
    spec: JobSpec,
    parent: TaskNode | undefined,
    titles: readonly string[],
    from: number,
  ) {
    this.parentId = parent?.id;
    this.label = spec.traits.labels?.pending;
    this.count = titles.length - from;
    this.#pool = pool;
    this.#spec = spec;
    this.#parent = parent;
    this.#titles = titles;
    this.#idOffset = reserveIds(this.count) - from;
  }

  get places(): number {
    return this.#made?.length ?? this.count;
  }

  first(limit: number): { id: number; title: string }[] {
    const from = this.#titles.length - this.count;
    const firstId = this.#idOffset + from;
    return this.#titles.slice(from, from + limit).map((title, at) => ({ id: firstId + at, title }));
  }

  begin(): boolean {
    return (this.#made?.pop() ?? this.#makeNext()).begin();
  }

  /** Turns those that are left into ordinary queued jobs. */
  makeAll(): void {
    if (this.count === 0) return;
    this.#made = [];
    while (this.count > 0) {
      const job = this.#makeNext();
      job.node.introduce("queue");
      this.#made.push(job);
    }
    this.#made.reverse();
  }

  #makeNext(): JobRun {
    const index = this.#titles.length - this.count--;
    const spec = this.#spec;
    if (this.count === 0) spec.scope.showWaiting(this);
    const title = this.#titles[index] as string;
    const node = new TaskNode(title, this.#parent, spec.scope, spec.traits, this.#idOffset + index);
    return this.#pool.admit(node, spec, index);
  }
}
