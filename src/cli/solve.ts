import { version } from "../../package.json";
import { formatContestAnswer } from "../formats/contest.js";
import { INPUT_FORMATS } from "../formats/detect.js";
import { type ReadOptions, readProblem } from "../formats/read.js";
import { formatPaceAnswer } from "../formats/stp.js";
import { InputError } from "../problem/errors.js";
import type { GraphPlan, GridPlan } from "../problem/plan.js";
import { listed } from "../problem/wording.js";
import { Arguments, SEARCH_FLAGS } from "./arguments.js";
import { EXIT } from "./exit.js";
import { SOLVE_HELP } from "./help.js";
import { readInputFile, readSideFiles } from "./input-files.js";
import { STANDARD_INPUT, writeMessage, writeResult } from "./stdio.js";
import { abortOnSignals, describeQuality, solveWatched } from "./watch.js";

const FILE_FLAGS = ["sites", "lookup", "terminals"] as const;
const READ_FLAGS = ["format", "band", "crs", "sites-crs", "cost-model", "neighbors"];

export async function solveCommand(argv: string[], standardInput?: Uint8Array): Promise<number> {
  const args = new Arguments(
    argv,
    [...FILE_FLAGS, ...READ_FLAGS, ...SEARCH_FLAGS, "gap", "output"],
    ["json", "quiet", "version"],
  );
  if (args.has("help") || args.has("version")) {
    writeResult(args.has("help") ? SOLVE_HELP : `${version}\n`);
    return EXIT.success;
  }
  if (args.positionals.length > 1) {
    throw new InputError(
      `one input is solved at a time, but these were given: ${listed(args.positionals)}. See --help`,
    );
  }
  const searchOptions = args.searchOptions();
  const readOptions = readOptionsOf(args);
  const [path = "-"] = args.positionals;
  const file = standardInput ? { name: STANDARD_INPUT, bytes: standardInput } : readInputFile(path);
  for (const flag of FILE_FLAGS) {
    const companion = args.path(flag);
    if (companion) readOptions[flag] = readInputFile(companion);
  }
  if (readOptions.sites) readOptions.sideFiles = [path, readOptions.sites.name].flatMap(readSideFiles);
  const { signal } = abortOnSignals();
  const input = await readProblem(file, readOptions);
  if (!args.has("quiet")) for (const warning of input.warnings) writeMessage(`warning: ${warning}`);
  const plan = await solveWatched(
    input.problem,
    { ...searchOptions, signal, pathTree: input.format === "raster" },
    args.has("quiet"),
  );
  const text =
    input.format === "contest" || input.format === "raster"
      ? formatContestAnswer(input.problem, plan as GridPlan)
      : formatPaceAnswer(plan as GraphPlan);
  writeResult(args.has("json") ? `${JSON.stringify(plan)}\n` : text);
  if (plan.status !== "optimal") writeMessage(`the plan is not proven optimal: ${describeQuality(plan)}`);
  return EXIT.success;
}

function readOptionsOf(args: Arguments): ReadOptions {
  const neighbors = args.choice("neighbors", ["4", "8"]);
  return {
    format: args.choice("format", INPUT_FORMATS),
    band: args.wholeNumber("band", 1),
    crs: args.text("crs"),
    sitesCrs: args.text("sites-crs"),
    costModel: args.choice("cost-model", ["cell", "length"]),
    neighbors: neighbors && (Number(neighbors) as 4 | 8),
  };
}
