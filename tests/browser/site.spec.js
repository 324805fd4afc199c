import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import { expect, expectValue, test } from "./fixtures.js";
import { ROOT } from "./site.js";

const VIEWS = ["#view=lab&episodes=3&seed=1", "#view=figures&figure=4c", "#view=figures&figure=claims", "#view=sweep"];

test("the first view is under 500 KB gzipped", async ({ page, site }) => {
  const files = new Set();
  page.context().on("request", (request) => files.add(request.url().slice(site.length).split("#")[0] || "index.html"));
  await page.goto("");
  await expectValue(page, "engine", "WebAssembly SIMD");
  const sizes = [...files].map((name) => gzipSync(readFileSync(join(ROOT, "dist", name))).length);
  expect([...files].filter((name) => name.endsWith(".wasm"))).toHaveLength(2);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(500_000);
});

for (const view of VIEWS) {
  test(`${view} fits a laptop and a phone`, async ({ page }) => {
    await page.goto(view);
    await expect(page.locator(".view")).toBeVisible();
    const overflow = () =>
      page.evaluate(() => [
        document.documentElement.scrollWidth - innerWidth,
        document.documentElement.scrollHeight - innerHeight,
      ]);
    expect(await overflow()).toEqual([0, 0]);
    for (const width of [390, 320]) {
      await page.setViewportSize({ width, height: 844 });
      expect((await overflow())[0]).toBe(0);
    }
  });

  test(`${view} passes axe in both themes`, async ({ page }) => {
    await page.goto(view);
    await expect(page.locator(".view")).toBeVisible();
    for (const colorScheme of ["light", "dark"]) {
      await page.emulateMedia({ colorScheme });
      const { violations } = await new AxeBuilder({ page }).analyze();
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.target)}`)).toEqual([]);
    }
  });
}

test.describe("on a dense screen", () => {
  test.use({ deviceScaleFactor: 2 });

  test("every canvas is painted at the screen's resolution", async ({ page }) => {
    await page.goto(VIEWS[0]);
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
  ["**/page-*.wasm", "could not be loaded"],
  ["**/page-*.js", "could not be loaded"],
  ["**/worker-loader.js", "worker that runs the simulation has failed"],
  ["**/*worker_bg.wasm", "worker that runs the simulation has failed"],
]) {
  test(`a missing ${file} is explained`, async ({ page, context }) => {
    await context.route(file, (route) => route.fulfill({ status: 404 }));
    await page.goto("");
    await expect(page.getByRole("alert")).toContainText(message);
  });
}
