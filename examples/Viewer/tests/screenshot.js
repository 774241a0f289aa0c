// @ts-check
// Remakes the README's picture.

import { test } from "node:test";
import { openBrowser, startViewer } from "./support.js";

const [address, page] = [await startViewer(), await openBrowser()];

// The test runner stops the viewer and the browser afterwards.
test("the README's picture", async () => {
  const settle = () => page.locator("[aria-busy=true]").first().waitFor({ state: "detached" });
  await page.setViewportSize({ width: 1280, height: 760 });
  await page.goto(address.href);
  await page.getByRole("button", { name: "Simple shapes" }).click();
  await page.getByText("shapes.json").waitFor();
  await page.locator("#stage").focus();
  for (let i = 0; i < 7; i++) await page.keyboard.press("Shift+ArrowLeft");
  await page.getByLabel("Step by step").selectOption("Warnock");
  await settle();
  await page.locator("#step").fill(await page.locator("#step").evaluate(
    slider => String(Math.round(0.8 * Number(slider.getAttribute("max"))))));
  await page.mouse.click(620, 127);
  await page.locator("#explanation").waitFor();

  // A gradient would triple the size of the file.
  await page.locator("#stage").evaluate(stage => stage.style.background = "#e9edf1");
  await page.screenshot({ path: "../screenshot.png" });
});
