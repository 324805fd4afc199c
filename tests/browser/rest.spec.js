import { button, expect, expectValue, test } from "./fixtures.js";

/** Runs in a page. It counts the frames that are asked for and not yet drawn, and the arena's pictures. */
function countDrawing() {
  window.framesToCome = 0;
  window.arenaPictures = 0;
  const request = window.requestAnimationFrame;
  window.requestAnimationFrame = (draw) => {
    window.framesToCome++;
    return request((now) => {
      window.framesToCome--;
      draw(now);
    });
  };
  const { drawImage } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.drawImage = function (...parts) {
    if (this.canvas.id === "arena") window.arenaPictures++;
    drawImage.apply(this, parts);
  };
}

const expectRest = (page) => expect.poll(() => page.evaluate(() => window.framesToCome)).toBe(0);
const pictures = (page) => page.evaluate(() => window.arenaPictures);
const step = async (page) => Number(await page.locator(".step").getAttribute("data-value"));

test.beforeEach(({ page }) => page.addInitScript(countDrawing));

test("a finished, frozen lab draws no frames, yet follows the window, the theme and its controls", async ({ page }) => {
  await page.goto("#view=lab&episodes=5&seed=2");
  await expectValue(page, "episode", 5);
  await button(page, "Freeze the arena").click();
  for (const change of [
    () => page.setViewportSize({ width: 1920, height: 1080 }),
    () => page.emulateMedia({ colorScheme: "dark" }),
    () => button(page, "Scatter all").click(),
  ]) {
    await expectRest(page);
    const before = await pictures(page);
    await change();
    await expect.poll(() => pictures(page)).toBeGreaterThan(before);
  }
  await expectRest(page);
});

for (const view of ["figures", "why", "theory", "sweep", "board", "play", "lesson"]) {
  test(`the view ${view} comes to rest when nothing in it moves`, async ({ page }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    await page.goto(`#view=${view}`);
    await expect(page.locator("main :is(h2, canvas):visible").first()).toBeVisible();
    await expectRest(page);
  });
}

test("an arena that is scrolled out of sight plays on and is not drawn", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 400 });
  await page.goto("#view=lab&episodes=5&seed=2");
  await expectValue(page, "episode", 5);
  await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
  await expect(page.locator("#arena")).toHaveAttribute("data-out-of-sight");
  const playOn = async () => {
    const first = await step(page);
    await expect.poll(() => step(page)).toBeGreaterThan(first + 5);
  };
  await playOn();
  const before = await pictures(page);
  await playOn();
  // One picture copies the ground up to four times, and a stalled arena is drawn once.
  expect(await pictures(page)).toBeLessThanOrEqual(before + 4);
  await page.locator("#arena").scrollIntoViewIfNeeded();
  await expect.poll(() => pictures(page)).toBeGreaterThan(before + 40);
});
