import { type Crs, WGS84 } from "../../geo/crs.js";
import { isRotated, type Position, toGrid, toMap } from "../../geo/georeference.js";
import { type Reproject, reprojection } from "../../geo/projection.js";
import { visitCells, visitCoveredCells } from "../../geo/rasterize.js";
import { boundsOf, mapShape, type Part, type Shape } from "../../geo/shape.js";
import { InputError } from "../../problem/errors.js";
import { listed, quote } from "../../problem/wording.js";
import type { Warn } from "../raster/raster.js";
import type { CostSurface } from "../raster/surface.js";
import type { Feature, SiteLayer } from "./layer.js";
import type { LocatedSite } from "./merge.js";

export interface PlacedLayer extends SiteLayer {
  fileName: string;
  crs?: Crs;
}

type Site = Feature & { name: string };
type Fault = "empty" | "outside" | "barrier";
type ToCells = (shape: Shape) => Shape;

/** Finds each site's passable cells, or names the sites that have none. */
export async function locateSites(layer: PlacedLayer, surface: CostSurface, warn: Warn): Promise<LocatedSite[]> {
  const sites = layer.features.map(({ name, shape, line }, index): Site => {
    const parts = shape.filter(({ paths }) => paths.some((path) => path.length > 0));
    return { name: name ?? String(index + 1), shape: parts, line };
  });
  const toCells = layer.inCells
    ? (shape: Shape) => shape
    : onto(surface, await chooseReprojection(layer, surface, warn));
  const faults: Record<Fault, Site[]> = { empty: [], outside: [], barrier: [] };
  const clipped: string[] = [];
  const located = sites.map((site) => {
    const shape = toCells(site.shape);
    const { cells, isOnRaster } = passableCells(shape, surface);
    if (cells.length === 0) faults[site.shape.length === 0 ? "empty" : isOnRaster ? "barrier" : "outside"].push(site);
    else if (shape.some((part) => reachesOutside(part, surface))) clipped.push(quote(site.name));
    return { name: site.name, cells };
  });

  if (faults.empty.length > 0) {
    throw new InputError(`${subject(layer, faults.empty, "has", "have")} no geometry. Draw it, or remove the feature`);
  }
  if (faults.outside.length > 0) {
    const hint = await outsideHint(layer, faults.outside[0].shape, surface, toCells);
    throw new InputError(`${subject(layer, faults.outside, "lies", "lie")} outside ${surface.name}. ${hint}`);
  }
  if (faults.barrier.length > 0) {
    throw new InputError(
      `${subject(layer, faults.barrier, "lies", "lie")} on a barrier or NoData in ${surface.name}, with no cell that ` +
        "can be crossed. Move the site, or give its cells a cost",
    );
  }
  if (clipped.length > 0) warn(`Only the part inside ${surface.name} counts of these sites: ${listed(clipped)}`);
  return located;
}

function subject({ fileName }: PlacedLayer, sites: Site[], singular: string, plural: string): string {
  const names = listed(sites.map(({ name }) => quote(name)));
  if (sites.length > 1) return `${fileName}: the sites ${names} ${plural}`;
  return `${fileName}${sites[0].line ? `, line ${sites[0].line}` : ""}: the site ${names} ${singular}`;
}

async function chooseReprojection(
  layer: PlacedLayer,
  surface: CostSurface,
  warn: Warn,
): Promise<Reproject | undefined> {
  const { fileName, crs, lack } = layer;
  const target = surface.georeference.crs;
  if (crs && target) return reprojection(crs, target, warn);
  if (crs?.inDegrees && layer.features.every(({ shape }) => fitsDegrees(shape))) {
    throw new InputError(
      `${fileName} is in degrees, but ${surface.name} has no coordinate system to convert them to. ` +
        "Give it one with --crs, such as --crs EPSG:4326 if it is in degrees too",
    );
  }
  if (crs) warn(`${surface.name} has no coordinate system, so the coordinates in ${fileName} were taken as its own`);
  else if (target && lack) warn(`${fileName} ${lack}, so its coordinates were taken as the raster's own`);
  return undefined;
}

/** Either way round, so that a swap is still told apart from projected coordinates. */
function fitsDegrees(shape: Shape): boolean {
  return shape.every(({ paths }) => paths.every((path) => path.every((axis) => Math.abs(axis) <= 360)));
}

/** Converts a shape to grid coordinates. */
function onto(surface: CostSurface, reproject: Reproject | undefined): ToCells {
  const { placement, crs } = surface.georeference;
  return (shape) => {
    const projected = reproject ? mapShape(shape, reproject) : shape;
    const turned = crs?.inDegrees ? projected.flatMap((part) => turnTowards(surface, part)) : projected;
    return mapShape(turned, (x, y) => toGrid(placement, x, y));
  };
}

/** Longitudes may run from -180 or from 0. A part that straddles a world map's edge is given on both sides. */
function turnTowards({ georeference: { placement }, columns }: CostSurface, part: Part): Part[] {
  const [west, east] = [placement.x, placement.x + columns * placement.xPerColumn].sort((a, b) => a - b);
  const { left, right } = boundsOf(part);
  const turns = [0, 360, -360].filter((turn) => right + turn >= west && left + turn <= east);
  const chosen = turns.length === 0 ? [0] : part.kind === "point" ? turns.slice(0, 1) : turns;
  return chosen.flatMap((turn) => mapShape([part], (x, y) => [x + turn, y]));
}

function passableCells(shape: Shape, surface: CostSurface): { cells: number[]; isOnRaster: boolean } {
  const placeable = shape.filter((part) => Object.values(boundsOf(part)).every(Number.isFinite));
  const cells: number[] = [];
  let isOnRaster = false;
  const visit = (cell: number): void => {
    isOnRaster = true;
    if (!Number.isNaN(surface.costs[cell])) cells.push(cell);
  };
  visitCells(placeable, surface, visit);
  if (isOnRaster) return { cells, isOnRaster };
  visitCoveredCells(placeable, surface, visit);
  return { cells: cells.slice(0, 1), isOnRaster };
}

function reachesOutside(part: Part, { rows, columns, georeference: { crs, placement } }: CostSurface): boolean {
  const { left, right, top, bottom } = boundsOf(part);
  // An area loses nothing until it would hold the centre of a cell beyond the edge.
  const margin = part.kind === "area" ? 0.5 : 0;
  const circlesTheGlobe = crs?.inDegrees && Math.abs(placement.xPerColumn) * (columns + 0.5) >= 360;
  const fitsAcross = circlesTheGlobe || (left >= -margin && right <= columns + margin);
  return !(fitsAcross && top >= -margin && bottom <= rows + margin);
}

async function outsideHint(layer: PlacedLayer, shape: Shape, surface: CostSurface, toCells: ToCells): Promise<string> {
  const { placement, crs } = surface.georeference;
  const { rows, columns } = surface;
  const lands = (convert: ToCells, tried: Shape): boolean => passableCells(convert(tried), surface).isOnRaster;
  const swapped = mapShape(shape, (x, y) => [y, x]);
  if (layer.inCells) return `It has ${rows} rows and ${columns} columns, counted from 0`;
  if (lands(toCells, swapped)) {
    return (layer.crs ?? crs)?.inDegrees
      ? "Latitude and longitude look swapped: the longitude is x, and comes first"
      : "The coordinates look swapped: x is the easting, and comes first";
  }
  if (layer.crs?.inDegrees && !fitsDegrees(shape)) {
    return "Its coordinates were read as degrees, which they cannot be. Give their coordinate system with --sites-crs";
  }
  if (!layer.crs?.inDegrees && !crs?.inDegrees && crs && fitsDegrees(shape)) {
    const fromDegrees = onto(surface, await reprojection(WGS84, crs, () => {}));
    if (lands(fromDegrees, shape)) return "The coordinates look like degrees. If they are, add --sites-crs EPSG:4326";
    if (lands(fromDegrees, swapped)) {
      return "The coordinates look like latitude and longitude. Swap their order, and add --sites-crs EPSG:4326";
    }
  }
  const round = (value: number): number => Number(value.toPrecision(9));
  const show = ([x, y]: Position): string => `(${round(x)}, ${round(y)})`;
  const [column, row] = toCells(shape)[0].paths.find((path) => path.length > 0) ?? [];
  const isFar = !(Math.abs(column - columns / 2) < columns * 2 && Math.abs(row - rows / 2) < rows * 2);
  const extent = `from ${show(toMap(placement, 0, rows))} to ${show(toMap(placement, columns, 0))}`;
  const position = Number.isFinite(column + row) ? `, and the site is at ${show(toMap(placement, column, row))}` : "";
  const facts = `The raster runs ${isRotated(placement) ? "at an angle " : ""}${extent}${position}`;
  if (!isFar) return facts;
  if (!crs)
    return `${facts}. The raster has no coordinate system: if the sites have another, add --crs and --sites-crs`;
  if (!layer.crs) return `${facts}. The sites have no coordinate system: if it is not the raster's, add --sites-crs`;
  return `${facts}. Check both coordinate systems: ${crs.label} for the raster, and ${layer.crs.label} for the sites`;
}
