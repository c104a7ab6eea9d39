import { expect, test } from "vitest";
import { reprojection } from "../../src/geo/projection.js";

const system = (epsg) => ({ epsg, label: `EPSG:${epsg}`, inDegrees: epsg === 4326 });

test.each([
  [29702, true],
  [3168, true],
  [3375, false],
  [21781, false],
])("EPSG:%i gets a warning as an old oblique grid: %s", async (epsg, expected) => {
  const warnings = [];
  await reprojection(system(4326), system(epsg), (message) => warnings.push(message));
  expect(warnings.some((message) => message.includes("oblique"))).toBe(expected);
});
