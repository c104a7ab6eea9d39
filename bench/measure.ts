import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";

export interface Measured {
  output: string;
  succeeded: boolean;
  seconds: number;
  /** NaN on a system without /proc. */
  megabytes: number;
}

/** Runs a command, and ends it and its children after `mostSeconds`. */
export function measure(command: string, args: string[], mostSeconds: number): Promise<Measured> {
  return new Promise((resolve, reject) => {
    const start = performance.now();
    const child = spawn(command, args, { stdio: ["ignore", "pipe", "ignore"], detached: true });
    const chunks: Buffer[] = [];
    let megabytes = 0;
    const watch = setInterval(() => {
      megabytes = Math.max(megabytes, peakMegabytes(child.pid));
    }, 20);
    const overrun = setTimeout(() => process.kill(-(child.pid as number), "SIGKILL"), 1000 * mostSeconds);
    child.stdout.on("data", (chunk: Buffer) => chunks.push(chunk));
    child.on("error", reject);
    child.on("close", (status) => {
      clearInterval(watch);
      clearTimeout(overrun);
      const seconds = (performance.now() - start) / 1000;
      const output = Buffer.concat(chunks).toString();
      resolve({ output, succeeded: status === 0, seconds, megabytes: megabytes || Number.NaN });
    });
  });
}

/** The highest resident memory of a process or of any of its children, as Linux reports it. */
function peakMegabytes(pid: number | undefined): number {
  try {
    const kilobytes = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0);
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").match(/\d+/g) ?? [];
    return Math.max(kilobytes / 1024, ...children.map((child) => peakMegabytes(Number(child))));
  } catch {
    // It has ended, or this is not Linux.
    return 0;
  }
}
