import { setImmediate } from "node:timers";
import { afterEach } from "vitest";

// Vitest fails a run whose event loop has not turned for a minute, as when synchronous tests follow one another.
afterEach(() => new Promise((resolve) => setImmediate(resolve)));
