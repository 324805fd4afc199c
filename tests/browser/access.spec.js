import { overflow, violations } from "./accessibility.js";
import { button, expect, expectValue, press, test, type } from "./fixtures.js";

/** Each view's link, and something that shows once it is complete. */
const VIEWS = {
  "view=lab&episodes=3&seed=1": ".step[data-value]",
  "view=tour&step=jump": ".evidence canvas",
  "view=tour&step=clusters": ".reading:not(:empty)",
  "view=play&round=2": "#sight:not(:empty)",
  "view=inspector": ".edges td",
  "view=challenge": ".step[data-value]",
  "view=lesson": ".answers",
  "view=figures&figure=4c": ".step[data-value]",
  "view=figures&figure=2a&reading=both": ".step[data-value]",
  "view=figures&figure=8": ".outcomes:not(:empty)",
  "view=figures&figure=kinds": ".step[data-value]",
  "view=lab&episodes=3&seed=1&learner_fraction=0.5&near_range=2": "#group-efficiencies:not(:empty)",
  "view=figures&figure=claims": ".verdict",
  "view=figures&figure=guide": ".guide a",
  "view=figures&figure=6": ".progress:not(:empty)",
  "view=why": "#loner-efficiency[data-value^='0']",
  "view=why&section=regimes": ".playing:not(:empty)",
  "view=why&section=strategies": ".verdict:not(:empty)",
  "view=why&section=checks": "[data-points]",
  "view=sweep": ".status:not(:empty)",
  "view=lab&episodes=3&seed=1&lang=de": ".step[data-value]",
  "view=tour&step=why&lang=de": ".step[data-value]",
};

for (const [link, sign] of Object.entries(VIEWS)) {
  test(`${link} passes axe in both themes, describes its canvases, and fits every screen`, async ({ page }) => {
    await page.goto(`#${link}`);
    await expect(page.locator(sign).first()).toBeVisible();
    expect(await page.locator("body").innerText()).not.toMatch(/[{}]|NaN/);
    for (const canvas of await page.locator("canvas:visible").all())
      await expect(canvas).toHaveAttribute("aria-label", /\w+ \w+/);
    expect(await violations(page)).toEqual([]);
    if (!link.includes("lesson")) expect(await overflow(page)).toEqual([0, 0]);
    await page.evaluate(() => document.documentElement.toggleAttribute("data-projector"));
    for (const canvas of await page.locator("canvas:visible").all())
      await expect.poll(async () => (await canvas.boundingBox()).height).toBeGreaterThan(70);
    await page.evaluate(() => document.documentElement.toggleAttribute("data-projector"));
    // A laptop at 200%, and two phones.
    for (const [width, height] of [
      [683, 384],
      [390, 844],
      [320, 640],
    ]) {
      await page.setViewportSize({ width, height });
      expect((await overflow(page))[0]).toBe(0);
    }
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await violations(page)).toEqual([]);
  });
}

test("in German, whose words are longer, every view fits a phone", async ({ page }) => {
  for (const [link, sign] of Object.entries({ ...VIEWS, "view=board": "canvas" })) {
    await page.goto("about:blank");
    await page.goto(`#${link.replace("&lang=de", "")}&lang=de`);
    await expect(page.locator(sign).first()).toBeVisible();
    for (const width of [390, 320]) {
      await page.setViewportSize({ width, height: 700 });
      expect.soft((await overflow(page))[0], `${link} at ${width} px`).toBe(0);
    }
    await page.setViewportSize({ width: 1366, height: 768 });
  }
});

test("a plot's numbers are a table, two keys away", async ({ page }) => {
  await page.goto("#view=lab&episodes=3&seed=1");
  await expectValue(page, "episode", 3);
  await expect(page.locator("#announcement")).toContainText("The training is done");
  await page.locator(".efficiency canvas").focus();
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  await expect(page.getByRole("dialog").getByRole("row")).toHaveText([/episode/, /^10\.0/, /^20\.0/, /^30\.0/]);
  expect(await violations(page)).toEqual([]);
});

test("with reduced motion, nothing moves unasked", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  for (const link of ["view=tour", "view=challenge", "view=figures&figure=1"]) {
    await page.goto(`#${link}`);
    await expect(button(page, "Play the arena")).toBeVisible();
  }
  for (const section of ["walker", "size"]) {
    await page.goto(`#view=theory&section=${section}`);
    await expect(button(page, "Play")).toBeVisible();
  }
});

test("projector mode fills the screen with larger type", async ({ page }) => {
  await page.goto("#view=lab&episodes=3&seed=1");
  const size = () => page.locator(".now").evaluate((text) => Number.parseFloat(getComputedStyle(text).fontSize));
  const before = await size();
  await press(page, "Projector mode");
  await expect.poll(() => page.evaluate(() => document.fullscreenElement?.tagName)).toBe("HTML");
  expect(await size()).toBeGreaterThan(1.15 * before);
  expect(await overflow(page)).toEqual([0, 0]);
  await page.evaluate(() => document.exitFullscreen());
  await expect.poll(size).toBe(before);
});

test.describe("in a German browser", () => {
  test.use({ locale: "de-AT" });

  test("the lab and the tour are German, say who translated them, and can be English", async ({ page }) => {
    await page.goto("#view=lab&episodes=3&seed=1");
    await expect(page.locator(".credit")).toContainText("KI-Modell übersetzt");
    await type(page, "visual_range", "99");
    await expect(page.getByRole("alert")).toContainText("Sichtweite muss eine Zahl");
    await page.getByRole("link", { name: "Rundgang" }).click();
    await expect(page.locator(".finding")).toContainText("Mahlzeiten");
    await expect(page.locator("main [lang=en]")).toHaveCount(0);
    await press(page, "English");
    await page.getByRole("link", { name: "Next" }).click();
    await expect(page).toHaveURL(/step=sight&lang=en$/);
  });
});

test("a language that the page lacks is named as the cause", async ({ page }) => {
  await page.goto("#view=lesson&lang=xx");
  await expect(page.locator(".answers")).toBeVisible();
  await expect(page.getByRole("alert")).toContainText("does not have the language");
});
