import { type MessagePort, parentPort, receiveMessageOnPort } from "node:worker_threads";
import type { Job } from "./lane.js";
import { runJob } from "./run-job.js";

const port = parentPort as MessagePort;
port.once("message", (job: Job) => {
  runJob(
    job,
    (message) => port.postMessage(message),
    () => receiveMessageOnPort(port)?.message,
  );
});
