// The adapter's tests again, on the newest release.
import { vi } from "vitest";
import { testOn } from "./test-on.ts";

vi.mock("bullmq", () => import("bullmq-newest"));

await testOn("bullmq-newest");
