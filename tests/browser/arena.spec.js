import { button, exact, expect, expectValue, press, sample, test, trainNatively } from "./fixtures.js";

const SHORT = "#view=lab&episodes=30&seed=7";
/** A precomputed population that gathers. */
const GATHERED = "#view=figures&figure=4b&reading=as_written";

const index = async (page) => Number((await exact(page, "arena-clark-evans")) || Number.NaN);
const tool = (page, name) => page.getByRole("radio", { name, exact: true }).check();

/** Runs in a page, and lists what its arena asks a worker to do. */
function recordTouches() {
  window.touches = [];
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message) {
    // A message's first bytes are the places of its variants in src/app: a command, a touch, and which.
    const kinds = ["Scatter", "ScatterEveryone", "PutFood", "TakeFood", "DragFood"];
    if (message[0] === 0 && message[1] === 8) touches.push(kinds[message[2]]);
    post.call(this, message);
  };
}
const touches = (page) => page.evaluate(() => [...new Set(window.touches.splice(0))]);

test("at first the lab fits a laptop, with a large arena and few controls", async ({ page }) => {
  await page.goto("");
  await expect(page.locator(".saved-runs")).toBeVisible();
  const width = async () => (await page.locator("#arena").boundingBox()).width;
  expect(await width()).toBeGreaterThanOrEqual(560);
  for (const canvas of await page.locator("canvas:visible").all()) await expect(canvas).toBeInViewport({ ratio: 1 });
  // A group of radio buttons is one control.
  const kinds = "a[href], button, input:not([type=radio]), [type=radio]:checked, select, summary, [tabindex='0']";
  expect(await page.locator(`:is(${kinds}):visible`).count()).toBeLessThanOrEqual(29);
  await page.setViewportSize({ width: 1920, height: 1080 });
  await expect.poll(width).toBeGreaterThan(850);
});

test("a still arena skips ahead when the training ends, and the sentence quotes its R", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto(SHORT);
  await button(page, "Train").click();
  await expectValue(page, "episode", 30);
  await expect(page.locator(".step")).toContainText(/step 3\d\d\d/);
  await expect(page.locator(".now")).toContainText(`(R = ${(await index(page)).toFixed(2)})`);
});

test("a crowd that is scattered gathers again, and the hint shows once", async ({ page }) => {
  await page.goto(GATHERED);
  await expect(page.locator(".square .hint")).toBeVisible();
  await button(page, "Freeze the arena").click();
  await button(page, "Scatter all").click();
  await expect.poll(() => index(page)).toBeGreaterThan(0.75);
  await expect(page.locator(".square .hint")).toBeHidden();
  await button(page, "Play the arena").click();
  await expect(page.locator(".time-lapse")).toBeVisible();
  await expect.poll(() => index(page)).toBeLessThan(0.6);
  await page.reload();
  await expect.poll(() => index(page)).toBeLessThan(0.6);
  await expect(page.locator(".square .hint")).toBeHidden();
});

test("mouse and keyboard scatter, feed and follow, and the training stays the same", async ({ page }) => {
  await page.addInitScript(recordTouches);
  await page.goto(SHORT);
  await expect(page.locator(".step")).toContainText("step");
  const arena = page.locator("#arena");
  const sweep = () => arena.dragTo(arena, { sourcePosition: { x: 50, y: 90 }, targetPosition: { x: 400, y: 300 } });
  for (const [name, onTap, onSweep] of [
    ["Scatter", ["Scatter"], ["Scatter"]],
    ["Food", ["PutFood"], ["TakeFood", "DragFood"]],
  ]) {
    await tool(page, name);
    for (const [act, expected] of [
      [() => arena.click(), onTap],
      [sweep, onSweep],
      [() => arena.press("Enter"), onTap],
      [() => arena.press("Shift+ArrowLeft"), onSweep],
    ]) {
      await act();
      expect(await touches(page)).toEqual(expected);
    }
  }
  await expect(page.locator(".policy .marker")).toBeHidden();
  await tool(page, "Follow");
  await arena.click();
  await expect(page.locator(".policy .marker")).toBeVisible();
  await expectValue(page, "fingerprint", trainNatively(SHORT).fingerprint);
});

for (const [link, marker] of [
  ["view=tour&step=competition", ".marker:visible"],
  ["view=challenge", "[data-in-use]"],
  [GATHERED.slice(1), ".marker:visible"],
]) {
  test(`the followed forager's cell is marked at ${link}`, async ({ page }) => {
    await page.goto(`#${link}`);
    await tool(page, "Follow");
    await expect(page.locator(marker)).toHaveCount(1);
  });
}

test("the timeline and the curves go back to an episode, and one click returns", async ({ page }) => {
  await page.goto(SHORT);
  await expectValue(page, "episode", 30);
  const firstCell = async () => {
    await page.locator(".policy canvas").press("Home");
    return page.locator(".policy .tip").textContent();
  };
  await page.locator("#timeline").fill("0");
  await expect(page.locator(".timeline-note")).toContainText("by episode 0.");
  await expect.poll(firstCell).toMatch(/= 0\.50\s*nobody/);
  await page.locator("#timeline").press("ArrowRight");
  await expect(page.locator(".timeline-note")).toContainText(/by episode [1-9]/);
  await page.locator(".efficiency canvas").click();
  await expect(page.locator(".timeline-note")).toContainText(/by episode 1\d\./);
  await button(page, "Back to now").click();
  await expectValue(page, "timeline", 30);
  await expect(page.locator(".timeline-note")).toBeHidden();

  await page.locator(".masthead [type=file]").setInputFiles(sample("run-v1.json"));
  await expect(page.locator(".timeline-note")).toContainText("only its last policy");
});

test("the heatmap has the counters that are reached, and all of them on request", async ({ page }) => {
  await page.goto(SHORT);
  await expectValue(page, "episode", 30);
  const lastCell = async () => {
    await page.locator(".policy canvas").press("End");
    return page.locator(".policy .tip").textContent();
  };
  await expect.poll(lastCell).toContain("c = 12");
  await page.getByText("Show as", { exact: true }).click();
  await page.getByRole("radio", { name: /all 50/ }).check();
  await expect.poll(lastCell).toContain("c = 50");
});

test("the Sweep view opens on its example's precomputed result, whose points play", async ({ page }) => {
  await page.goto("#view=sweep");
  await expect(page.locator(".precomputed")).toBeVisible();
  await expectValue(page, "runs-done", 0);
  for (const key of ["End", "Enter"]) await page.locator(".outcome canvas").press(key);
  await expect(page.getByLabel("Already trained")).toBeChecked();
  await press(page, "Save");
  await expect(page.locator("#remark")).toContainText("only a summary");
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 844 } });

  test("a finger scatters sideways, and scrolls the page upright", async ({ page, context }) => {
    await page.addInitScript(recordTouches);
    await page.goto(SHORT);
    await expect(page.locator(".step")).toContainText("step");
    const screen = await context.newCDPSession(page);
    const swipe = async (dx, dy) => {
      const touch = (type, ...touchPoints) => screen.send("Input.dispatchTouchEvent", { type, touchPoints });
      await touch("touchStart", { x: 100, y: 450 });
      for (let part = 1; part <= 10; part++) await touch("touchMove", { x: 100 + dx * part, y: 450 + dy * part });
      await touch("touchEnd");
    };
    await swipe(20, 2);
    expect([await touches(page), await page.evaluate(() => scrollY)]).toEqual([["Scatter"], 0]);
    await swipe(1, -20);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(100);
    expect(await touches(page)).toEqual([]);
  });

  test("a swipe outlasts a second finger", async ({ page, context }) => {
    await page.addInitScript(recordTouches);
    await page.goto(SHORT);
    await expect(page.locator(".step")).toContainText("step");
    await tool(page, "Food");
    const screen = await context.newCDPSession(page);
    const touch = (type, ...touchPoints) => screen.send("Input.dispatchTouchEvent", { type, touchPoints });
    const finger = (x) => ({ id: 1, x, y: 400 });
    const palm = { id: 2, x: 300, y: 450 };
    await touch("touchStart", finger(100));
    await touch("touchMove", finger(150));
    await expect.poll(() => touches(page)).toEqual(["TakeFood", "DragFood"]);
    await touch("touchStart", finger(150), palm);
    await touch("touchEnd", palm);
    await touch("touchMove", finger(200));
    await expect.poll(() => touches(page)).toEqual(["DragFood"]);
  });

  test("a figure's chosen point plays in sight", async ({ page }) => {
    await page.goto(GATHERED);
    await expect(page.locator(".step")).toContainText("step");
    const chart = page.locator(".charts canvas").first();
    await chart.tap();
    for (const canvas of [page.locator("#arena"), chart]) await expect(canvas).toBeInViewport({ ratio: 0.99 });
  });
});
