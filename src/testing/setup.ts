import { afterAll } from "vitest";
import { closeGpu } from "./devices.ts";

// This runs for each file of tests, whereas what it imports is loaded once.
afterAll(closeGpu);
