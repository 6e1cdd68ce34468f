import fc from "fast-check";

const rarely = (arbitrary, oneIn = 4) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: oneIn - 1 }, { arbitrary, weight: 1 });
const ms = fc.integer({ min: 1, max: 40 });
/** No tree takes this long. */
export const LONG_GRACE_MS = 60_000;
const ENDINGS = ["return", "return", "return", "return", "throw", "fail", "cancel", "skip", "hang", "listen"];

const { task } = fc.letrec((tie) => ({
  task: fc.record({
    early: rarely(fc.constantFrom("succeed", "skip"), 8),
    ending: fc.constantFrom(...ENDINGS),
    pause: fc.option(ms),
    readsSignal: fc.boolean(),
    cleanups: fc.array(fc.constantFrom("defer", "rollback", "slow", "throwing", "nesting"), { maxLength: 2 }),
    options: fc.record({
      timeout: rarely(ms),
      retry: rarely(fc.record({ times: fc.nat(2), delay: fc.nat(10) })),
      skip: rarely(fc.boolean()),
      grace: fc.oneof(fc.nat(20), fc.constant(LONG_GRACE_MS)),
    }),
    abort: rarely(fc.record({ at: fc.nat(60), isDeadline: fc.boolean() })),
    /** Which of the run's limits it needs. */
    limits: rarely(fc.subarray([0, 1, 2], { minLength: 1 })),
    hasKey: fc.boolean(),
    ownOutput: rarely(fc.constantFrom("stream", "renderer", "quiet"), 10),
    steps: fc.oneof(
      { maxDepth: 3, depthIdentifier: "tree" },
      fc.constant([]),
      fc.array(tie("step"), { minLength: 1, maxLength: 3 }),
    ),
  }),
  step: fc.oneof(
    fc.record({
      kind: fc.constantFrom("awaited", "awaited", "caught", "forgotten", "detached"),
      task: tie("task"),
    }),
    fc.oneof(
      fc.record({
        kind: fc.constant("handle"),
        end: rarely(fc.constantFrom("succeed", "fail", "stop"), 2),
        child: rarely(tie("task"), 2),
      }),
      fc.record({ kind: fc.constant("pause"), ms }),
      fc.record({
        kind: fc.constant("service"),
        readyAfter: fc.nat(12),
        diesAfter: rarely(ms),
        isDisposed: fc.boolean(),
      }),
    ),
    fc.record({
      kind: fc.constant("group"),
      waits: fc.constantFrom("awaited", "caught", undefined),
      options: fc.record({
        title: rarely(fc.constant("header"), 2),
        concurrency: fc.integer({ min: 1, max: 3 }),
        maxFailures: rarely(fc.integer({ min: 1, max: 2 }), 2),
      }),
      jobs: fc.array(
        fc.record({
          task: tie("task"),
          after: fc.array(fc.nat(3), { maxLength: 2 }),
          allowFailure: fc.boolean(),
          adds: fc.boolean(),
          // A job of any group so far, to come after or to await.
          afterAny: rarely(fc.nat(20)),
          awaitsNew: rarely(fc.nat(20)),
        }),
        { maxLength: 4 },
      ),
    }),
  ),
}));

export const PLAIN = { ending: "return", pause: null, steps: [], cleanups: [], options: {} };

/** Most of those trees fail before any queue forms. Here a calm script has one full group, whose jobs take time. */
export const busyGroup = fc
  .record({
    kind: fc.constant("group"),
    waits: fc.constantFrom("awaited", "caught", undefined),
    options: fc.record({
      title: rarely(fc.constant("header"), 2),
      concurrency: fc.integer({ min: 1, max: 3 }),
    }),
    jobs: fc.array(
      fc.record({
        task: fc.record({
          ending: fc.constantFrom("return", "return", "return", "cancel", "hang"),
          pause: ms,
          cleanups: fc.subarray(["rollback"]),
          options: fc.record({ retry: rarely(fc.constant(1)), grace: fc.constant(LONG_GRACE_MS) }),
          limits: rarely(fc.subarray([0, 1], { minLength: 1 })),
          steps: fc.array(fc.record({ kind: fc.constant("caught"), task }), { maxLength: 1 }),
        }),
        after: fc.array(fc.nat(9), { maxLength: 1 }),
        awaitsNew: rarely(fc.constant(0), 2),
      }),
      { minLength: 3, maxLength: 6 },
    ),
  })
  .map((step) => ({ root: { ...PLAIN, steps: [step] } }));

/** A tree of tasks, and what happens to the process while it runs. */
export const scenario = fc.record({
  root: task,
  signal: rarely(fc.record({ name: fc.constantFrom("SIGINT", "SIGTERM"), at: ms })),
  /** When a value that tasks have been logging is registered as a secret. */
  secretAt: rarely(fc.nat(60), 2),
});

/** The seed is fixed, so that CI is the same each time. `SEED` and `RUNS` search further. */
export const runs = (numRuns) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: Number(process.env.RUNS ?? numRuns),
});
