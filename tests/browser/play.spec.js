import AxeBuilder from "@axe-core/playwright";
import { button, exact, expect, expectValue, test } from "./fixtures.js";

/** Runs in a page, whose frames then come ten times as fast by its own clock. */
function hurry() {
  const request = requestAnimationFrame;
  let time = 0;
  window.requestAnimationFrame = (frame) => {
    time += 160;
    return request(() => frame(time));
  };
}

test("two rounds are played with one key, and each ends with the world and a comparison", async ({ page }) => {
  await page.addInitScript(hurry);
  await page.goto("#view=play&seed=1");
  await expectValue(page, "steps-left", 90);
  const standstill = await page.addStyleTag({ content: "* { animation-play-state: paused !important; }" });
  await page.keyboard.press("Space");
  await expect(button(page, "Turn")).toBeVisible();
  await expect(page.locator(".verdict")).toContainText("You found");
  await expect(page.locator(".comparison")).toContainText(/random walker finds [\d.]+ on average, and usually 0 to/);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  // One more tap of a drumming thumb, in the moment in which the round ends.
  await button(page, "Round 2: with sight").click({ force: true });
  await expect(page.locator(".verdict")).toContainText("You found");
  await standstill.evaluate((style) => style.remove());
  await button(page, "Round 2: with sight").click();
  await expect(page).toHaveURL(/view=play&round=2/);
  await expect(button(page, "Start")).toBeFocused();
  await page.goto("#view=play&round=2&seed=1");
  await expect(page.locator("#sight")).not.toBeEmpty();
  // A follower, who answers each step before the next can come.
  await page.evaluate(() => {
    const tap = () => document.body.dispatchEvent(new KeyboardEvent("keydown", { key: " ", bubbles: true }));
    const react = () => document.getElementById("sight").dataset.value !== "rewarded" && tap();
    new MutationObserver(react).observe(document.getElementById("steps-left"), { attributes: true });
    tap();
  });
  await expect(page.locator(".verdict")).toContainText(`You found ${await meals(page)} meals`);
  expect(Number(await exact(page, "meals"))).toBeGreaterThan(3);
});

async function meals(page) {
  await expectValue(page, "steps-left", 0);
  return exact(page, "meals");
}

test("a round that does not exist is named", async ({ page }) => {
  await page.goto("#view=play&round=3");
  await expect(page.getByRole("alert")).toContainText("from 1 to 2");
  await expect(button(page, "Start")).toBeVisible();
});
