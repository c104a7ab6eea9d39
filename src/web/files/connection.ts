import { signal } from "@preact/signals";
import type { Remote } from "comlink";
import { connectWorker } from "../connect-worker.js";
import type { Files } from "./files.worker.js";

let connection: Remote<Files> | undefined;

/** Started on first use, so that the first example does not wait for the readers. */
export function filesWorker(): Remote<Files> {
  connection ??= connectWorker<Files>("files.worker.js");
  return connection;
}

/** What the visitor is waiting for, the latest last. */
export const activities = signal<readonly string[]>([]);

export async function whileShowing<T>(activity: string, work: () => Promise<T>): Promise<T> {
  activities.value = [...activities.peek(), activity];
  try {
    return await work();
  } finally {
    activities.value = activities.peek().toSpliced(activities.peek().indexOf(activity), 1);
  }
}
