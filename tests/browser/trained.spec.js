// The lab with foragers that are already trained, and what it keeps and says between features.

import { button, download, exact, expect, expectValue, press, test, uncover } from "./fixtures.js";

const slider = (page) => page.locator("[data-setting=visual_range] [type=range]");
const step = async (page) => Number(await page.locator(".step").getAttribute("data-value"));
const picture = (page, plot) => page.locator(`.${plot} canvas`).evaluate((canvas) => canvas.toDataURL());

test("dragging the range carries trained foragers across the jump, and Back and a reload return", async ({ page }) => {
  await page.goto("#view=lab&rules=rl_opts&visual_range=9&trained=1");
  await expect(page.locator(".now")).toContainText("formed crowds");
  await expect(page.getByLabel("Already trained")).toBeChecked();
  await expect(page.locator("#timeline")).toBeHidden();
  const [gathered, map, before] = [await exact(page, "fingerprint"), await picture(page, "policy"), await step(page)];

  const box = await slider(page).boundingBox();
  const [least, most] = await slider(page).evaluate((it) => [it.min, it.max].map(Number));
  const at = (range) => [box.x + 8 + ((range - least) / (most - least)) * (box.width - 16), box.y + box.height / 2];
  await page.mouse.move(...at(9));
  await page.mouse.down();
  await page.mouse.move(...at(4.2), { steps: 10 });
  // The button is still down.
  await expect(page.locator("[name=visual_range]")).toHaveValue("4");
  await expect(page.locator(".now")).toContainText(/long straight runs.*spread out/);
  expect(await picture(page, "policy")).not.toBe(map);
  expect(await step(page)).toBeGreaterThan(before);
  await page.mouse.up();
  await expect(page).toHaveURL(/visual_range=4&.*trained=1/);

  await slider(page).press("ArrowLeft");
  await expect(page.locator("[name=visual_range]")).toHaveValue("3");
  const alone = await exact(page, "fingerprint");
  await page.reload();
  await expectValue(page, "fingerprint", alone);
  while (!page.url().includes("visual_range=9")) await page.goBack();
  await expectValue(page, "fingerprint", gathered);
});

test("the choice leads to the stored training, and Train it here gives the same bits", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto("#preset=quick&visual_range=6.8");
  await page.getByLabel("Already trained").check();
  await expect(page.locator(".status")).toHaveText("Precomputed");
  await expect(page).toHaveURL(/visual_range=7&.*trained=1/);
  const stored = await exact(page, "fingerprint");
  expect((await download(page, "Policy table (CSV)")).text).toContain("after 1200 episodes");
  await button(page, "Train it here").click();
  await expect(page.getByLabel("Train from scratch")).toBeChecked();
  await expect(page.locator(".status")).toContainText("Done");
  await expectValue(page, "fingerprint", stored);
});

test("without a stored training it says so and trains", async ({ page }) => {
  await page.goto("#view=lab&episodes=3&trained=1");
  await expect(page.locator("#remark")).toContainText("so they are trained here");
  await expectValue(page, "episode", 3);
  expect(page.url()).not.toContain("trained");
});

test("the slider is wide and stays put when a way back appears, on a projector too", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 800 });
  await page.goto("#view=lab&episodes=3&seed=1");
  await expectValue(page, "episode", 3);
  const box = await slider(page).boundingBox();
  expect(box.width).toBeGreaterThan(300);
  for (const share of [0.2, 0.5]) {
    await page.mouse.click(box.x + share * box.width, box.y + box.height / 2);
    await expectValue(page, "episode", 3);
    await expect(button(page, /Back to the last run/)).toBeVisible();
    expect(await slider(page).boundingBox()).toEqual(box);
  }
  await button(page, "Compare").click();
  await expect(page.locator(".pinned-label")).toContainText(/^pinned: rv = [45]/);
  await press(page, "Projector mode");
  expect((await slider(page).boundingBox()).width).toBeGreaterThan(200);
});

test("German keeps the pin and the timeline, and has German numbers and tables", async ({ page }) => {
  await page.goto("#view=lab&episodes=60&visual_range=7.5&seed=1");
  await expectValue(page, "episode", 60);
  await press(page, "Pin");
  await page.locator("#timeline").fill("1");
  await expect(page.locator(".timeline-note")).toContainText("Showing what");
  const [episode, fingerprint] = [await exact(page, "timeline"), await exact(page, "fingerprint")];
  await press(page, "Deutsch");
  await expect(page.locator(".pinned-label")).toHaveText("gemerkt");
  await expect(button(page, "Teilen")).toBeVisible();
  expect([await exact(page, "timeline"), await exact(page, "fingerprint")]).toEqual([episode, fingerprint]);
  await expect(page).toHaveURL(/visual_range=7.5&.*lang=de/);
  await expect(page.locator("[name=visual_range]")).toHaveValue("7,5");
  await expect(page.locator("#efficiency")).toHaveText(/^0,0\d+$/);
  await page.locator(".policy canvas").hover();
  await page.locator(".policy").getByRole("button", { name: "Tabelle" }).click();
  await expect(page.locator("#data-table th").first()).toHaveText("Zähler");
  await expect(page.locator("#data-table td").nth(1)).toHaveText(/^0,\d+$/);
});

test("a resting plot and the arena are drawn again when the browser gives their canvas back", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto("#trained=1");
  await expect.poll(() => step(page)).toBeGreaterThan(0);
  for (const name of ["policy", "square"]) {
    const empty = await page.locator(`.${name} canvas`).evaluate((canvas) => {
      canvas.getContext("2d").reset();
      const empty = canvas.toDataURL();
      canvas.dispatchEvent(new Event("contextrestored"));
      return empty;
    });
    await expect.poll(async () => (await picture(page, name)).length).toBeGreaterThan(empty.length + 3000);
  }
});

test("a clip has the chosen length, and is MP4 where the browser records that", async ({ page }) => {
  await page.goto("#trained=1");
  await (await uncover(page.getByLabel("Length of the video"))).selectOption("3 s");
  const video = download(page, "Video of the arena");
  await expect(page.locator("#remark")).toContainText("3 seconds");
  const canMp4 = await page.evaluate(() => MediaRecorder.isTypeSupported("video/mp4"));
  expect((await video).path).toMatch(canMp4 ? /\.mp4$/ : /\.webm$/);
  expect((await video).bytes.toString("latin1", 0, 40)).toContain(canMp4 ? "ftyp" : "webm");
});

for (const [link, change, field, value] of [
  ["view=figures&figure=2a&reading=as_run&point=visual_range:7", "Figures", "training", "2"],
  ["view=theory&section=size&reading=as_run", "Figures", "size", "75"],
]) {
  test(`the ${field} that is chosen in ${change} outlasts another tab and a reload`, async ({ page }) => {
    await page.goto(`#${link}`);
    await page.locator(`[name=${field}]`).selectOption(value);
    await page.getByRole("link", { name: "For teachers" }).first().click();
    await page.locator(".masthead nav").getByRole("link", { name: change }).click();
    await expect(page.locator(`[name=${field}]`)).toHaveValue(value);
    await page.reload();
    await expect(page.locator(`[name=${field}]`)).toHaveValue(value);
  });
}

test("on a phone, the arena of a chosen point leaves the whole chart in view", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 700 });
  await page.goto("#view=figures&figure=2a&reading=as_run");
  await expect(page.locator(".basis")).toContainText("trainings");
  const chart = page.locator(".charts canvas").first();
  await chart.press("Home");
  await chart.press("Enter");
  await expect(page.locator(".figures")).toHaveAttribute("data-floating");
  const [above, below] = [await chart.boundingBox(), await page.locator(".point .square").first().boundingBox()];
  expect(above.y).toBeGreaterThanOrEqual(0);
  expect(above.y + above.height).toBeLessThanOrEqual(below.y);
});
