import { InputError } from "../problem/errors.js";

/** Each projection's PROJ name, and its parameters in the order of the file. */
const PROJECTIONS = new Map([
  ["geographic", ["longlat"]],
  ["utm", ["utm"]],
  ["albers", ["aea", "lat_1", "lat_2", "lon_0", "lat_0", "x_0", "y_0"]],
  ["lambert", ["lcc", "lat_1", "lat_2", "lon_0", "lat_0", "x_0", "y_0"]],
  ["transverse", ["tmerc", "k", "lon_0", "lat_0", "x_0", "y_0"]],
]);
const UNITS = new Map([
  ["dd", ""],
  ["meters", "+units=m"],
  ["feet", "+units=us-ft"],
]);

/** Translates the keyword form of a .prj file, which ArcGIS still writes beside ASCII grids. */
export function arcInfoToProj(text: string, place: string): string {
  const [head, tail = ""] = text.toLowerCase().split(/^parameters.*$/m);
  const field = (name: string): string => new RegExp(`^${name}[ \\t]+(\\S+)`, "m").exec(head)?.[1] ?? "";
  const [name, ...parameters] = PROJECTIONS.get(field("projection")) ?? [];
  const datum = /^(wgs84|nad83|nad27)$/.exec(field("datum") || field("spheroid"))?.[0];
  const units = UNITS.get(field("units"));
  const values = tail
    .split("\n")
    .map((line) => line.replace(/\/\*.*/, "").trim())
    .filter((line) => line !== "")
    .map(readSexagesimal);
  const zone = Number(field("zone"));
  const isComplete = parameters.every((_, index) => Number.isFinite(values[index])) && (name !== "utm" || zone);
  const isShifted = Number(field("xshift")) !== 0 || (name !== "utm" && Number(field("yshift")) !== 0);
  if (!name || !datum || units === undefined || !isComplete || isShifted) {
    throw new InputError(
      `${place}: this Arc/Info description is not supported. Give the system's EPSG code with --crs`,
    );
  }
  const words = parameters.map((parameter, index) => `+${parameter}=${values[index]}`);
  if (name === "utm")
    words.push(`+zone=${Math.abs(zone)}`, zone < 0 || Number(field("yshift")) === 1e7 ? "+south" : "");
  return [`+proj=${name}`, ...words, `+datum=${datum.toUpperCase()}`, units].filter(Boolean).join(" ");
}

/** One number, or degrees, minutes and seconds. */
function readSexagesimal(line: string): number {
  const [degrees, minutes = 0, seconds = 0] = line.split(/\s+/).map(Number);
  return (line.startsWith("-") ? -1 : 1) * (Math.abs(degrees) + minutes / 60 + seconds / 3600);
}
