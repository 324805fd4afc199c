import { expect, test, uncover } from "./fixtures.js";

/** Each view's link, and the controls that act on its arena. */
const VIEWS = {
  "view=lab&episodes=3&seed=1": ["[data-action=run]", "#timeline", ".main-fields [type=range]", "[name=glow]"],
  "view=tour": [".try:visible input"],
  "view=tour&step=clusters&lang=de": [".try:visible label:last-child input"],
  "view=challenge": ["[name=brush]", ".cells button >> nth=23", "[name=visual_range]"],
  "view=play&lang=de": [".steer"],
};

/** Runs in a page. A link within a sentence is exempt, as in WCAG. */
function smallTargets() {
  const all = document.querySelectorAll("a[href], button, input, select, summary");
  return [...all]
    .filter((control) => control.checkVisibility({ visibilityProperty: true }))
    .filter((control) => getComputedStyle(control).display !== "inline")
    .filter((control) => {
      const { width, height } = control.getBoundingClientRect();
      return Math.min(width, height) < 43.9;
    })
    .map((control) => control.outerHTML.slice(0, 80));
}

for (const [width, height] of [
  [375, 667],
  [390, 844],
  [820, 1180],
  [1180, 820],
]) {
  test.describe(`at ${width}×${height}`, () => {
    test.use({ hasTouch: true, isMobile: true, viewport: { width, height } });

    test("each view opens on a whole arena, which stays in sight with its large controls", async ({ page }) => {
      const arena = page.locator("#arena");
      for (const [link, controls] of Object.entries(VIEWS)) {
        await page.goto("about:blank");
        await page.goto(`#${link}`);
        await expect.poll(async () => (await arena.boundingBox()).width).toBeGreaterThan(200);
        await expect(arena, link).toBeInViewport({ ratio: 0.995 });
        expect(await page.evaluate(smallTargets), link).toEqual([]);
        expect(await page.evaluate(() => document.documentElement.scrollWidth), link).toBe(width);
        for (const selector of controls) {
          const control = await uncover(page.locator(selector));
          await control.evaluate((control) => control.scrollIntoView({ block: "nearest" }));
          for (const part of [control, arena])
            await expect(part, `${link} ${selector}`).toBeInViewport({ ratio: 0.98 });
        }
      }
    });
  });
}

test("the menu of a phone leads to every view", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await page.goto("#view=play");
  expect((await page.locator(".masthead").boundingBox()).height).toBeLessThan(50);
  await page.locator(".main-menu summary").click();
  await expect(page.locator(".all-views a")).toHaveText(await page.locator(".masthead nav a").allTextContents());
  await page.locator(".all-views").getByRole("link", { name: "Why" }).click();
  await expect(page.locator(".masthead [aria-current=page]")).toBeVisible();
});

test.describe("on the smallest phone", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 320, height: 640 } });

  for (const language of ["en", "de"]) {
    test(`every menu holds its labels and stays on the screen, in ${language}`, async ({ page }) => {
      for (const view of [
        "lab&episodes=3&seed=1",
        "tour",
        "figures",
        "why",
        "why&section=regimes",
        "theory",
        "sweep",
        "board",
        "inspector",
      ]) {
        await page.goto("about:blank");
        await page.goto(`#view=${view}&lang=${language}`);
        await expect(page.locator("canvas:visible").first()).toBeVisible();
        const misfits = await page.locator(".menu:visible").evaluateAll((menus) =>
          menus.flatMap((menu) => {
            menu.open = true;
            const list = menu.querySelector("div");
            const { left, right } = list.getBoundingClientRect();
            const fits = left >= 0 && right <= 320 && list.scrollWidth <= list.clientWidth;
            menu.open = false;
            return fits ? [] : [`${menu.textContent.trim().slice(0, 30)}: from ${left} to ${right}`];
          }),
        );
        expect.soft(misfits, view).toEqual([]);
      }
    });
  }
});
