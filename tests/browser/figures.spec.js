import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { button, download, exact, expect, expectValue, forage, forSpreadsheet, test, uncover } from "./fixtures.js";
import { DIST, RELEASE } from "./site.js";

const radio = (page, name) => page.getByRole("radio", { name, exact: true, includeHidden: true });
const choose = async (page, name) => (await uncover(radio(page, name))).check();
const atlasFiles = () => readdirSync(join(DIST, RELEASE)).filter((name) => name.startsWith("atlas-"));

async function expectTheCommandsData(page, figure, ...flags) {
  await expect(page.locator(".figure h2")).toContainText(`Fig. ${figure}.`);
  await expect(page.locator(".basis")).toContainText("Foraging Lab");
  await expect(page.locator("#verdict")).toContainText(/The paper: \S/);
  if (figure < "6") await expect(page.locator(".step")).toContainText("step");
  await page.locator(".figure-options summary").click();
  const native = test.info().outputPath("native.csv");
  forage("figure", figure, "--out", native, ...flags);
  expect((await download(page, "Data (CSV)")).text).toBe(forSpreadsheet(readFileSync(native, "utf8")));
}

test("the Figures tab opens as run, and waits for a small part of the atlas", async ({ page }) => {
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url().split("/").at(-1)));
  await page.goto("#view=lesson");
  await page.getByRole("link", { name: "Figures", exact: true }).click();
  await page.getByRole("link", { name: /^Fig. 2a/ }).click();
  await expect(page.locator("#verdict")).toContainText(/The paper: .* We find: it jumps at .* Holds/);
  await expect(page).toHaveURL(/figure=2a&reading=as_run/);
  await expect(radio(page, "As run")).toBeChecked();
  await expect(radio(page, "As run")).toBeHidden();
  const parts = atlasFiles().filter((name) => fetched.includes(name));
  const bytes = parts.reduce((sum, name) => sum + readFileSync(join(DIST, RELEASE, name)).length, 0);
  expect(bytes).toBeGreaterThan(0);
  expect(bytes).toBeLessThan(1_000_000);
});

test("a link that names no reading has the same data as such a command", async ({ page }) => {
  for (const figure of ["1", "2a", "2b", "3", "4a", "4b", "4c", "5", "6", "7", "8"]) {
    await page.goto(`#view=figures&figure=${figure}`);
    await expectTheCommandsData(page, figure);
  }
});

test("the list and the arrows keep the reading, and each figure as run has the command's data", async ({ page }) => {
  await page.goto("#view=figures&figure=1&reading=as_run&rules=paper");
  for (const figure of ["2a", "2b", "3", "4a", "4b", "4c", "5", "8"]) {
    if (figure === "8") await page.locator("[name=figure]").selectOption(figure);
    else await page.getByRole("link", { name: "Next figure" }).click();
    await expect(page.locator(".figure h2")).toContainText(`Fig. ${figure}.`);
    await expectTheCommandsData(page, figure, "--reading", "as_run");
  }
});

test("the authors' values are credited, exported apart, and stay off once switched off", async ({ page }) => {
  const credit = /quoted from Muñoz-Gil et al\. An AI model read them/;
  const authors = page.getByRole("checkbox", { name: "Authors’ values" });
  await page.goto("#view=figures&figure=2a&reading=as_run");
  await expect(page.locator(".basis")).toContainText(credit);
  await expect(page.locator(".against-authors")).toContainText(
    forage("claims", "--comparison")
      .match(/η differs[^|]*/)[0]
      .trim(),
  );
  await page.locator(".figure-options summary").click();
  const native = forage("figure", "2a", "--comparison", "--out", "-");
  expect((await download(page, "Ours beside the authors’ (CSV)")).text).toBe(forSpreadsheet(native));

  await authors.uncheck();
  await expect(page).toHaveURL(/authors=0/);
  await page.getByRole("link", { name: "Next figure" }).click();
  await page.reload();
  await expect(page.locator(".basis")).toContainText("Foraging Lab");
  await expect(page.locator(".basis")).not.toContainText(credit);
  await expect(authors).not.toBeChecked();
  await choose(page, "As written");
  await expect(authors).toBeHidden();
  await expect(page.locator(".against-authors")).toBeHidden();
});

test("a claim that holds in part has its cause, under its figure and in the table", async ({ page }) => {
  await page.goto("#view=figures&figure=5&reading=as_run");
  await page.getByText("Why not wholly?").click();
  const cause = await page.locator(".figure .cause .text").innerText();
  expect(cause).toMatch(/^Cause, found afterwards: /);
  await page.getByRole("link", { name: "All twelve claims" }).click();
  await expect(page.locator(".claims .cause").nth(9)).toHaveText(cause, { useInnerText: true });
  await expect(page.locator(".agreements li")).toHaveCount(6);
});

test("side by side, a point of either reading plays", async ({ page }) => {
  await page.goto("#view=figures&figure=4c&reading=as_run");
  await choose(page, "Side by side");
  await expect(page).toHaveURL(/reading=both/);
  await expect(page.locator(".figure h2")).toHaveText([/as run$/, /as written$/]);
  await expect(page.locator(".basis")).toHaveText([/foragers = 50, rules = authors’ code/, /foragers = 25, sweep/]);
  await expect(page.locator(".from-reading")).toHaveText("as run");
  await page.locator(".figure").last().locator("canvas").first().focus();
  for (const key of ["Home", "Enter"]) await page.keyboard.press(key);
  await expect(page.locator(".from-reading")).toHaveText("as written");
  await choose(page, "As written");
  await expect(page.locator(".figure h2")).toHaveText([/as written$/]);
  await expect(page.locator(".checks [data-fails]").first()).toHaveText(
    "Expected, but not found: Most line cuts have an onset.",
  );
  await choose(page, "As run");
  await expect(page.locator(".from-reading")).toHaveText("as run");
  await expect(page.locator(".point > header h2")).toHaveText("rv = 2, τ = 2, τR = 9, cooperative");
  await page.getByRole("link", { name: "Tour", exact: true }).click();
  await expect(page).toHaveURL(/view=tour.*reading=as_run/);
});

test("an unknown reading is named, and the figure is shown as written", async ({ page }) => {
  await page.goto("#view=figures&figure=2a&reading=as_rum");
  await expect(page.getByRole("alert")).toContainText("no reading “as_rum”");
  await expect(page.locator(".figure h2")).toContainText("as written");
});

test("a point of Fig. 8 can be opened in the lab under either reading", async ({ page }) => {
  for (const [reading, rules] of [
    ["as_run", /rules=rl_opts/],
    ["as_written", /visual_range=10&(?!.*rl_opts)/],
  ]) {
    await page.goto(`#view=figures&figure=8&reading=${reading}`);
    await expect(page.locator(".figure h2")).toContainText(reading.replace("_", " "));
    await expect(page.locator(".outcomes")).toContainText(/of [1-9]/);
    await button(page, "Open in the lab").click();
    await expect(page.locator(".status")).toHaveText("Precomputed");
    await expect(page).toHaveURL(rules);
  }
});

test("Fig. 8 has the arena of every other figure, without its tools", async ({ page }) => {
  await page.goto("#view=figures&figure=8");
  await expect(page.locator(".restarts .world canvas")).toHaveAttribute("aria-label", /25 foragers.* 50 /);
  await expect(page.locator(".step")).toContainText(/^start 2, step/);
  await expect(button(page, "Scatter all")).toBeHidden();
  await page.locator("[name=figure]").selectOption("2a");
  await expect(page.locator(".step")).toContainText(/^step/);
  await expect(button(page, "Scatter all")).toBeVisible();
});

test("on a phone, the page moves to the foragers of a point of Fig. 8", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto("#view=figures&figure=8&reading=as_run");
  await expect(page.locator(".outcomes")).toContainText("starts");
  await page.locator(".charts canvas").first().focus();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
  await expect(page.locator(".restarts .world")).toBeInViewport({ ratio: 0.9 });
});

test("the authors’ rules make a third reading only where more than the rules differ", async ({ page }) => {
  for (const [figure, text] of [
    ["2a", /^With the rules .* under As run\.$/],
    ["3", /^With the rules .* under As run\.$/],
    ["4c", /^This is neither reading/],
  ]) {
    await page.goto(`#view=figures&figure=${figure}&rules=rl_opts`);
    await expect(await uncover(page.locator(".mixed"))).toHaveText(text, { useInnerText: true });
  }
});

test("the tour and the checks of the formula have both readings", async ({ page }) => {
  await page.goto("#view=tour&step=jump");
  await button(page, "Bet").click();
  await page.locator("[data-step=jump] input").fill("7");
  await expect(page.locator(".finding")).toContainText("meals");
  await expect(page.locator(".finding")).not.toContainText("They form crowds");
  await choose(page, "As run");
  await expect(page.locator(".finding")).toContainText("They form crowds");
  await page.getByRole("link", { name: "Next" }).click();
  await expect(page).toHaveURL(/step=clusters&reading=as_run/);

  await page.goto("#view=theory&section=checks");
  const boundary = page.locator(".boundary canvas").first();
  await expect(boundary).toHaveAttribute("aria-label", /4b, as written/);
  await choose(page, "As run");
  await expect(boundary).toHaveAttribute("aria-label", /4b, as run/);
  await expect(page).toHaveURL(/reading=as_run/);
});

test("a point is read and chosen by keyboard", async ({ page }) => {
  await page.goto("#view=figures&figure=4b");
  await expect(page.locator(".basis")).toContainText("trainings");
  await page.locator(".charts canvas").first().focus();
  for (const key of ["Home", "ArrowUp", "Enter"]) await page.keyboard.press(key);
  await expect(page.locator(".charts .tip").first()).toContainText(/R = \d.\d+ ± .*τ = 2, rv = 3/s);
  await expect(page.locator(".point > header h2")).toHaveText("rv = 3, τ = 2, τR = 9, cooperative");
});

test("a chosen point is in the address, and a link to a point that the figure lacks says so", async ({ page }) => {
  const heading = page.locator(".point h2:visible");
  await page.goto("#view=figures&figure=2a&point=depletion_time:8,visual_range:3");
  await expect(heading).toContainText("= 3, τ = 8");
  for (const link of ["2a&reading=both", "5&reading=as_run", "8"]) {
    await page.goto("about:blank");
    await page.goto(`#view=figures&figure=${link}`);
    await expect(page.locator(".basis").last()).toContainText("Foraging Lab");
    await page.locator(".charts canvas").first().focus();
    for (const key of ["ArrowRight", "ArrowRight", "Enter"]) await page.keyboard.press(key);
    await expect(page).toHaveURL(/point=/);
    const chosen = await heading.innerText();
    await page.reload();
    await expect(heading).toHaveText(chosen, { useInnerText: true });
  }
  await page.goto("#view=figures&figure=2a&point=visual_range:3.5");
  await expect(page.getByRole("alert")).toContainText("no point “visual_range:3.5”");
});

test("a chosen point retrains to its fingerprint, and opens in the lab", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  // Blind foragers train within the patience even on a slow machine.
  await page.goto("#view=figures&figure=patches&point=visual_range:0,patches:0");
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
  await choose(page, "Authors’ code");
  await expect(page).toHaveURL(/figure=4c&rules=rl_opts&reactive_length=12/);
  await expect(page.locator(".basis")).toContainText("rules = authors’ code");
});

test("the claims have the command's verdicts", async ({ page }) => {
  const verdicts = (reading) => {
    const rows = forage("claims", "--reading", reading).split("\n").slice(2, 14);
    return rows.map((row) => row.split("|").at(-2).trim());
  };
  const [asRun, asWritten] = ["as_run", "as_written"].map(verdicts);
  await page.goto("#view=figures&figure=claims");
  await expect(page.locator(".verdict")).toHaveText(asWritten);
  await choose(page, "Side by side");
  await expect(page.locator(".verdict")).toHaveText(asRun.flatMap((verdict, row) => [verdict, asWritten[row]]));
});

test("each of a point's trainings can be played and opened", async ({ page }) => {
  const atlas = atlasFiles().flatMap((name) => readFileSync(join(DIST, RELEASE, name), "utf8").split("\n"));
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
