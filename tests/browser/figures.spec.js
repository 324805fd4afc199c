import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { button, download, exact, expect, expectValue, forage, test } from "./fixtures.js";
import { DIST, RELEASE } from "./site.js";

test("the atlas is under 1 MB gzipped", () => {
  expect(gzipSync(readFileSync(join(DIST, RELEASE, "results.jsonl"))).length).toBeLessThan(1_000_000);
});

test("each figure has a link, and the same data as the command", async ({ page }) => {
  for (const figure of ["1", "2a", "2b", "3", "4a", "4b", "4c", "5", "6", "7", "8"]) {
    await page.goto(`#view=figures&figure=${figure}`);
    await expect(page.locator(".figure h2")).toContainText(`Fig. ${figure}.`);
    await expect(page.locator(".basis")).toContainText("Foraging Lab");
    if (figure < "6") await expect(page.locator(".step")).toContainText("step");
    await page.locator(".figure summary").click();
    const native = test.info().outputPath("native.csv");
    forage("figure", figure, "--out", native);
    expect((await download(page, "Data (CSV)")).text).toBe(readFileSync(native, "utf8"));
  }
});

test("a point is read and chosen by keyboard", async ({ page }) => {
  await page.goto("#view=figures&figure=4b");
  await expect(page.locator(".basis")).toContainText("trainings");
  await page.locator(".charts canvas").first().focus();
  for (const key of ["Home", "ArrowUp", "Enter"]) await page.keyboard.press(key);
  await expect(page.locator(".charts .tip").first()).toContainText(/R = \d.\d+ ± .*τ = 2, rv = 3/s);
  await expect(page.locator(".point h2")).toHaveText("rv = 3, τ = 2, τR = 9, cooperative");
});

test("a chosen point retrains to its fingerprint, and opens in the lab", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto("#view=figures&figure=patches");
  await page.getByLabel("Which of this point’s trainings").selectOption("Training 2 of 3");
  await button(page, "Check this point").click();
  await expect(page.locator(".check-outcome")).toContainText("The same, bit for bit");
  const [fingerprint] = (await page.locator(".check-outcome").textContent()).match(/[0-9a-f]{16}/);
  await button(page, "Open in the lab").click();
  await expectValue(page, "fingerprint", fingerprint);
});

test("the slider and the rule switch go into the link", async ({ page }) => {
  await page.goto("#view=figures&figure=4c");
  await page.getByLabel("Reactive length").fill("12");
  await page.getByRole("radio", { name: "Authors’ code" }).check();
  await expect(page).toHaveURL(/figure=4c&rules=rl_opts&reactive_length=12/);
  await expect(page.locator(".basis")).toContainText("rules = rl_opts");
});

test("the claims have the command's verdicts", async ({ page }) => {
  await page.goto("#view=figures&figure=claims");
  const rows = forage("claims").split("\n").slice(2, 14);
  await expect(page.locator(".verdict")).toHaveText(rows.map((row) => row.split("|").at(-2).trim()));
});

test("the lab skips to a result that the atlas has", async ({ page }) => {
  await page.goto("#view=lab&visual_range=9&seed=1");
  await page.getByText("Skip the wait").click();
  await button(page, "Skip to the precomputed result").click();
  await expect(page.locator(".status")).toHaveText("Precomputed");
  await expect(page.locator(".now")).toContainText("They cluster");
});

test("each of a point's trainings can be played and opened", async ({ page }) => {
  const atlas = readFileSync(join(DIST, RELEASE, "results.jsonl"), "utf8").split("\n");
  const opened = [];
  for (const training of ["Training 1 of 4", "Training 3 of 4"]) {
    await page.goto("#view=figures&figure=2a");
    await page.getByLabel("Which of this point’s trainings").selectOption(training);
    await button(page, "Open in the lab").click();
    await expect(page.locator(".status")).toHaveText("Precomputed");
    await expect.poll(() => exact(page, "fingerprint")).not.toBe(opened.at(-1));
    opened.push(await exact(page, "fingerprint"));
  }
  const repeatOf = (fingerprint) => JSON.parse(atlas.find((line) => line.includes(fingerprint))).repeat;
  expect(opened.map(repeatOf)).toEqual([1, 3]);
});
