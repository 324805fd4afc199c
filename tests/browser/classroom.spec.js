// What a school's devices and hosts do to the views that a class uses.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { button, expect, test } from "./fixtures.js";
import { DIST } from "./site.js";

const PHONE = "#view=board&for=pupils&experiment=37";

/** Where a finger would land on it, whatever is there to take the tap. */
async function middleOf(element) {
  const { x, y, width, height } = await element.boundingBox();
  return [x + width / 2, y + height / 2];
}

test("a button that has just appeared ignores taps for a moment", async ({ page }) => {
  await page.goto(PHONE);
  await page.addStyleTag({ content: "* { animation-play-state: paused !important; }" });
  const letMomentPass = () =>
    page.evaluate(() => {
      for (const animation of document.getAnimations()) animation.finish();
    });
  await button(page, "Draw a number").click();
  await page.mouse.click(...(await middleOf(button(page, "Crowds"))));
  await expect(page.locator("[data-stage=betting]")).toBeVisible();
  await letMomentPass();
  await button(page, "Crowds").click();
  await page.mouse.click(...(await middleOf(button(page, "Change number"))));
  await expect(page.locator("[data-stage=joining]")).toBeHidden();
});

test("Join, Add, Save and Close work in a frame that forbids forms", async ({ page, startHost }) => {
  const host = await startHost();
  const body = `<iframe title="Lab" width="1200" height="700" sandbox="allow-scripts allow-same-origin" src="./${PHONE}"></iframe>`;
  host.answer = (name) => (name === "outer" ? { status: 200, headers: { "content-type": "text/html" }, body } : name);
  await page.goto(`${host.url}outer`);
  const frame = page.frameLocator("iframe");
  await frame.locator("[name=number]").fill("2");
  await button(frame, "Join").click();
  await expect(frame.locator("h2:visible")).toHaveText("Your visual range: 10");

  await page.frames()[1].evaluate(() => location.replace("#view=board&experiment=37&pane=points"));
  await frame.locator("[name=code]").fill("937 664 495");
  await button(frame, "Add").click();
  await frame.locator("[name=visual_range]").fill("3");
  await frame.locator("[name=meals]").fill("6");
  await page.keyboard.press("Enter");
  await expect(frame.locator("[data-pane] li")).toHaveCount(2);
  await button(frame, "Share").click();
  await button(frame, "Close").click();
  await expect(frame.locator("#share")).toBeHidden();
});

test("the board, the worksheet and Share warn of an address that no other device can open", async ({ page, site }) => {
  for (const address of [site, pathToFileURL(join(DIST, "foraging-lab.html")).href]) {
    for (const view of ["board", "lesson&for=pupils"]) {
      await page.goto(`${address}#view=${view}`);
      await expect(page.locator("main .not-on-the-web")).toBeVisible();
    }
    await button(page, "Share").click();
    await expect(page.locator("#share .not-on-the-web")).toContainText("no other device");
  }
});

test.describe("in a German browser", () => {
  test.use({ locale: "de-AT" });

  test("links for others carry the language, though nobody chose it", async ({ page, site }) => {
    await page.goto("#view=board&experiment=37&points=typed_3_1__");
    await expect(page.locator(".invitation-link")).toHaveText(`${site}${PHONE}&lang=de`);
    await expect(page.locator("[data-pane] li")).toContainText(/ 1 Mahlzeit$/);
    await page.goto("#view=lesson&for=pupils.");
    await expect(page.locator(".scan[href$='&lang=de']")).toHaveCount(5);
    await page.locator("[data-action=share]").click();
    await expect(page.locator("#share [type=text]")).toHaveValue(`${site}#view=lesson&for=pupils&lang=de`);
  });
});

test("a high-contrast theme shows sliders, choices and the current tab", async ({ page }) => {
  await page.emulateMedia({ forcedColors: "active", reducedMotion: "reduce" });
  const styles = (selector, property) =>
    page.locator(selector).evaluateAll((all, name) => all.map((it) => getComputedStyle(it)[name]), property);
  for (const view of ["lab&episodes=3", "challenge", "figures", "theory"]) {
    await page.goto(`#view=${view}`);
    await expect(page.locator("main canvas:visible").first()).toBeVisible();
    expect(await styles("[type=range]", "backgroundImage"), view).not.toContain("none");
    for (const [chosen, others, property] of [
      [".segments :checked + span", ".segments :not(:checked) + span", "color"],
      [".masthead [aria-current=page]", ".masthead nav [aria-current=false]", "borderBottomColor"],
    ]) {
      const colours = await styles(chosen, property);
      expect(colours, view).not.toEqual([]);
      for (const colour of colours) expect(await styles(others, property), view).not.toContain(colour);
    }
  }
});

test("with a default font of 24 px, pictures keep their size and the page scrolls", async ({ page, context }) => {
  const browser = await context.newCDPSession(page);
  await browser.send("Page.setFontSizes", { fontSizes: { standard: 24 } });
  const views = ["tour&step=competition", "inspector", "challenge", "board&points=typed_3_6__", "play"];
  for (const view of [...views, "lab&episodes=2", "figures&figure=4c", "theory", "sweep"]) {
    await page.goto(`#view=${view}`);
    await expect(page.locator("html")).toHaveCSS("font-size", "24px");
    await expect(page.locator("main canvas:visible").first()).toBeVisible();
    const least = (side) =>
      page
        .locator("main canvas:visible:not(.point .plot canvas)")
        .evaluateAll((all, side) => Math.min(...all.map((it) => it[side])), side);
    await expect.poll(() => least("clientWidth"), view).toBeGreaterThan(260);
    await expect.poll(() => least("clientHeight"), view).toBeGreaterThan(180);
    const overlap = (main) => main.offsetTop + main.scrollHeight - document.querySelector("footer").offsetTop;
    await expect.poll(() => page.locator("main").evaluate(overlap), view).toBeLessThanOrEqual(1);
  }
});
