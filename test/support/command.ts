import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";

export const BIN = resolve("dist/steinerplan.cjs");

/** Runs the built command to its end. */
export function steinerplan(args, options = {}) {
  return spawnSync(process.execPath, [BIN, ...args], { encoding: "utf8", input: "", maxBuffer: 2 ** 28, ...options });
}

/** Starts Node.js with these arguments, and gathers what it writes. */
export function startNode(args, options = {}) {
  const child = spawn(process.execPath, args, options);
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name]?.setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  return { child, ended: once(child, "close").then(([status]) => ({ status, ...output })) };
}
