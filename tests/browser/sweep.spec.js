import { readFileSync } from "node:fs";
import { button, download, exact, expect, expectValue, forage, sample, test, trainNatively, type } from "./fixtures.js";

/** The sweep of samples/sweep-v1.toml. */
const SAMPLE =
  "#view=sweep&vary=visual_range,depletion&visual_range=2..8:3&depletion=cooperative,competitive&agents=12&episodes=4&steps=300&seed=5&repeats=2&evaluation_runs=2";
const sampleTable = () => forage("table", sample("results-v1.jsonl"));
const open = (page, files) => page.getByLabel("Results or a sweep file").setInputFiles(files);

test("the example says how many runs and how long before it starts", async ({ page }) => {
  await page.goto("#view=sweep");
  await expect(page.locator(".tally")).toHaveText("0 of 26 runs done");
  await expect(page.locator(".status")).toHaveText(/about \d+ (s|min) on \d+ cores?/);
  await expect(page).toHaveURL(/vary=visual_range&visual_range=0..12&/);
});

for (const cores of [1, 3]) {
  test(`with ${cores} workers the table is the command's`, async ({ page }) => {
    await page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), cores);
    await page.goto(SAMPLE);
    await button(page, "Start").click();
    await expectValue(page, "runs-done", 12);
    expect((await download(page, "Table (CSV)")).text).toBe(sampleTable());
    const european = forage("table", sample("results-v1.jsonl"), "--decimal-comma");
    expect((await download(page, "Table (CSV with decimal commas)")).text).toBe(european);
    expect(forage("table", (await download(page, "Results")).path)).toBe(sampleTable());
    const folder = test.info().outputPath("folder");
    forage("sweep", (await download(page, "Sweep file")).path, "--out", folder);
    expect(forage("table", folder)).toBe(sampleTable());
  });
}

test("a paused sweep resumes after a reload, and more repeats reuse it", async ({ page }) => {
  await page.goto("#view=sweep&vary=visual_range&visual_range=0..9&episodes=100&evaluation_runs=1&repeats=2");
  await button(page, "Start").click();
  await expect.poll(async () => Number(await exact(page, "runs-done"))).toBeGreaterThan(2);
  await button(page, "Pause").click();
  await page.reload();
  await button(page, "Resume").click();
  await expectValue(page, "runs-done", 20);
  await type(page, "repeats", "3");
  await expect(page.locator(".tally")).toHaveText("20 of 30 runs done");
});

test("the command's results open, and a point plays in the lab and retrains alike", async ({ page }) => {
  await page.goto("#view=sweep");
  await open(page, sample("results-v1.jsonl"));
  await expect(page.locator(".tally")).toHaveText("12 of 12 runs done");
  await page.getByRole("radio", { name: "Heatmap" }).check();
  await page.locator(".plot canvas").focus();
  for (const key of ["End", "Enter"]) await page.keyboard.press(key);
  await expect(page.locator(".status")).toHaveText("Precomputed");
  await expect(page).toHaveURL(/view=lab.*depletion=competitive.*visual_range=8/);
  await expect(page.locator(".step")).toContainText(/step 3\d\d\d/);
  const { fingerprint } = trainNatively(page.url());
  await expectValue(page, "fingerprint", fingerprint);
  await button(page, "Train it here").click();
  await expect(page.locator(".status")).toContainText("Done");
  await expectValue(page, "fingerprint", fingerprint);
  await page.goBack();
  await expect(page.locator(".tally")).toHaveText("12 of 12 runs done");
});

test("a damaged result is named and done again", async ({ page }) => {
  await page.goto("#view=sweep");
  await open(page, {
    name: "<i>cut.jsonl",
    mimeType: "text/plain",
    buffer: readFileSync(sample("results-v1.jsonl")).subarray(0, -99),
  });
  await expect(page.getByRole("alert")).toHaveText("<i>cut.jsonl, line 12, is damaged: it is cut off.");
  await button(page, "Resume").click();
  await expectValue(page, "runs-done", 12);
});

test("a bad plan is explained and cannot start", async ({ page }) => {
  await page.goto("#view=sweep");
  for (const [values, cause] of [
    ["11..2", "reversed"],
    ["2..30", "half the box"],
    ["0..20:0.001", "the page takes 10"],
  ]) {
    await type(page, "values", values);
    await expect(page.getByRole("alert")).toContainText(cause);
    await expect(button(page, "Start")).toBeDisabled();
  }
  await type(page, "values", "2, 4");
  await expect(page.locator(".tally")).toHaveText("0 of 4 runs done");
  await expect(button(page, "Start")).toBeEnabled();
});

test("with storage blocked it still runs, and says that it is not saving", async ({ page }) => {
  await page.addInitScript(() => {
    indexedDB.open = () => {
      throw new DOMException("blocked", "SecurityError");
    };
  });
  await page.goto(SAMPLE);
  await button(page, "Start").click();
  await expectValue(page, "runs-done", 12);
  await expect(page.getByText("not saving")).toBeVisible();
});

test("a refused value in a fixed field makes Start and Resume wait", async ({ page }) => {
  await page.goto("#view=sweep&vary=visual_range&visual_range=2..4&episodes=1000000");
  const run = page.locator("[data-action=run]");
  // Leaving the field and pressing the button are one click.
  await page.locator("[name=agents]").fill("0");
  await run.click({ force: true });
  await type(page, "targets", "30");
  await expect(page.getByRole("alert")).toContainText("from 1 to 10000");
  await expect(button(page, "Start")).toBeDisabled();
  await expect(button(page, "Sweep file")).toBeDisabled();

  await page.locator("[name=vary_also]").selectOption("agents");
  await page.locator("[name=vary_also]").selectOption("");
  await expect(page.locator("[name=agents]")).toHaveValue("50");
  await button(page, "Start").click();
  await type(page, "tag_time", "many");
  await button(page, "Pause").click();
  await expect(button(page, "Resume")).toBeDisabled();
  await page.locator("[name=tag_time]").fill("9");
  await button(page, "Resume").click();
  await expect(button(page, "Pause")).toBeEnabled();
});

test("files are offered and opened whatever their names end in", async ({ page }) => {
  await page.goto("#view=sweep");
  await expect(page.locator("[type=file]")).toHaveCount(3);
  await expect(page.locator("[type=file][accept]")).toHaveCount(0);
  const renamed = (name, original) => ({ name, mimeType: "text/plain", buffer: readFileSync(sample(original)) });
  await open(page, [renamed("plan.txt", "sweep-v1.toml"), renamed("results", "results-v1.jsonl")]);
  await expect(page.locator(".tally")).toHaveText("12 of 12 runs done");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a range that gives one value is refused, and one that misses its end gets a warning", async ({ page }) => {
  const warning = page.locator(".plan .warning");
  await page.goto("#view=sweep&vary=visual_range&visual_range=2..7:2");
  await expect(warning).toContainText("2..7:2");
  await type(page, "values", "2..8:2");
  await expect(warning).toBeEmpty();
  await type(page, "values", "1..4.5");
  await expect(warning).toContainText("1..4.5");
  await expect(button(page, "Start")).toBeEnabled();
  await open(page, { name: "a.toml", mimeType: "text/plain", buffer: Buffer.from('[vary]\ntag_time = "1..6:2"') });
  await expect(warning).toContainText("1..6:2");
  await page.locator("[name=vary]").selectOption("glow");
  await type(page, "values", "0.1..0.9");
  await expect(page.getByRole("alert")).toContainText("0.1..0.9:");
  await expect(button(page, "Start")).toBeDisabled();
});

test("the faults of a foreign pack are summed up", async ({ page }) => {
  await page.goto("#view=sweep");
  await open(page, { name: "log.jsonl", mimeType: "text/plain", buffer: Buffer.from('{"a":1}\n'.repeat(5000)) });
  await expect(page.getByRole("alert")).toContainText("And 4997 more.");
});
