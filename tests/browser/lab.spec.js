import { button, exact, expect, expectValue, press, test, trainNatively, type } from "./fixtures.js";

const SHORT = "#view=lab&episodes=30&seed=7";
const LONG = "#view=lab&episodes=1000000&steps=500&seed=7";
const untilPast = (page, episode) =>
  expect.poll(async () => Number(await exact(page, "episode"))).toBeGreaterThan(episode);

test("the opening preset learns to gather, with the command's fingerprint", async ({ page }) => {
  await page.addInitScript(() => {
    crypto.getRandomValues = (bytes) => bytes.fill(7);
  });
  await page.goto("");
  await expect(page.locator("[name=preset]")).toHaveValue("quick");
  await expectValue(page, "episode", 1200);
  await expectValue(page, "engine", "WebAssembly SIMD");
  expect(Number(await exact(page, "efficiency"))).toBeGreaterThan(0.027);
  expect(Number(await exact(page, "clark-evans"))).toBeLessThan(0.5);
  await expect(page.locator(".now")).toContainText("then run at it. They have formed crowds");
  const native = trainNatively(page.url());
  expect(native.settings).toMatchObject({ targets: 20, depletion_time: 2, visual_range: 10, seed: 0x07070707 });
  await expectValue(page, "fingerprint", native.fingerprint);
  await expectValue(page, "efficiency", native.efficiency);
});

for (const link of [
  "rules=rl_opts&depletion=competitive&episodes=5",
  "agents=400&targets=800&box=141&episodes=2&steps=500",
  "agents=1&targets=0&box=5&visual_range=2.5&episodes=3&steps=1",
  "cone_half_width=170&damping=0&glow=0.001&episodes=3",
  "damping=1&glow=1&episodes=2&steps=300",
]) {
  test(`the page and the command agree at ${link}`, async ({ page }) => {
    await page.goto(`#${link}&seed=3`);
    await expectValue(page, "fingerprint", trainNatively(`${link}&seed=3`).fingerprint);
    await expect(page.locator("main")).not.toContainText(/NaN|Infinity/);
  });
}

test("the blind level is the command's for 4 blind agents", async ({ page }) => {
  await page.goto(SHORT);
  const { efficiency } = trainNatively(`${SHORT}&agents=4&visual_range=0`);
  await expect(page.locator(".blind-method")).toHaveAttribute("data-value", String(efficiency));
  await expect(page.locator(".blind-method")).toContainText("4 blind foragers");
});

test("pausing, watching and continuing change nothing", async ({ page }) => {
  await page.goto(LONG);
  await untilPast(page, 5);
  await button(page, "Pause").click();
  await button(page, "Freeze the arena").click();
  const step = async () => Number(await page.locator(".step").getAttribute("data-value"));
  const before = await step();
  await press(page, "Skip ahead");
  await expect.poll(step).toBeGreaterThan(before + 2000);
  const paused = Number(await exact(page, "episode"));
  await expectValue(page, "fingerprint", trainNatively(`${LONG}&episodes=${paused}`).fingerprint);
  await button(page, "Train").click();
  await untilPast(page, paused);

  await page.goto(SHORT);
  await button(page, "Continue").click();
  await expect(page).toHaveURL(/episodes=60&/);
  await expectValue(page, "fingerprint", trainNatively(page.url()).fingerprint);
});

test("a changed setting restarts the run, and the old one can be brought back", async ({ page }) => {
  await page.goto(SHORT);
  await expectValue(page, "episode", 30);
  const first = await exact(page, "fingerprint");
  await type(page, "visual_range", " 7,5 ");
  await expect(page).toHaveURL(/visual_range=7.5&.*seed=7/);
  await expectValue(page, "fingerprint", trainNatively(page.url()).fingerprint);
  await button(page, /Back to the last run \(episode 30\)/).click();
  await expectValue(page, "fingerprint", first);
  await expect(page.locator("[name=visual_range]")).toHaveValue("8");
});

test("Back and Forward go through the changes", async ({ page }) => {
  await page.goto(SHORT);
  await page.getByText("All settings").click();
  await page.getByRole("radio", { name: "competitive" }).check();
  await page.goBack();
  await expect(page.getByRole("radio", { name: "cooperative" })).toBeChecked();
  await page.goForward();
  await expect(page.getByRole("radio", { name: "competitive" })).toBeChecked();
});

test("a change that comes just after a link is followed does not undo the link", async ({ page }) => {
  await page.goto(SHORT);
  await page.locator("input[value=competitive]").evaluate((radio) => {
    location.hash = "#view=why";
    radio.click();
  });
  await expect(page).toHaveTitle(/^Why/);
  await expect(page).toHaveURL(/view=why/);
});

test("the cone follows the rule set, and a preset keeps the seed", async ({ page }) => {
  await page.goto(SHORT);
  await page.getByText("All settings").click();
  await page.getByRole("radio", { name: "authors’ code" }).check();
  await expect(page.locator("[name=cone_half_width]")).toHaveValue("45");
  await page.locator("[name=preset]").selectOption("blind");
  await expect(page).toHaveURL(/visual_range=0&episodes=1200&seed=7/);
  await expect(page.locator("[name=cone_half_width]")).toHaveValue("22.5");
});

test("a bad value is explained beside its field, and the run is kept", async ({ page }) => {
  await page.goto(SHORT);
  await expectValue(page, "episode", 30);
  const [address, fingerprint] = [page.url(), await exact(page, "fingerprint")];
  await type(page, "agents", "0");
  await expect(page.locator("[data-setting=agents] [role=alert]")).toContainText("from 1 to 10000");
  await page.evaluate(() => {
    location.hash = "#glow=<b>2</b>&tag_tmie=3";
  });
  await expect(page.locator("[data-setting=glow] [role=alert]")).toHaveText(/from 0.001 to 1, not “<b>2<\/b>”/);
  await expect(page.locator("#problem")).toContainText("did you mean tag_time?");
  await expect(page).toHaveURL(address);
  await expectValue(page, "fingerprint", fingerprint);
});

test("a small box and a short visual range can be typed in either order", async ({ page }) => {
  await page.goto(SHORT);
  await page.getByText("All settings").click();
  await type(page, "box", "10");
  await expect(page.getByRole("alert")).toContainText("half the box (5)");
  await type(page, "visual_range", "4");
  await expect(page).toHaveURL(/box=10&.*visual_range=4/);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("with reduced motion nothing starts by itself", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto(SHORT);
  await expect(page.locator(".step")).toHaveText("step 0");
  await expectValue(page, "episode", 0);
  await button(page, "Train").click();
  await expectValue(page, "episode", 30);
});

test("the keyboard reads values off the policy", async ({ page }) => {
  await page.goto(SHORT);
  await expectValue(page, "episode", 30);
  const chance = trainNatively(SHORT).policy.unrewarded[1].toFixed(2);
  await page.locator(".policy canvas").focus();
  for (const key of ["Home", "ArrowRight", "ArrowDown"]) await page.keyboard.press(key);
  await expect(page.locator(".policy .tip")).toHaveText(new RegExp(`= ${chance}.*untagged forager, c = 2`, "s"));
});
