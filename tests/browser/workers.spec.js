import { readFileSync } from "node:fs";
import { join } from "node:path";
import { button, download, exact, expect, expectValue, press, test, trainNatively } from "./fixtures.js";
import { DIST, RELEASE } from "./site.js";

const SHORT = "#view=lab&episodes=5&seed=7";
const FAILED = "worker that runs the simulation has failed";

/** Keeps workers from loading, until the function that it returns is called. */
async function loseWorkers(context, faults, scripts = "**/*worker.js") {
  faults.expect(/404.*worker\.js/);
  await context.route(scripts, (route) => route.fulfill({ status: 404 }));
  return () => context.unroute(scripts);
}

test("a request that a failed worker never answered takes no later answer", async ({ page, context, faults }) => {
  faults.expect(/404.*worker\.js/);
  let fail;
  const failure = new Promise((resolve) => (fail = resolve));
  await context.route("**/lab-worker.js", (route) => failure.then(() => route.fulfill({ status: 404 })));
  await page.goto(SHORT);
  await press(page, "Inspect");
  fail();
  await expect(page.getByRole("alert")).toContainText(FAILED);
  await press(page, "Save");
  await expect(page.getByRole("alert")).toContainText("cannot be saved");
  await context.unroute("**/lab-worker.js");
  await button(page, "Try again").click();
  await expectValue(page, "episode", 5);
  expect(JSON.parse((await download(page, "Save")).text).curve).toHaveLength(5);
  expect((await download(page, /^Policy table/)).path).toMatch(/\.csv$/);
  await expect(page).toHaveURL(/view=lab/);
});

test("a training whose worker dies goes on from its last save", async ({ page, faults }) => {
  faults.expect(/a sudden end/);
  const link = "#view=lab&episodes=1000000&steps=500&seed=7";
  await page.goto(link);
  await expect(page.locator(".saved-runs .restore")).toHaveCount(1);
  await button(page, "Pause").click();
  const episode = async () => Number(await exact(page, "episode"));
  for (const worker of page.workers()) {
    await worker.evaluate(() => {
      setTimeout(() => reportError(new Error("a sudden end")), 100);
    });
  }
  await expect(page.getByRole("alert")).toContainText(/has failed: .*a sudden end/);
  await expect(page.locator(".status")).toHaveText("Stopped");
  await expect.poll(() => page.workers()).toHaveLength(0);
  await button(page, "Retry").click();
  await expect(page.locator(".status")).toHaveText("Paused");
  await expectValue(page, "fingerprint", trainNatively(`${link}&episodes=${await episode()}`).fingerprint);
  expect(await episode()).toBeGreaterThan(0);
});

/** Runs in a page, and lets a test set off its timers as if so many intervals had passed. */
function keepTimers() {
  const [set, clear] = [setInterval, clearInterval];
  const timers = new Map();
  window.setInterval = (check, interval) => {
    const timer = set(check, interval);
    timers.set(timer, check);
    return timer;
  };
  window.clearInterval = (timer) => timers.delete(timer) && clear(timer);
  window.passIntervals = (count) => {
    while (count--) for (const check of timers.values()) check();
  };
}

test("a worker that ends without a word is noticed, though not in a hidden tab", async ({ page }) => {
  await page.addInitScript(keepTimers);
  await page.goto("#view=lab&episodes=1000000&steps=500&seed=7");
  await expect(page.locator(".status")).toContainText("left");
  for (const worker of page.workers()) await worker.evaluate(() => void setTimeout(() => self.close(), 100));
  await expect.poll(() => page.workers()).toHaveLength(0);
  const wait = (hidden) =>
    page.evaluate((value) => {
      Object.defineProperty(document, "hidden", { value, configurable: true });
      passIntervals(20);
    }, hidden);
  await wait(true);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await wait(false);
  await expect(page.getByRole("alert")).toContainText("it has stopped answering");
  await expect(page.locator(".status")).toHaveText("Stopped");
  await button(page, "Retry").click();
  await expect(page.locator(".status")).toContainText("left");
});

test("what a worker finds wrong with a file is said in the page's language", async ({ page }) => {
  const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  await page.goto(`${SHORT}&lang=de`);
  await expectValue(page, "episode", 5);
  await page.locator(".masthead [type=file]").setInputFiles(file("policy.csv", " "));
  await expect(page.getByRole("alert")).toContainText(/policy\.csv.* ist leer/);
  await page.goto("#view=sweep&lang=de");
  await page.locator(".downloads [multiple]").setInputFiles(file("plan.toml", '[vary]\ntag_time = "1..6:2"'));
  await expect(page.locator(".plan .warning")).toContainText(/1\.\.6:2.* endet /);
});

for (const [link, signs] of [
  [SHORT.slice(1), { "#episode": "5", ".blind-method": "the final η" }],
  ["view=tour", { ".finding": "meals", ".step": "step" }],
  ["view=inspector", { ".tally": "step 1" }],
  ["view=challenge", { ".verdict": /\d/, ".step": "step" }],
  ["view=figures&figure=4a", { ".step": "step" }],
  ["view=theory&section=walker", { ".walker .progress": /^[1-9]/ }],
  ["view=theory&section=checks", { ".diffusion:not([data-points='0'])": "" }],
  ["view=theory&section=size", { ".outcomes:not([data-value='0'])": "1" }],
  ["view=sweep", { ".status": "about" }],
]) {
  test(`workers that cannot load are reported and started again at ${link}`, async ({ page, context, faults }) => {
    const mend = await loseWorkers(context, faults);
    await page.goto(`#${link}`);
    await expect(page.getByRole("alert")).toContainText(FAILED);
    await mend();
    // A view may have several workers, and some fail later than others.
    await expect(async () => {
      if (await button(page, "Retry").isVisible()) await button(page, "Retry").click();
      for (const [selector, text] of Object.entries(signs))
        await expect(page.locator(selector)).toContainText(text, { timeout: 500 });
    }).toPass({ intervals: [0] });
  });
}

test("a sweep and an export whose workers cannot load can be started again", async ({ page, context, faults }) => {
  const mend = await loseWorkers(context, faults, "**/worker.js");
  await page.goto(SHORT);
  await expectValue(page, "episode", 5);
  await press(page, /^Every episode/);
  await expect(page.getByRole("alert")).toContainText(FAILED);
  await page.goto("#view=sweep&vary=visual_range&visual_range=2&episodes=2&evaluation_runs=1");
  await expect(button(page, "Retry")).toBeVisible();
  await button(page, "Start").click();
  await expect(page.getByRole("alert")).toContainText(FAILED);
  await mend();
  await button(page, "Start").click();
  await expectValue(page, "runs-done", 1);
  await page.getByRole("link", { name: "Lab" }).click();
  expect((await download(page, /^Every episode/)).text).toContain("efficiency");
});

test("the page outlasts a decoder that fails after so many bytes, and every program has its guard", async ({
  page,
}) => {
  await page.addInitScript(() => {
    const decode = TextDecoder.prototype.decode;
    const mostBytes = 2 ** 17;
    window.bytesOverLimit = -mostBytes;
    TextDecoder.prototype.decode = function (bytes) {
      this.total = (this.total ?? 0) + (bytes?.length ?? 0);
      window.bytesOverLimit += bytes?.length ?? 0;
      if (this.total > mostBytes) throw new RangeError("Bad value");
      return decode.call(this, bytes);
    };
  });
  await page.goto("#view=lab&episodes=1000000&agents=3&seed=1");
  await page.waitForFunction(() => window.bytesOverLimit > 2 ** 18);
  await button(page, "Pause").click();
  await expect(page.locator(".status")).toHaveText("Paused");
  for (const program of ["page", "worker", "lab-worker"])
    expect(readFileSync(join(DIST, RELEASE, `${program}.js`), "utf8")).toContain("= new RenewedDecoder(");
});
