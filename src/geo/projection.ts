import type proj4 from "proj4";
import { InputError } from "../problem/errors.js";
import { type Crs, isSameCrs } from "./crs.js";
import { geographicCodeOf } from "./datums.js";
import { axesOf, definitionOf } from "./definition.js";
import { epsgDefinition } from "./epsg.js";
import type { Position } from "./georeference.js";

/** Always east first, whatever order the system's authority prefers. Gives NaN for a point that has no image. */
export type Reproject = (x: number, y: number) => Position;

type Proj4 = typeof proj4;

interface Projection {
  proj: InstanceType<Proj4["Proj"]>;
  /** Between the system's own axes and east and north, either way. */
  orient: Reproject;
  /** Why points may be off after a change of datum. */
  doubt?: string;
}

const NAD27 = 4267;
/** Nearly every datum on the GRS 80 ellipsoid lies within a metre or two of WGS 84. These are the common exceptions. */
const SHIFTED_MODERN_DATUMS = [4121, 4141, 4756];
const ORIENTATIONS: Record<ReturnType<typeof axesOf>, Reproject> = {
  "east-north": (x, y) => [x, y],
  "west-south": (x, y) => [-x, -y],
  "south-west": (x, y) => [-y, -x],
};

export async function reprojection(from: Crs, to: Crs, warn: (message: string) => void): Promise<Reproject> {
  if (isSameCrs(from, to)) return (x, y) => [x, y];
  const { default: library } = await import("proj4");
  const source = await loadProjection(from);
  const target = await loadProjection(to);
  const sharesDoubt = source.doubt && target.doubt && Math.abs(source.proj.a - target.proj.a) < 0.01;
  for (const doubt of sharesDoubt ? [] : [source.doubt, target.doubt]) if (doubt) warn(doubt);
  if (isOldObliqueGrid(source)) warn(obliqueDoubt(from));
  if (isOldObliqueGrid(target)) warn(obliqueDoubt(to));
  const converter = library(source.proj, target.proj);
  return (x, y) => {
    try {
      return target.orient(...converter.forward(source.orient(x, y)));
    } catch {
      return [Number.NaN, Number.NaN];
    }
  };
}

/** The library misplaces some of these, such as Laborde's and the older RSO grids. */
function isOldObliqueGrid({ proj }: Projection): boolean {
  const { names = [] } = proj as { names?: string[] };
  return names.includes("omerc") && Math.abs(proj.a - 6378137) >= 0.5;
}

function obliqueDoubt({ label }: Crs): string {
  return `${label} is an old oblique grid, on which positions may be off by kilometres. Reproject the sites in a GIS first`;
}

export async function loadProjection(crs: Crs): Promise<Projection> {
  const { default: library } = await import("proj4");
  const definition = (await definitionOf(crs)) ?? "";
  let proj: Projection["proj"];
  try {
    proj = new library.Proj(definition);
  } catch {
    throw new InputError(
      `Coordinates cannot be converted to or from ${crs.label}, whose projection is not supported. ` +
        "Reproject the file first, or name its system with --crs or --sites-crs",
    );
  }
  const orient = ORIENTATIONS[axesOf(definition)];
  if (/\+towgs84=|TOWGS84\s*\[|BOUNDCRS|\+nadgrids=@null/.test(definition)) return { proj, orient };

  const code = /\+datum=NAD27/i.test(definition) ? NAD27 : datumCodeOf(crs);
  const isSphere = proj.a === proj.b;
  const isModern = Math.abs(proj.a - 6378137) < 0.5;
  const needsShift = code !== undefined && (!isModern || SHIFTED_MODERN_DATUMS.includes(code));
  const shift = needsShift ? await datumShift(library, code) : undefined;
  if (shift) {
    proj.datum = new library.Proj(`+proj=longlat +a=${proj.a} +b=${proj.b} ${shift}`).datum;
    const doubt = "NAD27 was converted with its mean shift, so positions may be off by 10 m, or more outside the US";
    return { proj, orient, doubt: code === NAD27 ? doubt : undefined };
  }
  if (isSphere || isModern || hasShift(proj)) return { proj, orient };
  return { proj, orient, doubt: `No datum shift is known for ${crs.label}, so positions may be off by 100 m or more` };
}

function datumCodeOf({ geoKeys, wkt }: Crs): number | undefined {
  const system = Number(geoKeys?.named.GeographicTypeGeoKey);
  const datum = Number(geoKeys?.named.GeogGeodeticDatumGeoKey);
  if (system < 32767) return system;
  // EPSG numbers the older datums 2000 above their geographic systems.
  if (datum > 6000 && datum < 7000) return datum - 2000;
  return geographicCodeOf(wkt ?? `DATUM["${/Datum = ([^|]*)/.exec(geoKeys?.ascii ?? "")?.[1] ?? ""}"`);
}

async function datumShift(library: Proj4, code: number): Promise<string | undefined> {
  const listed = /\+towgs84=\S+/.exec((await epsgDefinition(code)) ?? "")?.[0];
  if (listed) return listed;
  const builtIn = `+datum=EPSG_${code}`;
  return hasShift(new library.Proj(`+proj=longlat ${builtIn}`)) ? builtIn : undefined;
}

function hasShift({ datum }: Projection["proj"]): boolean {
  return "datum_params" in datum;
}
