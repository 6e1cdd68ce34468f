// The adapter's tests again, on the oldest release that the peer range allows.
import { vi } from "vitest";
import { testOn } from "./test-on.ts";

vi.mock("bullmq", () => import("bullmq-oldest"));

await testOn("bullmq-oldest");
