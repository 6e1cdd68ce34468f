// The tests that depend most on the release, again on the last of BullMQ 5, which has wrapped clients and no backend.
import { vi } from "vitest";
import { testOn } from "./test-on.ts";

vi.mock("bullmq", () => import("bullmq-5"));

await testOn("bullmq-5", ["cancel", "deduplication", "connections"]);
