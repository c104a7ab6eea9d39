import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

export function inputFile(content, name = "input") {
  return { name, bytes: typeof content === "string" ? new TextEncoder().encode(content) : new Uint8Array(content) };
}

/** A folder that holds `files` and lasts for the current test. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "steinerplan-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}
