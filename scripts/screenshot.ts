/** Takes the README's picture of the built page, with the example landscape solved. */
import { launchChromium, startServer } from "./chromium.js";

const [server, browser] = await Promise.all([startServer(), launchChromium()]);
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, deviceScaleFactor: 1.5 });
  await page.goto(server.address);
  await page.getByRole("button", { name: "Landscape" }).click();
  await page.getByText("Example landscape").waitFor();
  await page.getByLabel("Overlay least-cost paths").check();
  await page.getByText("Optimal", { exact: true }).waitFor();
  await page.mouse.move(0, 0);
  await page.screenshot({ path: "docs/images/page.png" });
} finally {
  await browser.close();
  server.stop();
}
