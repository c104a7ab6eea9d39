/**
 * Loads the geotiff library. Its dependency web-worker throws on import in a Node.js worker thread that was given no
 * `workerData`, so such a thread has some while the import lasts.
 */
export async function loadTiffLibrary(): Promise<typeof import("geotiff")> {
  const threads: { workerData?: unknown } = globalThis.process?.getBuiltinModule?.("worker_threads") ?? {};
  const { workerData } = threads;
  threads.workerData ??= {};
  try {
    return await import("geotiff");
  } finally {
    if (!workerData) threads.workerData = workerData;
  }
}
