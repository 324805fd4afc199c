import { readFileSync } from "node:fs";
import { button, expect, forage, test } from "./fixtures.js";

const value = (page, name) => page.locator(`[data-formula=${name}] .value`);

test("the sliders move the formulas, which are the command's", async ({ page }) => {
  await page.goto("#view=theory&depletion_time=11&reactive_length=8&density=0.008");
  await page.locator("[name=detection_length]").fill("9");
  await expect(page).toHaveURL(/depletion_time=11&detection_length=9&reactive_length=8&density=0.008/);
  await expect(page.locator(".verdict")).toContainText("Following wins");
  await expect(page.locator(".failures")).toContainText("not dilute");
  const flags = "--depletion-time 11 --detection-length 9 --reactive-length 8 --targets 20 --json";
  const native = JSON.parse(forage("theory", ...flags.split(" ")));
  for (const name of ["crossover", "mean_free_path", "single_time", "collective_time"])
    expect(Number(await value(page, name).getAttribute("data-value"))).toBeCloseTo(native[name], 9);
});

test("outside its domain a formula says why it has no value", async ({ page }) => {
  await page.goto("#view=theory&depletion_time=1&detection_length=12&reactive_length=0&density=7&sektion=size");
  await expect(page.getByRole("alert")).toContainText(/Density must be a number from.*“sektion”/);
  await expect(value(page, "collective_time")).toContainText("negative time");
  expect((await page.locator(".value").allTextContents()).join()).not.toMatch(/NaN|inf|-\d/);
});

test("the walker that the browser simulates has the fit of Fig. 6", async ({ page }) => {
  await page.goto("#view=theory&section=walker");
  const finding = page.locator("[data-section=walker] .finding");
  await expect(finding).toContainText("A =");
  const [, a, b] = (await finding.textContent()).match(/A = (.*) and B = (.*), with/);
  const native = test.info().outputPath("6.csv");
  forage("figure", 6, "--out", native);
  expect(readFileSync(native, "utf8")).toContain(`L = 50: A = ${a}, B = ${b}`);
});

test("the diffusing walker is simulated where it fits", async ({ page }) => {
  await page.goto("#view=theory&section=checks&density=0.004");
  await expect(page.locator(".diffusion")).toHaveAttribute("data-points", "6");
  await page.locator("[name=detection_length]").fill("12");
  await expect(page.getByText("fills its cell")).toBeVisible();
});

test("a population near its onset falls into both states", async ({ page }) => {
  await page.goto("#view=theory&section=size");
  await expect(page.locator(".limits")).toContainText("the width tends to");
  const hasBoth = (text) => /^[1-9]/.test(text) && !/^(\d+) of \1 /.test(text);
  await expect.poll(async () => hasBoth(await page.locator(".outcomes").textContent())).toBe(true);
  await button(page, "Pause").click();
  await page.locator("[name=size]").selectOption("100");
  await expect(page.locator(".restarts h2")).toContainText("Na = 100");
});
