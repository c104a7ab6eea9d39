import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, extname } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { describePage, eventually } from "./visitor.js";

describePage("the page as a whole", (visit) => {
  test("it follows the system's theme until the visitor chooses, and remembers the choice", async () => {
    const { page } = await visit("", { colorScheme: "dark" });
    const lightness = () =>
      page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.documentElement).backgroundColor)));
    expect(await lightness()).toBeLessThan(50);
    await page.getByRole("button", { name: "Use the light theme" }).click();
    await page.reload();
    await eventually(lightness).toBeGreaterThan(200);
  });

  test("on a narrow phone the map comes first, nothing overflows, and every control has a name", async () => {
    const visitor = await visit("", { viewport: { width: 320, height: 640 }, hasTouch: true });
    const { page } = visitor;
    await visitor.press("Landscape");
    await page.getByText("Coordinate systems and band").click();
    await visitor.press("Cost");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    await page.evaluate(() => scrollTo(0, 0));
    const map = await page.getByRole("application").boundingBox();
    expect(map.y + map.height).toBeLessThan(640);

    const controls = (await page.locator("body").ariaSnapshot()).match(
      /- '?(button|combobox|textbox|spinbutton|checkbox).*/g,
    );
    expect(controls.length).toBeGreaterThan(25);
    expect(controls.filter((control) => !/^- '?\w+ "/.test(control))).toEqual([]);
  });

  test("the built folder works under any path of a plain static host", async () => {
    const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
    const host = createServer(({ url }, response) => {
      if (!url.startsWith("/some/folder/")) return response.writeHead(404).end();
      response.writeHead(200, { "Content-Type": types[extname(url)] ?? "application/octet-stream" });
      response.end(readFileSync(`dist/web/${basename(url)}`));
    });
    await new Promise((listening) => host.listen(0, "127.0.0.1", listening));
    onTestFinished(() => void host.close());

    const visitor = await visit(`http://127.0.0.1:${host.address().port}/some/folder/index.html`);
    await visitor.seesOptimal(6);
    await visitor.press("Landscape");
    await eventually(() => visitor.cost()).toBeGreaterThan(10_000);
  });
});
