import { checkCommand } from "./check.js";
import { EXIT } from "./exit.js";
import { generateCommand } from "./generate.js";
import { solveCommand } from "./solve.js";
import { writeMessage } from "./stdio.js";

/** Runs the command and ends the process. `input` is standard input, where it has been read already. */
export async function main(args: string[], input?: Uint8Array): Promise<void> {
  try {
    const status = await dispatch(args, input);
    // Exiting at once saves waiting for workers to wind down. Every write has been synchronous, so none is lost.
    if (status !== undefined) process.exit(status);
  } catch (error) {
    process.exit(report(error));
  }
}

/** Resolves with the exit status, or with nothing for a command that goes on running. */
async function dispatch(args: string[], input?: Uint8Array): Promise<number | undefined> {
  const [command, ...rest] = args;
  if (command === "help") return dispatch([...rest.slice(0, 1), "--help"]);
  if (command === "check") return checkCommand(rest);
  if (command === "generate") return generateCommand(rest);
  if (command === "serve") return (await import("./serve.js")).serveCommand(rest);
  return solveCommand(command === "solve" ? rest : args, input);
}

function report(error: unknown): number {
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  // By name, since the parts that load lazily are bundled with their own copies of the classes.
  if (name === "InputError" || name === "DisconnectedError") {
    writeMessage(message);
    return name === "InputError" ? EXIT.badInput : EXIT.disconnected;
  }
  if (error instanceof RangeError && /allocation failed/.test(message)) {
    writeMessage("there is not enough memory for this input");
    return EXIT.badInput;
  }
  writeMessage(`internal error: ${message}. This is a fault in Steinerplan, and worth reporting with the input`);
  return EXIT.fault;
}
