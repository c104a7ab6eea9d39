import { get } from "node:http";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type PageServer, startServer } from "../../scripts/chromium.js";
import { steinerplan } from "../support/command.js";

let server: PageServer;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server.stop());

/** Unlike `fetch`, this sends the path as it is written. */
function statusOf(path: string) {
  return new Promise((resolve, reject) =>
    get(server.address, { path }, (response) => resolve(response.resume().statusCode)).on("error", reject),
  );
}

test("it serves the page on 127.0.0.1", async () => {
  expect(server.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const page = await fetch(`${server.address}?from=mail`);
  expect(page.headers.get("content-type")).toContain("text/html");
  expect(await page.text()).toContain("<title>Steinerplan</title>");
  expect((await fetch(`${server.address}main.js`)).headers.get("content-type")).toContain("text/javascript");
});

test.each(["/package.json", "/../steinerplan.cjs", "/..%2fsteinerplan.cjs", "/%", "/__proto__"])(
  "it does not serve %s",
  async (path) => {
    expect(await statusOf(path)).toBe(404);
  },
);

test("it accepts no upload", async () => {
  expect((await fetch(server.address, { method: "POST", body: "data" })).status).toBe(405);
});

test.each([
  [() => ["--port", new URL(server.address).port], /port \d+ is taken.*--port/],
  [() => ["--port", "70000"], /--port must be a whole number from 0 to 65,535/],
  [() => ["map.tif"], /serve takes no file/],
])("it refuses a bad start with status 2 (%#)", (args, message) => {
  const { status, stderr } = steinerplan(["serve", ...args()], { timeout: 60_000 });
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
});
