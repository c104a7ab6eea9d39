/** Node.js. Builds for browsers put platform.browser.ts in this file's place. */
import { availableParallelism, totalmem } from "node:os";
import { Worker } from "node:worker_threads";
import { failure, type Platform, type SearchThread } from "./lane.js";

/** The bundled worker.ts, put here by the build, so that it survives whatever bundler an application uses. */
declare const WORKER_SOURCE: string;

/** Past this share of memory, the system may soon kill the process, and the best plan with it. */
const NEARLY_FULL = 0.9;

function startThread(): SearchThread {
  // The parent's flags, such as loaders and --input-type, would only slow the worker or break it.
  const worker = new Worker(WORKER_SOURCE, { eval: true, execArgv: [], resourceLimits: { stackSizeMb: 16 } });
  let earlyFailure: unknown;
  worker.on("error", (error) => {
    earlyFailure = error;
  });
  worker.unref();
  return {
    start(job, listener): void {
      if (earlyFailure) throw earlyFailure;
      worker.ref();
      worker.on("message", listener);
      worker.on("exit", (code) => listener(failure(earlyFailure ?? `its thread ended with status ${code}`)));
      worker.postMessage(job);
    },
    send: (finding) => worker.postMessage(finding),
    stop(): void {
      worker.removeAllListeners("message").removeAllListeners("exit");
      void worker.terminate();
    },
  };
}

function memoryCapacity(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

export const platform: Platform = {
  startThread,
  defaultThreads: availableParallelism,
  mostThreads: Infinity,
  memoryCapacity,
  isMemoryNearlyFull: () => process.memoryUsage.rss() > NEARLY_FULL * memoryCapacity(),
};
