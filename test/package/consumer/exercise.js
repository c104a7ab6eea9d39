import { InputError, solveGraph, solveGrid } from "steinerplan";
import { readInput, solveInput, writePlan } from "steinerplan/formats";

/** Uses both entries, and says what went wrong. `load` gives the bytes of one of the landscape's files. */
export async function exercise(load) {
  const file = async (name) => ({ name, bytes: await load(name) });
  // Large enough to go to a worker.
  const costs = new Uint8Array(100 * 100).fill(1);
  const grid = await solveGrid({
    costs,
    columns: 100,
    sites: [
      [0, 0],
      [99, 99],
    ],
  });
  const graph = await solveGraph({ edges: [["a", "b", 3]], terminals: ["a", "b"] });
  const input = await readInput(await file("landcover.tif"), {
    sites: await file("villages.geojson"),
    lookup: await file("costs.csv"),
  });
  const raster = await solveInput(input, { gap: "50%" });
  const { files } = await writePlan("map.png", input, raster);
  const refusal = await readInput({ name: "empty", bytes: new Uint8Array(0) }).catch((error) => error);

  const checks = {
    grid: grid.status === "optimal" && grid.cost === 197,
    graph: graph.cost === 3,
    raster: raster.cost > 0 && raster.cost <= raster.pathTreeCost,
    map: String.fromCharCode(...files[0].bytes.subarray(1, 4)) === "PNG",
    refusal: refusal instanceof InputError,
  };
  const wrong = Object.keys(checks).filter((name) => !checks[name]);
  return wrong.length === 0 ? "all correct" : `wrong: ${wrong.join(", ")}`;
}
