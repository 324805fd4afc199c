import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import stylelint from "stylelint";
import { expect, expectValue, test } from "./fixtures.js";
import { DIST, IS_QUICK_BUILD, ROOT } from "./site.js";

test("the first view is under 800 KB gzipped", async ({ page, site }) => {
  test.skip(IS_QUICK_BUILD, "only a release is that small");
  const files = new Set();
  page.context().on("request", (request) => files.add(request.url().slice(site.length).split("#")[0] || "index.html"));
  await page.goto("");
  await expectValue(page, "engine", "WebAssembly SIMD");
  const sizes = [...files].map((name) => gzipSync(readFileSync(join(DIST, name))).length);
  expect([...files].filter((name) => name.endsWith(".wasm"))).toHaveLength(2);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(800_000);
});

test.describe("on a dense screen", () => {
  test.use({ deviceScaleFactor: 2 });

  test("every canvas is painted at the screen's resolution", async ({ page }) => {
    await page.goto("#view=lab&episodes=3&seed=1");
    const describe = (canvas) => {
      const pixels = new Uint32Array(
        canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer,
      );
      return [canvas.width / canvas.clientWidth, new Set(pixels).size > 20];
    };
    await expect(page.locator("canvas:visible")).toHaveCount(4);
    for (const canvas of await page.locator("canvas:visible").all())
      await expect.poll(() => canvas.evaluate(describe)).toEqual([2, true]);
  });
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("the page says what it needs", async ({ page }) => {
    await page.goto("");
    await expect(page.getByRole("alert")).toBeVisible();
    expect(await page.getByRole("alert").innerText()).toContain("needs JavaScript");
  });
});

for (const [lack, makeOld] of Object.entries({
  "WebAssembly SIMD": () => Object.assign(WebAssembly, { validate: (bytes) => !bytes.includes(0xfd) }),
  "reference types": () => Object.assign(WebAssembly, { validate: (bytes) => !bytes.includes(0x6f) }),
  dialogs: () => delete window.HTMLDialogElement,
})) {
  test(`without ${lack} the page names the same browsers as the README`, async ({ page }) => {
    const [, browsers] = readFileSync(join(ROOT, "README.md"), "utf8").match(/The page works from (.*?\d)\.\s/);
    await page.addInitScript(makeOld);
    await page.goto("");
    await expect(page.getByRole("alert")).toContainText(browsers);
  });
}

test("a browser that cannot unpack the single file is told so", async ({ page }) => {
  await page.addInitScript(() => delete window.DecompressionStream);
  await page.goto("foraging-lab.html");
  await expect(page.getByRole("alert")).toContainText("cannot unpack the single file");
});

test("the arena is a square that fills its stage, also after the window has changed", async ({ page }) => {
  await page.goto("#view=lab&episodes=1&seed=1");
  const gaps = (stage) => {
    const side = Math.min(stage.clientWidth, stage.clientHeight);
    const { clientWidth, clientHeight } = stage.querySelector("canvas");
    return side > 250 && [clientWidth, clientHeight].map((length) => Math.abs(side - length) <= 1);
  };
  for (const [width, height] of [
    [1366, 768],
    [1150, 1000],
    [1900, 640],
  ]) {
    await page.setViewportSize({ width, height });
    await expect.poll(() => page.locator(".stage").evaluate(gaps)).toEqual([true, true]);
  }
});

test("without MathML a fraction is still stacked, and a subscript lowered", async ({ page }) => {
  await page.addInitScript(() => delete window.MathMLElement);
  await page.goto("#view=theory");
  const formula = page.locator("math[display=block]").first();
  await expect(formula).toHaveCSS("display", "block");
  const parts = async (tag) =>
    Promise.all((await formula.locator(tag).first().locator("> *").all()).map((part) => part.boundingBox()));
  const [above, below] = await parts("mfrac");
  expect(above.y + above.height).toBeLessThanOrEqual(below.y + 0.5);
  const [letter, subscript] = await parts("msub");
  expect([subscript.x > letter.x, subscript.y > letter.y]).toEqual([true, true]);
});

test("the styles' linter refuses what the oldest browsers lack", async () => {
  const code = "a:has(b) { width: 1cqw; height: 1dvh; color: color-mix(in srgb, red, blue); translate: 1px }";
  const { results } = await stylelint.lint({ code, configFile: join(ROOT, "stylelint.config.js") });
  expect(results[0].warnings).toHaveLength(5);
});

for (const [file, message] of [
  ["**/page_bg.wasm", "could not be loaded"],
  ["**/page.js", "could not be loaded"],
  ["**/styles.css", "could not be loaded"],
  ["**/start.js", "its script has not run"],
  ["**/lab-worker.js", "worker that runs the simulation has failed"],
  ["**/*worker_bg.wasm", "worker that runs the simulation has failed"],
]) {
  test(`a missing ${file} is explained`, async ({ page, context, faults }) => {
    faults.expect(/404/, /worker failed: .*(404|WebAssembly)/);
    await context.route(file, (route) => route.fulfill({ status: 404 }));
    await page.goto("");
    await expect(page.getByRole("alert")).toContainText(message);
  });
}
