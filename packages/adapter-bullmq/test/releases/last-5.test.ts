// The adapter's tests again, on the last release of BullMQ 5.
import { vi } from "vitest";
import { testOn } from "./test-on.ts";

vi.mock("bullmq", () => import("bullmq-5"));

await testOn("bullmq-5");
