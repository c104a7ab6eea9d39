/** PROJ strings for EPSG codes and GeoTIFF keys, from two libraries that are loaded on first use. */

/** The PROJ string of a projected or geographic system, or undefined for any other code. */
export async function epsgDefinition(code: number): Promise<string | undefined> {
  // The table has datum shifts. The other library has none, but knows the codes of recent years.
  const { default: table } = await import("proj4js-definitions");
  const key = `EPSG:${code}`;
  const definition =
    table.find(([name]) => name === key)?.[1] ??
    (await geoKeysDefinition({ GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: code }));
  return definition && !definition.includes("+proj=geocent") ? definition : undefined;
}

/** With no datum shift but the keys' own. Undefined if any of the keys is not understood. */
export async function geoKeysDefinition(keys: Record<string, unknown>): Promise<string | undefined> {
  const { toProj4 } = await import("geotiff-geokeys-to-proj4");
  const { proj4, errors, isGCS, conversionParameters } = toProj4(keys);
  // Heights do not matter here, and a user-defined projection always names its geographic system too.
  if (Object.keys(errors).some((error) => !/^(vertical|bothGCS)/.test(error))) return undefined;
  // The few shifts that the library adds of its own have wrong signs, or belong to other datums.
  const definition = keys.GeogTOWGS84GeoKey ? proj4 : proj4.replace(/ \+towgs84=\S+/, "");
  const scale = conversionParameters.x;
  if (scale === 1) return definition;
  return isGCS ? undefined : `${definition} +to_meter=${scale}`;
}
