/** Standard input and output without streams, which take longer to load than a contest grid takes to solve. */
import { fstatSync, readSync, writeSync } from "node:fs";
import { InputError } from "../problem/errors.js";
import { printable } from "../problem/wording.js";

export const STANDARD_INPUT = "standard input";

/** As much as Node.js reads from a file. */
const MOST_INPUT_BYTES = 2 ** 31 - 1;

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** "ENOSPC: no space left on device, write" as "no space left on device". */
export function systemReason(error: unknown): string {
  return (error as Error).message.replace(/^E[A-Z]+: ([^,]*).*/s, "$1");
}

/** The stream that can tell a terminal from /dev/null is set up only where it could be either. */
export function isTerminal(descriptor: 0 | 2): boolean {
  return fstatSync(descriptor).isCharacterDevice() && process[descriptor === 0 ? "stdin" : "stderr"].isTTY === true;
}

export function readStandardInput(): Uint8Array {
  let bytes = new Uint8Array(1 << 16);
  let size = 0;
  for (;;) {
    if (size === MOST_INPUT_BYTES) throw new InputError(`${STANDARD_INPUT} is past the limit of 2 GB`);
    if (size === bytes.length) {
      const larger = new Uint8Array(Math.min(2 * size, MOST_INPUT_BYTES));
      larger.set(bytes);
      bytes = larger;
    }
    try {
      const count = readSync(0, bytes, size, bytes.length - size, null);
      if (count === 0) return bytes.subarray(0, size);
      size += count;
    } catch (error) {
      // Windows reports the end of a pipe as an error.
      if (errorCode(error) === "EOF") return bytes.subarray(0, size);
      if (errorCode(error) !== "EAGAIN") throw new InputError(`cannot read ${STANDARD_INPUT}: ${systemReason(error)}`);
      pause();
    }
  }
}

/** A reader that has gone, as `head` does, has all that it wants, so a closed pipe is no error. */
export function writeResult(text: string): void {
  try {
    writeAll(1, text);
  } catch (error) {
    if (errorCode(error) !== "EPIPE") throw new InputError(`cannot write to standard output: ${systemReason(error)}`);
  }
}

/** Writes to standard error as it is given. */
export function writeStatus(text: string): void {
  try {
    writeAll(2, text);
  } catch {
    // There is nowhere left to say so.
  }
}

export function writeMessage(message: string): void {
  writeStatus(`steinerplan: ${printable(message)}\n`);
}

function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      pause();
    }
  }
}

/** A descriptor that another process has made non-blocking has to be polled. */
function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
}
