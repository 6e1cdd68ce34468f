const FILES = {
  "packages/core/test/api": "console secret secret-environment secret-errors",
  "packages/core/test/base": "text",
  "packages/core/test/events": "thinner",
  "packages/core/test/output": "annotations every-mode evidence held-text random-screens screen wrapping",
  "packages/core/test/report": "critical-path",
  "packages/core/test/work": "bounds cancel-and-retry clean-ups evidence group random-trees service wrap",
  "packages/adapter-exec/test": "event-filter",
  "packages/adapter-http/test": "express fastify follow handler recipes requests websocket",
  "packages/adapter-otel/test": "spans",
  test: "loaders portable",
};

/** Those of the main tests that need no POSIX signal, shell or PTY, and so can run on Windows too. */
export const portableFiles = Object.entries(FILES).flatMap(([folder, names]) =>
  names.split(" ").map((name) => `${folder}/${name}.test.ts`),
);
