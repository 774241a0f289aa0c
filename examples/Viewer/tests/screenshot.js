// @ts-check
// Remakes the README's picture.

import { test } from "node:test";
import { openBrowser, startViewer } from "./support.js";

const [address, page] = [await startViewer(), await openBrowser()];

// The test runner stops the viewer and the browser afterwards.
test("the README's picture", async () => {
  await page.setViewportSize({ width: 1440, height: 720 });
  await page.goto(address.href);
  await page.waitForSelector("[aria-busy=false]");
  await page.locator("#stage").dispatchEvent("wheel", { deltaY: 80 });
  await page.keyboard.down("Shift");
  await page.mouse.move(800, 400);
  await page.mouse.down();
  await page.mouse.move(625, 400);
  await page.mouse.up();
  await page.waitForSelector("[aria-busy=false]");
  await page.mouse.click(420, 275);
  await page.locator("#explanation").waitFor();

  // The time of one frame on one machine is no measurement.
  await page.locator("#timing").evaluate(timing => timing.textContent = "");
  await page.screenshot({ path: "../screenshot.png" });
});
