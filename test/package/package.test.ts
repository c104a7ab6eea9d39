/** The package as its users get it: installed outside the checkout. */
import { execFile, spawn } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { devDependencies } from "../../package.json";
import { CHROMIUM, launchChromium } from "../../scripts/chromium.js";

const RASTER = ["landcover.tif", "--lookup", "costs.csv", "--sites", "villages.geojson", "--gap", "50%"];

const root = mkdtempSync(join(tmpdir(), "steinerplan-"));
const fromTarball = join(root, "from-tarball");
let packed: { filename: string; files: { path: string }[] };

async function run(cwd, command, ...args) {
  return (await promisify(execFile)(command, args, { cwd })).stdout;
}

/** Makes an application of test/package/consumer, with these packages. */
async function install(folder, ...packages) {
  mkdirSync(folder);
  cpSync("test/package/consumer", folder, { recursive: true });
  cpSync("examples/landscape", join(folder, "public"), { recursive: true });
  await run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...packages);
}

async function expectWorking(folder) {
  const command = join(folder, "node_modules/.bin/steinerplan");
  expect(await run(folder, command, resolve("examples/sightseeing.in"))).toMatch(/^6\n/);
  const outputs = ["-o", "../network.geojson", "-o", "../map.png"];
  expect(await run(join(folder, "public"), command, ...RASTER, ...outputs)).toContain("Saving");
  expect(readdirSync(folder)).toEqual(expect.arrayContaining(["network.geojson", "map.png"]));
  expect(await run(folder, process.execPath, "in-node.js")).toBe("all correct\n");
}

/** Starts a server, and resolves with the address that it prints. */
async function serve(program, ...args) {
  const env = { ...process.env, NO_COLOR: "1" };
  const server = spawn(join(fromTarball, "node_modules/.bin", program), args, { cwd: fromTarball, env });
  onTestFinished(() => void server.kill());
  for await (const line of createInterface(server.stdout)) {
    const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(line);
    if (address) return address[0];
  }
  throw new Error(`${program} did not start`);
}

beforeAll(async () => {
  const report = await run(".", "npm", "pack", "--json", "--silent", "--pack-destination", root);
  [packed] = JSON.parse(report);
  await install(fromTarball, join(root, packed.filename), `typescript@${devDependencies.typescript}`, "vite@8");
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

test("publint finds nothing", async () => {
  expect(await run(".", "npx", "publint", "run", join(root, packed.filename), "--strict")).toContain("All good");
});

test("it ships only the build", () => {
  const others = packed.files.map(({ path }) => path).filter((path) => !path.startsWith("dist/"));
  expect(others.sort()).toEqual(["LICENSE", "README.md", "package.json"]);
});

test("from the tarball, the command and the library solve grids and rasters", () => expectWorking(fromTarball));

test("from a git URL, they do too", async () => {
  const folder = join(root, "from-git");
  await install(folder, `git+${pathToFileURL(resolve("."))}`);
  await expectWorking(folder);
});

test.skipIf(!CHROMIUM && !process.env.CI)("the installed command serves a page that solves", async () => {
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(await serve("steinerplan", "serve", "--port", "0"));
  await page.getByRole("button", { name: "Landscape" }).click();
  expect(await page.locator(".cost", { hasText: "," }).innerText({ timeout: 120_000 })).toMatch(/^\d\d,\d{3}/);
});

test.each(["nodenext", "preserve"])("types resolve with module %s", async (module) => {
  const options = ["--noEmit", "--strict", "--target", "es2022", "--module", module];
  expect(await run(fromTarball, "npx", "tsc", ...options, "typed.ts")).toBe("");
});

describe.skipIf(!CHROMIUM && !process.env.CI)("in a Vite application with no configuration", () => {
  test.each(["dev", "preview"])("the library works under vite %s, workers included", async (mode) => {
    if (mode === "preview") await run(fromTarball, "npx", "vite", "build");
    const address = await serve("vite", mode, "--host", "127.0.0.1");
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    let workers = 0;
    page.on("worker", () => workers++);
    await page.goto(address);
    expect(await page.locator("output:not(:empty)").textContent({ timeout: 300_000 })).toBe("all correct");
    expect(workers).toBeGreaterThan(0);
  });
});
