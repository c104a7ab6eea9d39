/** Builders of small binary files, so that these formats are tested where GDAL is not installed. */
import initSql from "sql.js";
import { file } from "./support.js";

const int = (value, isLittleEndian = true) => {
  const bytes = new Uint8Array(4);
  new DataView(bytes.buffer).setUint32(0, value, isLittleEndian);
  return [...bytes];
};
const doubles = (values) => [...new Uint8Array(Float64Array.from(values).buffer)];
const zeros = (count) => new Array(count).fill(0);

/** A shape is null, a point as [x, y], or a polygon as a list of flat rings. */
export function shp(shapes) {
  const records = shapes.flatMap((shape, index) => {
    let content = int(0);
    if (typeof shape?.[0] === "number") content = [...int(1), ...doubles(shape)];
    else if (shape) {
      const starts = shape.flatMap((_, ring) => int(shape.slice(0, ring).flat().length / 2));
      const counts = [...int(shape.length), ...int(shape.flat().length / 2)];
      content = [...int(5), ...zeros(32), ...counts, ...starts, ...doubles(shape.flat())];
    }
    return [...int(index + 1, false), ...int(content.length / 2, false), ...content];
  });
  const header = [...int(9994, false), ...zeros(20), ...int(50 + records.length / 2, false), ...zeros(72)];
  return file("sites.shp", Uint8Array.from([...header, ...records]));
}

/** One text column, NAME. Each record is a string or its bytes, after a space, or after "*" if it is deleted. */
export function dbf(records) {
  const bytesOf = (text) => (typeof text === "string" ? [...new TextEncoder().encode(text)] : text);
  const header = [3, 0, 0, 0, ...int(records.length), 65, 0, 21, 0, ...zeros(20)];
  const field = [...bytesOf("NAME"), ...zeros(7), ...bytesOf("C"), ...zeros(4), 20, ...zeros(15), 13];
  const body = records.flatMap((record) => [...bytesOf(record), ...new Array(21).fill(32)].slice(0, 21));
  return file("sites.dbf", Uint8Array.from([...header, ...field, ...body]));
}

export const wkbPoint = (x, y) => [1, ...int(1), ...doubles([x, y])];
export const wkbMultiPolygon = (ring) =>
  [[1, ...int(6), ...int(1)], [1, ...int(3), ...int(1), ...int(ring.length / 2)], doubles(ring)].flat();

/** `layers` maps each layer's name to its [name, WKB] rows. They have no coordinate system. */
export async function geoPackage(layers) {
  const database = new (await initSql()).Database();
  database.run(`
    CREATE TABLE gpkg_contents (table_name, data_type);
    CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);
    CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
    INSERT INTO gpkg_spatial_ref_sys VALUES (-1, 'NONE', -1, 'undefined');`);
  for (const [layer, rows] of Object.entries(layers)) {
    const table = `"${layer.replaceAll('"', '""')}"`;
    database.run("INSERT INTO gpkg_contents VALUES (?, 'features')", [layer]);
    database.run("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', -1)", [layer]);
    database.run(`CREATE TABLE ${table} (fid INTEGER PRIMARY KEY, geom, name)`);
    for (const [name, wkb] of rows) {
      const blob = wkb && Uint8Array.from([71, 80, 0, 1, ...int(-1), ...wkb]);
      database.run(`INSERT INTO ${table} (geom, name) VALUES (?, ?)`, [blob, name]);
    }
  }
  return file("sites.gpkg", database.export());
}
