/** The bundled example's raster, sites and lookup table, which the build copies from examples/ to beside the page. */
export const LANDSCAPE_FILES = ["landcover.tif", "villages.geojson", "costs.csv"];
