import { writeFileSync } from "node:fs";
import { button, expect, expectValue, forage, press, test } from "./fixtures.js";

const finding = (page) => page.locator(".finding");
const slide = (page, to) => page.locator(".try:visible [type=range]").fill(String(to));
const score = async (page) => {
  await expect(page.locator(".verdict")).toContainText("meals");
  return Number(await page.locator(".verdict").getAttribute("data-value"));
};

test("the keyboard alone leads through the tour", async ({ page }) => {
  await page.goto("#view=tour");
  for (const step of ["blind", "sight", "reward", "learners", "jump", "clusters", "competition", "why"]) {
    await expect(page).toHaveURL(new RegExp(`step=${step}(&reading=as_written)?$`));
    await expect(page.locator(".step")).toContainText("step");
    await expect(page.locator(".try:visible")).toHaveCount(1);
    if (step !== "blind") await expect(page.locator("h2:visible")).toBeFocused();
    await page.getByRole("link", { name: "Next" }).press("Enter");
  }
  await expect(page).toHaveURL(/view=challenge/);
  await page.goto("#view=tour&step=9");
  await expect(page.getByRole("alert")).toContainText("no step “9”");
});

test("the tour takes a bet before it shows the jump", async ({ page }) => {
  await page.goto("#view=tour&step=jump");
  await page.getByLabel("Bet first").selectOption("5");
  await expect(finding(page)).toBeEmpty();
  await button(page, "Bet").click();
  await slide(page, 7);
  await expect(finding(page)).toContainText("straight runs");
  await expect(page.locator(".reading")).toBeEmpty();
  await slide(page, 8);
  await expect(finding(page)).toContainText("They form crowds");
  await expect(page.locator(".reading")).toContainText("from 7 to 8. You bet on 5.");
});

test("the tour's controls are in its address, through a reload, another step and Back", async ({ page }) => {
  await page.goto("#view=tour&step=competition");
  const competitive = page.getByRole("radio", { name: "competitive" });
  await competitive.check();
  await expect(page).toHaveURL(/depletion=competitive/);
  await page.reload();
  await expect(competitive).toBeChecked();
  await page.getByRole("link", { name: "Next" }).click();
  await slide(page, 9);
  await expect(page).toHaveURL(/step=why&visual_range=9$/);
  await page.goBack();
  await expect(page.locator(".try:visible output")).toHaveText("2");
  await page.getByRole("link", { name: "Back" }).click();
  await expect(competitive).toBeChecked();
});

test("the tour shows R only from the step that explains it", async ({ page }) => {
  await page.goto("#view=tour&step=sight");
  await expect(page.locator(".arena-index")).toContainText("R");
  await expect(page.locator(".arena-index")).toBeHidden();
  await page.goto("#view=tour&step=learners");
  await expect(page.locator(".arena-index")).toBeVisible();
  await expect(page.getByText("is about 1 without crowds")).toBeVisible();
});

test("the inspector takes over a run of the lab, and shows a reward changing h", async ({ page }) => {
  await page.goto("#view=lab&episodes=20&seed=3");
  await expectValue(page, "episode", 20);
  await press(page, "Inspect");
  await expect(page.locator(".tally")).toHaveText("Forager 1, episode 21, step 1");
  await button(page, "One step").click();
  await press(page, "Follow another forager");
  await expect(page.locator(".tally")).toHaveText("Forager 2, episode 21, step 2");
  await button(page, "Walk until it eats").click();
  await expect(page.locator(".learn")).toContainText("Food!");
  const cells = await page.locator(".edges tbody td").allTextContents();
  const [glow, before, forgotten, after] = cells.slice(3, 7).map(Number);
  expect(before).toBeGreaterThan(20);
  expect(before + glow - forgotten).toBeCloseTo(after, 1);
  await button(page, "Skip 100 episodes").click();
  await expect(page.locator(".tally")).toContainText("episode 121");
});

test("on a slow machine, the inspector's skip still goes all the way, and can be stopped", async ({ page }) => {
  await page.route("**/worker.js", async (route) => {
    const fastClock = "{ const now = performance.now.bind(performance); performance.now = () => 100 * now(); }";
    await route.fulfill({ contentType: "text/javascript", body: fastClock + (await (await route.fetch()).text()) });
  });
  await page.goto("#view=inspector&steps=500&seed=3");
  await button(page, "Skip 100 episodes").click();
  await expect(page.locator(".tally")).toContainText("episode 101,");
  await page.goto("#view=inspector&steps=1000000&seed=3");
  await button(page, "Skip 100 episodes").click();
  await expect(page.locator(".story")).toHaveAttribute("aria-busy", "true");
  await button(page, "One step").click();
  await expect(page.locator(".story")).toHaveAttribute("aria-busy", "false");
  await expect(page.locator(".tally")).not.toContainText("episode 101,");
});

test("a policy painted by mouse and keyboard has a link, and the command's score", async ({ page }) => {
  await page.goto("#view=challenge&visual_range=6");
  const cells = page.locator(".cells button");
  await cells.nth(16).hover();
  await page.mouse.down();
  for (const cell of [17, 18]) await cells.nth(cell).hover();
  await page.mouse.up();
  await cells.nth(20).hover();
  await page.getByRole("slider", { name: "Brush" }).press("Home");
  await button(page, "Fill the row: nobody in view").press("Enter");
  await cells.first().focus();
  for (const key of ["ArrowDown", "ArrowRight", "Space"]) await page.keyboard.press(key);
  await expect(page).toHaveURL(/visual_range=6&none=0&unrewarded=50,0,50&rewarded=100,100,100,50$/);
  const table = test.info().outputPath("painted.csv");
  writeFileSync(table, "counter,none,unrewarded,rewarded\n1,0,0.5,1\n2,0,0,1\n3,0,0.5,1\n4,0,0.5,0.5\n");
  const native = JSON.parse(forage("evaluate", "--policy", table, "--visual-range", 6, "--seed", 1, "--json"));
  expect(await score(page)).toBe(native.efficiency.mean);
  await page.goto("#view=challenge&none=0,200");
  await expect(page.getByRole("alert")).toContainText("from 0 to 100, not “200”");
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 320, height: 640 } });

  test("a finger paints along a row, and a scroll or a pinch leaves no mark", async ({ page, context }) => {
    await page.goto("#view=challenge");
    await page.locator(".cells button").first().scrollIntoViewIfNeeded();
    const { x, y, width } = await page.locator(".cells").first().boundingBox();
    const screen = await context.newCDPSession(page);
    const touch = (type, ...touchPoints) => screen.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", { x: x + 5, y: y + 10 });
    for (const cell of [1, 2, 3]) await touch("touchMove", { x: x + ((cell + 0.5) * width) / 8, y: y + 10 + 8 * cell });
    await touch("touchEnd");
    await expect(page).toHaveURL(/none=100,100,100,100,50&/);

    const lowest = await page.locator(".cells button").last().boundingBox();
    const finger = { x: lowest.x + 10, y: lowest.y + 20 };
    const gestures = [
      [[finger], ...[20, 40, 60].map((way) => [{ ...finger, y: finger.y - way }])],
      [0, 30, 60, 90].map((way) => [finger, { x: finger.x - 60 - way, y: finger.y }]),
    ];
    for (const [start, ...moves] of gestures.reverse()) {
      await touch("touchStart", ...start);
      for (const fingers of moves) await touch("touchMove", ...fingers);
      await touch("touchEnd");
      await expect(page.locator(".cells").last()).toHaveText("50".repeat(8));
      await screen.send("Emulation.resetPageScaleFactor");
    }
    await expect(page).toHaveURL(/none=100,100,100,100,50&unrewarded=50&rewarded=50$/);
  });

  test("the inspector's button is in sight with its step, and with its arena", async ({ page }) => {
    await page.goto("#view=inspector");
    await button(page, "One step").tap();
    await expect(page.locator(".tally")).toContainText("step 2");
    for (const result of [".story", "#arena"]) {
      await page.locator(result).evaluate((element) => element.scrollIntoView({ block: "nearest" }));
      for (const part of [page.locator(result), button(page, "One step")])
        await expect(part).toBeInViewport({ ratio: 0.99 });
    }
  });
});
