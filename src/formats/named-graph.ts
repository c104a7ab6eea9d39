import { InputError } from "../problem/errors.js";
import { fromGraphology } from "../problem/graphology.js";
import type { GraphProblem } from "../problem/problem.js";
import { readEdgeList } from "./edge-list.js";
import { expandSingleFile, type InputFile } from "./file.js";
import { parseJson } from "./json.js";
import { readTerminals } from "./terminals.js";
import { decodeText } from "./text.js";

/** Reads the formats whose nodes have names, and whose terminals may come in a file of their own. */
export async function readNamedGraph(
  format: "edges" | "graphology",
  file: InputFile,
  terminals: InputFile | undefined,
  warn: (message: string) => void,
): Promise<GraphProblem> {
  const graph =
    format === "edges"
      ? readEdgeList(file, warn)
      : fromGraphology(parseJson(decodeText(file.bytes, file.name, warn), file.name), file.name, !terminals);
  if (terminals) readTerminals(await expandSingleFile(terminals), graph);
  if (graph.terminalCount === 0)
    throw new InputError(`${file.name} has no terminals. Name them in a file, with --terminals`);
  return graph.toProblem();
}
