/*
 * From a coordinate system as a file describes it to text that proj4 reads right. Each mend in this file is for a
 * description that the libraries accept, but place kilometres from where GDAL does.
 */
import type { Crs, GeoKeys } from "./crs.js";
import { epsgDefinition, geoKeysDefinition } from "./epsg.js";

const [OBLIQUE_MERCATOR, MERCATOR, POLAR, EQUIRECTANGULAR, SOUTH_ORIENTATED, CENTRED_OBLIQUE] = [
  3, 7, 15, 17, 27, 9815,
];
/** The Krovak grids whose coordinates grow to the south and west. */
const SOUTH_WEST_CODES = [2065, 5513, 8352];

/** A PROJ string or WKT, or undefined if the system is not supported. */
export async function definitionOf(crs: Crs): Promise<string | undefined> {
  if (crs.proj) return crs.proj;
  if (crs.epsg === 4326) return "+proj=longlat +datum=WGS84";
  const hasOwnShift = /TOWGS84|BOUNDCRS/i.test(crs.wkt ?? "");
  const listed = crs.epsg && !hasOwnShift ? await epsgDefinition(crs.epsg) : undefined;
  if (!listed) return crs.wkt ? mendWkt(crs.wkt) : crs.geoKeys && userDefined(crs.geoKeys.named);
  const axes = SOUTH_WEST_CODES.includes(crs.epsg ?? 0) ? " +axis=swu" : "";
  // A GeoTIFF may pair a code with another unit than the code's own.
  if (!crs.geoKeys || !crs.metresPerUnit) return listed + axes;
  return `${listed.replace(/ \+(units|to_meter)=\S+/g, "")} +to_meter=${crs.metresPerUnit}${axes}`;
}

/** Where x and y grow. Systems that list northing first still store easting first in every format read here. */
export function axesOf(definition: string): "east-north" | "west-south" | "south-west" {
  if (/\+axis=ws|South.Orientated/i.test(definition)) return "west-south";
  const isPlainKrovak = /"Krovak"\s*[\],]/.test(definition) && !/"X_Scale",\s*-1|,\s*east\b/i.test(definition);
  return isPlainKrovak || definition.includes("+axis=sw") ? "south-west" : "east-north";
}

function mendWkt(wkt: string): string | undefined {
  if (/METHOD\s*\[\s*"(Hotine|Popular Visualisation)/i.test(wkt)) return undefined;
  if (wkt.includes('"Stereographic_North_Pole"')) {
    return wkt
      .replace("Stereographic_North_Pole", "Polar_Stereographic")
      .replace(/standard_parallel_1/i, "latitude_of_origin");
  }
  // proj4 takes a cylinder's standard parallel only under its own name for it, and in radians.
  const parallel = (Number(/"standard_parallel_1"\s*,\s*([^\]]+)/i.exec(wkt)?.[1] ?? 0) * Math.PI) / 180;
  const trueScale = parallel ? `,PARAMETER["lat_ts",${parallel}]` : "";
  return wkt
    .replace(/PROJECTION\["Mercator(_2SP)?"\]/, `PROJECTION["Mercator"]${trueScale}`)
    .replace(/PROJECTION\["(Cylindrical_Equal_Area|Behrmann)"\]/, `PROJECTION["cea"]${trueScale}`)
    .replace(/longitude_of_origin(?=")/i, "central_meridian");
}

async function userDefined(keys: GeoKeys["named"]): Promise<string | undefined> {
  // Writers give a projection's angles in degrees, whatever unit its geographic system has.
  const { GeogAngularUnitsGeoKey: _, ProjCoordTransGeoKey: method, ...others } = keys;
  const base = await geoKeysDefinition({
    ...others,
    ProjCoordTransGeoKey: method === CENTRED_OBLIQUE ? OBLIQUE_MERCATOR : method,
  });
  if (!base) return undefined;
  const replacing = (parameters: string): string => {
    const names = parameters.match(/\+\w+=/g) ?? [];
    return [...base.split(" ").filter((word) => !names.some((name) => word.startsWith(name))), parameters].join(" ");
  };
  switch (method) {
    case MERCATOR:
    case EQUIRECTANGULAR:
      return keys.ProjStdParallel1GeoKey ? replacing(`+lat_ts=${keys.ProjStdParallel1GeoKey}`) : base;
    case POLAR: {
      const latitude = Number(keys.ProjNatOriginLatGeoKey ?? keys.ProjStdParallel1GeoKey);
      const longitude = keys.ProjStraightVertPoleLongGeoKey ?? keys.ProjNatOriginLongGeoKey ?? 0;
      return replacing(`+lat_0=${Math.sign(latitude) * 90} +lat_ts=${latitude} +lon_0=${longitude}`);
    }
    case OBLIQUE_MERCATOR:
    case CENTRED_OBLIQUE: {
      const azimuth = keys.ProjAzimuthAngleGeoKey;
      const gamma = keys.ProjRectifiedGridAngleGeoKey ?? azimuth;
      if (method === CENTRED_OBLIQUE && azimuth === 90 && gamma === 90) {
        // The Swiss variant reads the ellipsoid's flattening, not its axes.
        const [a, b] = ["a", "b"].map((axis) => Number(base.split(` +${axis}=`)[1]?.split(" ")[0]));
        return replacing(`+proj=somerc +rf=${a / (a - b)}`);
      }
      const origin = method === CENTRED_OBLIQUE ? "" : " +no_uoff";
      return replacing(`+lonc=${keys.ProjCenterLongGeoKey} +alpha=${azimuth} +gamma=${gamma}${origin}`);
    }
    case SOUTH_ORIENTATED:
      return replacing("+axis=wsu");
    default:
      return base;
  }
}
