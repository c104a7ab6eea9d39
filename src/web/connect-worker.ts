import { type Remote, wrap } from "comlink";
import { showError } from "./state/store.js";

/** Starts one of the page's workers, whose script lies beside the page, and returns what it exposes. */
export function connectWorker<Api>(script: string): Remote<Api> {
  const worker = new Worker(script, { type: "module" });
  worker.onerror = () => showError(`A part of the page, ${script}, did not load or has failed. Reload the page.`);
  return wrap<Api>(worker);
}
