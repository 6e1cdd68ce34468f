import type { Activity } from "../task/activity.js";
import { ownerOf } from "../task/context.js";
import { launch } from "../task/launch.js";
import type { Member } from "../task/members.js";
import type { Outcome } from "../task/outcome.js";
import type { Run } from "../task/run.js";
import { type Place, Tie } from "../task/tie.js";

/** Something that happens once, and calls back those who ask before or after. */
class Moment {
  #waiting: (() => void)[] | undefined = [];

  readonly arrive = (): void => {
    const waiting = this.#waiting ?? [];
    this.#waiting = undefined;
    for (const then of waiting) then();
  };

  after(then: () => void): void {
    if (this.#waiting) this.#waiting.push(then);
    else then();
  }
}

/** Holds a group's place in the tree: its header row if it has a title, and a tie while it has jobs. */
export class Anchor {
  /** Whether its latest jobs ran under a task, not at the top level. */
  hasParent = false;
  readonly #place: Place;
  readonly #title: string | undefined;
  readonly #newVerdict: () => () => Outcome;
  #header: { run: Run; settled: Moment } | undefined;
  #tie: Tie | undefined;
  #untied: Moment | undefined;
  #owner: Activity | undefined;

  /** `newVerdict` is called for each header, and gives the function that judges it. */
  constructor(place: Place, title: string | undefined, newVerdict: () => () => Outcome) {
    this.#place = place;
    this.#title = title;
    this.#newVerdict = newVerdict;
  }

  /** Ties `jobs` in, which cancels them if the group's place has aborted. Returns what they run under. */
  hold(jobs: Member): Activity | undefined {
    if (this.#tie) return this.#owner;
    const owner = ownerOf(this.#place.owner);
    this.hasParent = owner !== undefined;
    this.#owner = this.#openHeader({ ...this.#place, owner }) ?? owner;
    this.#tie = new Tie(jobs, { ...this.#place, owner: this.#owner });
    this.#tie.fasten();
    return this.#owner;
  }

  /** The last job has ended. Calls back once the output is flushed. */
  letGo(then: () => void): void {
    const tie = this.#tie;
    this.#tie = undefined;
    if (tie) {
      this.#untied = new Moment();
      tie.undo(this.#untied.arrive);
    }
    if (this.#untied) this.#untied.after(then);
    else then();
  }

  /** As `letGo`, and ends the header too. */
  close(then: () => void): void {
    const header = this.#header;
    this.letGo(header ? () => header.settled.after(then) : then);
    header?.run.release?.();
  }

  #openHeader(place: Place): Activity | undefined {
    if (this.#title === undefined) return undefined;
    if (this.#header?.run.attempt?.sealed !== false) {
      const settled = new Moment();
      const plan = { body: undefined, verdict: this.#newVerdict() };
      this.#header = { run: launch(this.#title, plan, { kind: "group" }, place, settled.arrive), settled };
    }
    return this.#header.run.node.ended ? undefined : this.#header.run.attempt;
  }
}
