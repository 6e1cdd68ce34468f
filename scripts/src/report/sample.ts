// A made-up release of twenty minutes, as a recording.

const BEGAN = Date.UTC(2026, 2, 2, 9, 41);

interface Sketch {
  title: string;
  /** Its start and end, in seconds. A task that never ran has only an end. */
  time: [number, number] | [number];
  /** When it was queued, in seconds, if it had to wait. */
  queued?: number;
  /** The title of the job that it comes after. */
  after?: string;
  /** The name of the limit that held it back. */
  limit?: string;
  service?: true;
  /** Its events, each with the share of its time that has passed. */
  events?: [share: number, event: object][];
  finish?: object;
  children?: Sketch[];
}

const paint = (code: number) => (text: string) => `\x1b[${code}m${text}\x1b[0m`;
const [dim, red, green, cyan] = [paint(2), paint(31), paint(32), paint(36)];
const log = (message: string): object => ({ type: "log", message });
const stage = (name: string): object => ({ type: "stage", name });
const fields = (values: object): object => ({ type: "update", fields: values });

const error = { name: "ExecError", message: "playwright exited with code 1" };
const failedBelow = { state: "failed", error: { ...error, repeated: true } };

const checkout: Sketch = {
  title: "Checkout",
  time: [566, 1187],
  events: [
    [0, log(`Running ${cyan("48")} tests using ${cyan("4")} workers`)],
    ...Array.from({ length: 47 }, (_, index): [number, object] => [
      (index + 1) / 50,
      log(`  ${green("✓")} cart.spec.ts › basket ${index + 1} ${dim(`(${9 + (index % 7)}.${index % 10}s)`)}`),
    ]),
    [0.99, log(`  ${red("✗ payment.spec.ts › pays with a saved card")} ${dim("(30.0s)")}`)],
    [0.99, log(`    Expected: ${green('"Order confirmed"')}\n    Received: ${red('"Card was declined"')}`)],
    [0.99, { type: "progress", fraction: 47 / 48, done: 47, total: 48, unit: "tests" }],
    [0.99, log(`    ${dim("at tests/payment.spec.ts:42:31")}\n  ${red("1 failed")}, ${green("47 passed")}`)],
  ],
  finish: { state: "failed", error, hint: "Run it alone with: npm run e2e -- payment" },
};

const web: Sketch = {
  title: "web",
  time: [171, 498],
  queued: 84,
  after: "shared",
  events: [
    [0, stage("Compile")],
    [0.1, log(`${green("✓")} 1,284 modules transformed`)],
    [0.45, stage("Bundle")],
    [0.8, stage("Minify")],
    [0.9, fields({ target: "es2022", cached: false })],
    [
      0.99,
      {
        type: "table",
        title: "Bundles",
        header: ["File", "Size", "Gzipped"],
        rows: [
          ["main.js", "412 kB", "131 kB"],
          ["checkout.js", "88 kB", "27 kB"],
        ],
      },
    ],
  ],
};

const release: Sketch = {
  title: "Release 4.12.0",
  time: [0, 1204],
  finish: failedBelow,
  children: [
    { title: "Install", time: [0, 84], finish: { message: "1,412 packages" } },
    {
      title: "Build",
      time: [84, 498],
      children: [
        { title: "shared", time: [84, 171] },
        {
          title: "docs",
          time: [84, 262],
          events: [[0.6, { type: "warn", message: "3 pages have no title" }]],
          finish: { state: "warned" },
        },
        {
          title: "api",
          time: [262, 463],
          queued: 84,
          after: "shared",
          events: [[0.9, fields({ image: "api:4.12.0" })]],
        },
        web,
      ],
    },
    {
      title: "Test",
      time: [498, 1204],
      finish: failedBelow,
      children: [
        { title: "Unit", time: [498, 731], finish: { message: "2,318 passed" } },
        {
          title: "Database",
          time: [498, 1203],
          service: true,
          events: [
            [0.09, log("database system is ready to accept connections")],
            [68 / 705, { type: "update", ready: "ready to accept connections" }],
            [0.96, log(`${red("ERROR")}:  relation "saved_cards" does not exist`)],
          ],
          finish: { message: "stopped" },
        },
        {
          title: "Accounts",
          time: [640, 1012],
          queued: 566,
          limit: "the browser grid",
          events: [
            [
              0.35,
              {
                type: "retry",
                attempt: 2,
                attempts: 3,
                delayMs: 30_000,
                error: { name: "Error", message: "socket hang up" },
              },
            ],
          ],
          finish: { attempts: 2 },
        },
        checkout,
      ],
    },
    { title: "Publish", time: [1204], finish: { state: "skipped", message: "Test failed", attempts: 0 } },
  ],
};

export function sampleRecording(): string[] {
  const events: { time: number }[] = [];
  const ids = new Map<string, number>();

  function add(
    {
      title,
      time: [from, to],
      queued,
      after,
      limit,
      service,
      events: own = [],
      finish,
      children = [],
    }: Sketch,
    parentId?: number,
  ): void {
    const id = ids.size + 1;
    ids.set(title, id);
    const elapsedMs = 1000 * ((to ?? from) - from);
    const emit = (share: number, event: object): number =>
      events.push({
        ...{ tasklight: 1, pid: 1, id },
        time: Math.round(BEGAN + 1000 * from + share * elapsedMs),
        ...event,
      });
    const introduction = { title, parentId, service, after: after && [ids.get(after)] };
    if (queued !== undefined) {
      const time = BEGAN + 1000 * queued;
      emit(0, { type: "queue", time, ...introduction });
      if (limit) emit(0, { type: "update", time, waitingFor: limit });
    }
    emit(0, { type: to === undefined ? "queue" : "start", ...introduction });
    for (const [share, event] of own) emit(share, event);
    for (const child of children) add(child, id);
    emit(1, { type: "finish", title, state: "succeeded", elapsedMs, attempts: 1, ...finish });
  }

  add(release);
  return events.sort((a, b) => a.time - b.time).map((event) => JSON.stringify(event));
}
