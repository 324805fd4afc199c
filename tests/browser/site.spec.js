import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, expectValue, test } from "./fixtures.js";
import { DIST, IS_QUICK_BUILD } from "./site.js";

test("the first view is under 500 KB gzipped", async ({ page, site }) => {
  test.skip(IS_QUICK_BUILD, "only a release is that small");
  const files = new Set();
  page.context().on("request", (request) => files.add(request.url().slice(site.length).split("#")[0] || "index.html"));
  await page.goto("");
  await expectValue(page, "engine", "WebAssembly SIMD");
  const sizes = [...files].map((name) => gzipSync(readFileSync(join(DIST, name))).length);
  expect([...files].filter((name) => name.endsWith(".wasm"))).toHaveLength(2);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(500_000);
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

test("without WebAssembly SIMD the page says what it needs", async ({ page }) => {
  await page.addInitScript(() => {
    WebAssembly.validate = () => false;
    WebAssembly.instantiateStreaming = () => Promise.reject(new WebAssembly.CompileError());
  });
  await page.goto("");
  await expect(page.getByRole("alert")).toContainText("lacks WebAssembly SIMD");
});

for (const [file, message] of [
  ["**/page_bg.wasm", "could not be loaded"],
  ["**/page.js", "could not be loaded"],
  ["**/lab-worker.js", "worker that runs the simulation has failed"],
  ["**/*worker_bg.wasm", "worker that runs the simulation has failed"],
]) {
  test(`a missing ${file} is explained`, async ({ page, context }) => {
    await context.route(file, (route) => route.fulfill({ status: 404 }));
    await page.goto("");
    await expect(page.getByRole("alert")).toContainText(message);
  });
}

test("a view that could not be loaded is explained, and tried again", async ({ page, context }) => {
  await context.route("**/views_bg.wasm", (route) => route.fulfill({ status: 404 }), { times: 1 });
  await page.goto("#view=theory");
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
  await page.getByRole("link", { name: "Tour" }).click();
  await expect(page.locator(".finding")).toContainText("meals");
});
