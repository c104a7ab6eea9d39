import type { Job } from "./lane.js";
import { runJob } from "./run-job.js";

self.onmessage = (event: MessageEvent<Job>): void => {
  runJob(
    event.data,
    (message) => self.postMessage(message),
    () => undefined,
  );
};
