import { button, expect, expectValue, test, trainNatively } from "./fixtures.js";

const slide = (page, values) =>
  page.getByLabel("Reactive length").evaluate((slider, values) => {
    for (const value of values) {
      slider.value = value;
      for (const kind of ["input", "change"]) slider.dispatchEvent(new Event(kind, { bubbles: true }));
    }
  }, values);

test("after a flood of changes the address is right, and the history was spared", async ({ page }) => {
  await page.addInitScript(() => {
    window.writes = 0;
    for (const name of ["pushState", "replaceState"]) {
      const write = history[name].bind(history);
      // Like Chrome, it drops a write without a word.
      history[name] = (...given) => ++window.writes && !window.isDropping && write(...given);
    }
  });
  await page.goto("#view=figures&figure=4c");
  await expect(page.locator(".basis")).toContainText("trainings");
  await slide(page, [...Array.from({ length: 300 }, (_, index) => index % 40), 47]);
  await expect(page).toHaveURL(/reactive_length=47/);
  expect(await page.evaluate(() => window.writes)).toBeLessThan(100);

  const writes = await page.evaluate(() => Object.assign(window, { isDropping: true }).writes);
  await slide(page, [48]);
  await page.waitForFunction((writes) => window.writes > writes, writes);
  await page.evaluate(() => Object.assign(window, { isDropping: false }) && 0);
  await expect(page).toHaveURL(/reactive_length=48/);
});

test("a query is read like a fragment, and foreign keys are left alone", async ({ page, site }) => {
  const foreign = "utm_source=mail&next=%2F%3Fa%3D1%26seed%3D5%26lang%3Dde&step=3";
  await page.goto(`?view=lab&Agents=7&amp;episodes=9&${foreign}&seed=2#episodes=3`);
  await expectValue(page, "fingerprint", trainNatively("agents=7&episodes=3&seed=2").fingerprint);
  expect(page.url()).toContain(`${site}?${foreign}#view=lab&agents=7&`);
  await expect(button(page, "Share")).toBeVisible();
  await expect(page.getByRole("alert")).toHaveCount(0);

  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto("?fbclid=1");
  await expect(page.locator("[name=preset]")).toHaveValue("quick");
  await page.goto("?agents=0");
  await expect(page.getByRole("alert")).toContainText("from 1 to 10000");
  await page.goto("?view%3Dtour%26step%3Dsight%26lang%3DDE");
  await expect(page).toHaveURL(`${site}#view=tour&step=sight&lang=de`);
  await page.goto("?view=lab&agents=7#view=lesson");
  await expect(page.locator(".answers")).toBeVisible();
});

test("every pair of every view's link counts in a query too", async ({ page, site }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  for (const link of [
    "view=lab&agents=3&rules=rl_opts&seed=3",
    "view=tour&step=jump&reading=as_run",
    "view=inspector&visual_range=6&seed=3",
    "view=challenge&visual_range=6&none=0&unrewarded=50,0&rewarded=100",
    "view=figures&figure=4c&reading=as_run&reactive_length=12",
    "view=why&section=strategies&depletion_time=11&detection_length=9&reactive_length=8&density=0.008",
    "view=sweep&vary=glow&glow=0.1,0.5&agents=3&seed=4&repeats=3&evaluation_runs=1&show=clark_evans&as=heatmap",
  ]) {
    // The page spells its link out, so that a pair which it gains later is tried here too.
    await page.goto(`#${link}`);
    await expect(page.locator(`main .${link.match(/=(\w+)/)[1]}`)).toBeVisible();
    const spelt = page.url().split("#")[1];
    await page.goto(`?${spelt}&gclid=1`);
    await expect(page.locator("main .view")).toBeVisible();
    await expect(page).toHaveURL(`${site}?gclid=1#${spelt}`);
  }
});

test("the faults of a long link are cut short, and one over the limit is not read", async ({ page }) => {
  await page.goto(`#view=tour&${Array.from({ length: 2000 }, (_, index) => `name${index}=1`).join("&")}`);
  await expect(page.getByRole("alert")).toContainText(/name0”.*…$/);
  expect((await page.getByRole("alert").textContent()).length).toBeLessThan(1300);
  await page.evaluate(() => {
    location.hash = `view=lab&agents=${"1".repeat(2 ** 20)}`;
  });
  await expect(page.getByRole("alert")).toContainText("longer than 1 MB");
});
