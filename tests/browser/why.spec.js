import { readFileSync } from "node:fs";
import { button, exact, expect, forage, test } from "./fixtures.js";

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
  const finding = page.locator(".walker .finding");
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
  await expect(page.locator("#verdict")).toContainText("a width of");
  const hasBoth = (text) => /^[1-9]/.test(text) && !/^(\d+) of \1 /.test(text);
  await expect.poll(async () => hasBoth(await page.locator(".outcomes").textContent())).toBe(true);
  await button(page, "Pause").click();
  await page.locator("[name=size]").selectOption("100");
  await expect(page.locator(".restarts h2")).toContainText("Na = 100");
});

test("the meals are measured live, and copying tips the population one way or the other", async ({ page }) => {
  await page.goto("#view=why&visual_range=5&followers=25");
  await expect(page.locator("[data-measured]")).toContainText(/only if about \d+ of the 50/);
  // The values of an independent program.
  expect(Number(await exact(page, "follower-efficiency"))).toBeCloseTo(0.0312, 3);
  expect(Number(await exact(page, "loner-efficiency"))).toBeCloseTo(0.0299, 3);
  await expect(page.locator(".legend")).toContainText(/loner\s*follower/);
  await button(page, "Copy who eats more").click();
  await expect(page).toHaveURL(/followers=49$/);
  await page.locator("[name=followers]").fill("5");
  await button(page, "Copy who eats more").click();
  await expect(page).toHaveURL(/followers=1$/);
  await page.reload();
  await expect(page.locator("[name=followers]")).toHaveValue("1");
});

test("a point of the regimes plays, and its link brings it back", async ({ page }) => {
  await page.goto("#view=why&section=regimes");
  await expect(page.locator(".playing")).toContainText("back from a crowd");
  const chart = page.locator(".learners canvas").first();
  await chart.press("Home");
  await chart.press("Enter");
  await expect(page.locator(".playing")).toContainText("= 3, glow 0.1, from scratch");
  await page.reload();
  await expect(page.locator(".playing")).toContainText("= 3, glow 0.1, from scratch");
  await page.getByRole("link", { name: "Two ways to search" }).click();
  await expect(page.locator(".legend")).toContainText("follower");
});

test("the Figures tab opens on the paper's parts, and each leads somewhere", async ({ page }) => {
  await page.goto("#view=lesson");
  await page.locator(".masthead nav").getByRole("link", { name: "Figures" }).click();
  await expect(page.getByRole("link", { name: /^Projective Simulation/ })).toBeVisible();
  const links = await page.locator(".guide a").evaluateAll((all) => all.map((link) => link.hash));
  expect(links.length).toBeGreaterThan(20);
  for (const link of links) {
    await page.goto(link);
    await expect(page).toHaveURL(new RegExp(link.match(/(figure|view)=\w+/g)?.at(-1) ?? "view=lab"));
    await expect(page.getByRole("alert")).toHaveCount(0);
  }
});

test("the lab's right half has under 95 words, and the rest is one click away", async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await page.goto("#view=lab&preset=quick&seed=1");
  await expect(page.locator(".status")).toContainText("Done");
  const words = await page.locator(".story-line, .run-controls, .plots, .provenance").evaluateAll((parts) =>
    parts.flatMap((part) => {
      const texts = document.createTreeWalker(part, NodeFilter.SHOW_TEXT);
      const shown = [...part.querySelectorAll(".preset option:checked")].map((option) => option.text);
      while (texts.nextNode()) {
        const holder = texts.currentNode.parentElement;
        if (holder.checkVisibility() && !holder.closest(".unseen, option")) shown.push(texts.currentNode.data);
      }
      return shown.flatMap((text) => text.match(/\S*[\p{L}\d]\S*/gu) ?? []);
    }),
  );
  expect(words.length, words.join(" ")).toBeLessThan(95);
  await page.getByText("Details").click();
  await expect(page.locator("#fingerprint")).toBeVisible();
});
