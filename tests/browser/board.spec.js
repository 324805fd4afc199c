import { readFileSync } from "node:fs";
import { expectAccessible, overflow } from "./accessibility.js";
import { button, download, expect, test, type } from "./fixtures.js";

const BOARD = "#view=board&experiment=37";
const PHONE = "#view=board&for=pupils&experiment=37";
/** `src/app/tests/board.rs` pins both: that of the stored sample, and what number 2 trains. */
const SAMPLE_CODE = "937 664 495";
const TRAINED_CODE = "187 682 794";
const STORED = JSON.parse(readFileSync(new URL("samples/class-v1.json", import.meta.url), "utf8"));
const SCREENS = [
  [375, 667],
  [390, 844],
  [820, 1180],
  [1180, 820],
  [667, 375],
];

/** A board with a point at each of these visual ranges. */
const boardWith = (ranges) => `${BOARD}&points=${ranges.map((range, i) => `${i + 1}_${range}_6_1_apart`)}`;
const ALL_BUT_TEN = boardWith([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12]);

const storeSample = (page) => page.addInitScript((notes) => Object.assign(localStorage, notes), STORED);

/** Gives a function that lists what became of each wake lock. */
async function watchWakeLocks(page) {
  await page.addInitScript(() => {
    window.locks = [];
    const request = async () => {
      const index = window.locks.push("held") - 1;
      return { release: async () => window.locks.fill("released", index, index + 1) };
    };
    Object.defineProperty(navigator, "wakeLock", { value: { request } });
  });
  return () => page.evaluate(() => window.locks);
}

async function exported(page, name) {
  await page.getByText("Export", { exact: true }).click();
  return download(page, name);
}

/** The whole arena and the pupil's card are on screen together, with targets that a finger can hit. */
async function expectToFitEveryScreen(page) {
  for (const [width, height] of SCREENS) {
    await page.setViewportSize({ width, height });
    await page.evaluate(() => scrollTo(0, 0));
    await expect(page.locator("#arena")).toBeInViewport({ ratio: 1 });
    await expect(page.locator("[data-stage]:visible")).toBeInViewport({ ratio: 1 });
    expect((await page.locator("#arena").boundingBox()).width).toBeGreaterThan(200);
    for (const target of await page.locator(".card :is(button, input):visible").all())
      expect((await target.boundingBox()).height).toBeGreaterThanOrEqual(44);
  }
}

test("codes become points, and slips and other experiments' codes are refused", async ({ page }) => {
  await page.goto(BOARD);
  await expect(page.locator(".invitation-link")).toHaveAttribute("href", `${PHONE}&lang=en`);
  await type(page, "code", SAMPLE_CODE.replace("93", "39"));
  await expect(page.getByRole("alert")).toContainText("mistyped");
  for (const code of [SAMPLE_CODE, SAMPLE_CODE, TRAINED_CODE]) await type(page, "code", code);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(page.locator(".latest")).toHaveText("No. 2: range 10, 31 meals, R = 0.36");
  await expect(page.locator(".bets")).toHaveText("Bets: 1 on crowds, 1 against. Bets won: 1.");

  await button(page, "New experiment").click();
  await type(page, "code", SAMPLE_CODE);
  await expect(page.getByRole("alert")).toContainText("another experiment: 37, not 38");
  await page.reload();
  await button(page, /^Back to experiment 37/).click();
  await expect(page).toHaveURL(/experiment=37&points=4_8_19_0.66_crowds,2_10_31_0.36_apart&/);
});

test("points are typed, corrected and removed, and outlast the tab", async ({ page, context, browser }) => {
  await page.goto(boardWith([2, 10]));
  await page.getByRole("radio", { name: "Points" }).check();
  await type(page, "visual_range", "9");
  await expect(page.getByRole("alert")).toContainText("The meals must be");
  await type(page, "meals", "27,5");
  await button(page, /^No. 2/).press("Enter");
  await type(page, "clark_evans", "0.4");
  await button(page, /^No. 1/).click();
  await button(page, "Remove").click();
  const points = /points=2_10_6_0.40_apart,typed_9_27.5__&/;
  await expect(page).toHaveURL(points);

  const again = await context.newPage();
  await again.goto("#view=board");
  await expect(again).toHaveURL(points);
  const elsewhere = await browser.newPage();
  await elsewhere.goto(page.url());
  await expect(elsewhere.locator("[data-pane] li")).toHaveCount(2);
  await elsewhere.close();
});

test("the curve is shown only on request, is called precomputed, and is exported", async ({ page }) => {
  await storeSample(page);
  await page.goto("#view=board");
  const { text } = await exported(page, "Data (CSV)");
  expect(text.trim().split("\n")).toHaveLength(4);
  expect(text).toContain("\nphone,4,8,19,0.019,0.66,crowds,");
  await button(page, "Reveal the precomputed curve").click();
  await expect(async () => {
    expect((await exported(page, "Data (CSV)")).text.match(/^precomputed,/gm)).toHaveLength(13);
  }).toPass();
  expect((await exported(page, "Picture (SVG)")).text).toMatch(/precomputed,\ssame\ssettings/);
  expect((await exported(page, "Picture (PNG)")).bytes.toString("latin1", 1, 4)).toBe("PNG");
});

test("the board trains what it lacks, with the screen awake, also after its worker has failed", async ({
  page,
  context,
  faults,
}) => {
  faults.expect(/404.*worker\.js/);
  await context.route("**/worker.js", (route) => route.fulfill({ status: 404 }));
  const locks = await watchWakeLocks(page);
  await page.goto(ALL_BUT_TEN);
  await button(page, "Train missing points").click();
  await expect(page.getByRole("alert")).toContainText("has failed");
  await context.unroute("**/worker.js");
  await button(page, "Retry").click();
  await expect(page).toHaveURL(/,board_10_31_0.36_&/);
  await expect(button(page, "Train missing points")).toBeDisabled();
  await expect.poll(async () => [...new Set(await locks())]).toEqual(["released"]);
});

for (const link of [BOARD, `${ALL_BUT_TEN}&curve=shown&lang=de`]) {
  test(`${link.slice(-20)}: the board is accessible, and fits a projector`, async ({ page }) => {
    await storeSample(page);
    await page.goto(link);
    for (const pane of ["invitation", "points"]) {
      await page.locator(`[name=pane][value=${pane}]`).check();
      await expectAccessible(page);
      for (const width of [1024, 1366]) {
        await page.setViewportSize({ width, height: 768 });
        expect(await overflow(page)).toEqual([0, 0]);
      }
    }
  });
}

test("a pupil's bet and code outlast reloads, and the screen is awake while it trains", async ({ page }) => {
  const locks = await watchWakeLocks(page);
  await page.goto(PHONE);
  await type(page, "number", "2");
  await expect(page.locator("h2:visible")).toHaveText("Your visual range: 10");
  await expect(page.locator("h2:visible")).toBeFocused();
  expect(await locks()).toEqual([]);
  await button(page, "No crowds").click();
  await expect(page.locator(".time-left")).toContainText("left");

  await page.reload();
  await expect(page.locator(".own-bet:visible")).toHaveText("You have bet against crowds.");
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await expect.poll(locks).toEqual(["released", "held"]);
  await expect(page.locator(".step")).toContainText("step");
  await expect(page.locator(".own-code")).toHaveText(TRAINED_CODE);
  await expect.poll(locks).toEqual(["released", "released"]);

  await page.reload();
  await expect(page.locator(".own-code")).toHaveText(TRAINED_CODE);
  await expect(page.locator(".own-bet:visible")).toHaveText("Crowds have formed, against your bet.");
  expect(await locks()).toEqual([]);
});

test("a pupil's still arena skips ahead to the crowds that the result speaks of", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto(PHONE);
  await type(page, "number", "2");
  await button(page, "No crowds").click();
  for (let visit = 0; visit < 2; visit++) {
    await expect(page.locator(".own-code")).toHaveText(TRAINED_CODE);
    await expect(page.locator(".step")).toContainText(/step 3\d\d\d/);
    await page.reload();
  }
});

test("every stage of a phone is accessible and fits, also without a wake lock", async ({ page }) => {
  await page.addInitScript(() => delete Navigator.prototype.wakeLock);
  // A worker that never starts holds the training at its beginning.
  await page.route("**/worker.js", (route) => route.fulfill({ contentType: "text/javascript", body: "" }));
  await page.emulateMedia({ reducedMotion: "reduce" });
  await storeSample(page);
  await page.goto(`${PHONE}&lang=de`);
  await expect(page.locator(".own-code")).toHaveText(SAMPLE_CODE);
  for (const [stage, onward] of [
    ["done", "leave"],
    ["joining", "draw"],
    ["betting", "crowds"],
    ["training", undefined],
  ]) {
    await expect(page.locator(`[data-stage=${stage}]`)).toBeVisible();
    await expectToFitEveryScreen(page);
    await expectAccessible(page);
    // In the sample's experiment, the number that is drawn might be the sample's own.
    if (stage === "joining") await page.locator("[name=experiment]").fill("38");
    if (onward) await page.locator(`[data-action=${onward}]`).click();
  }
});

test("the worksheet's link asks for the experiment", async ({ page }) => {
  await page.goto("#view=board&for=pupils");
  await type(page, "number", "40");
  await expect(page.getByRole("alert")).toContainText("The board shows it");
  await type(page, "experiment", "37");
  await expect(page.getByRole("alert")).toContainText("from 1 to 39");
  await type(page, "number", "14");
  await expect(page.locator("h2:visible")).toHaveText("Your visual range: 2");
  await expect(page).toHaveURL(new RegExp(`${PHONE}$`));
});

test("two tabs of one board keep each other's points, also after Back", async ({ page, context }) => {
  const other = await context.newPage();
  for (const tab of [page, other]) await tab.goto(`${BOARD}&points=typed_3_6.5__`);
  await page.goto("#view=lesson");
  await type(other, "code", SAMPLE_CODE);
  await expect(other).toHaveURL(/points=typed_3_6.5__,4_8_19/);
  await page.goBack();
  await expect(page).toHaveURL(/points=typed_3_6.5__,4_8_19/);
  await page.locator("[data-action=reveal]").click();
  await expect(other).toHaveURL(/points=typed_3_6.5__,4_8_19.*curve=shown/);
});

test("Back through several experiments loses none of their points", async ({ page }) => {
  for (const experiment of [35, 36, 37]) {
    await page.goto(`#view=board&experiment=${experiment}&points=typed_3_6.5__`);
    await expect(page.locator("main h2")).toContainText(`${experiment}`);
  }
  await type(page, "code", SAMPLE_CODE);
  await expect(page).toHaveURL(/4_8_19/);
  for (const experiment of [36, 35]) {
    await page.goBack();
    await expect(page.locator("main h2")).toContainText(`${experiment}`);
  }
  await page.goto(BOARD);
  await expect(page).toHaveURL(/points=typed_3_6.5__,4_8_19/);
});

test("a held Enter acts once, and Add hands the focus back to the code", async ({ page }) => {
  const holdEnter = async () => {
    for (let repeat = 0; repeat < 4; repeat++) await page.keyboard.down("Enter");
    await page.keyboard.up("Enter");
  };
  await page.goto(BOARD);
  await page.locator("[name=code]").fill("９３７ ６６４ ４９５");
  await button(page, "Add").dblclick();
  await expect(page.locator("[name=code]")).toBeFocused();
  await page.keyboard.type(TRAINED_CODE);
  await holdEnter();
  await expect(page.locator(".latest")).toContainText("No. 2");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await button(page, "New experiment").focus();
  await holdEnter();
  await expect(page.locator("main h2")).toHaveText("Class experiment 38");
});

test("a finished code stays in sight after a new scan and a new number, also from another tab", async ({
  page,
  context,
}) => {
  await page.route("**/worker.js", (route) => route.fulfill({ contentType: "text/javascript", body: "" }));
  await page.setViewportSize({ width: 375, height: 667 });
  await page.goto("#view=board&for=pupils");
  await expect(page.locator("[data-stage=joining]")).toBeVisible();
  const other = await context.newPage();
  await storeSample(other);
  await other.goto("#view=board&for=pupils");
  await expect(other.locator(".other-places")).toContainText(SAMPLE_CODE);
  await other.close();

  await page.locator("[name=experiment]").fill("37");
  await type(page, "number", "5");
  await button(page, "Crowds").click();
  await expect(page.locator("[data-stage=training]")).toBeVisible();
  await page.reload();
  await button(page, "Change number").click();
  await expect(page.locator(".other-places b")).toHaveText(["not finished", SAMPLE_CODE]);
  await expect(page.getByText(SAMPLE_CODE)).toBeInViewport({ ratio: 1 });
  await button(page, /number 4/).click();
  await expect(page.locator(".own-code")).toHaveText(SAMPLE_CODE);
});

test("the board prints its plots in their true shapes", async ({ page }) => {
  await page.goto(ALL_BUT_TEN);
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".pair canvas").first()).toHaveCSS("object-fit", "contain");
  await expect(page.locator(".code-form")).toBeHidden();
});
