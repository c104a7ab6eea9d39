import { defineConfig } from "vitest/config";
import { workerSource } from "./scripts/bundling.js";

export default defineConfig(async () => ({
  define: { WORKER_SOURCE: JSON.stringify(await workerSource("node")) },
  test: { include: ["test/**/*.test.ts"], testTimeout: 120_000, hookTimeout: 300_000 },
}));
