import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test as base, expect } from "@playwright/test";
import { ROOT, serve } from "./site.js";

export { expect };

export const test = base.extend({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright requires the pattern
    async ({}, use) => {
      const site = await serve();
      await use(site.url);
      site.close();
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, use) => use(site),
  // Whatever a test does, nothing may leave the page's origin and nothing may panic.
  page: async ({ page, site }, use) => {
    const faults = [];
    page.on(
      "request",
      (request) => /^http/.test(request.url()) && !request.url().startsWith(site) && faults.push(request.url()),
    );
    page.on("pageerror", (error) => /unreachable|recursive/.test(error.message) && faults.push(error.message));
    await use(page);
    expect(faults).toEqual([]);
  },
});

/** Runs the native command that `cargo test` built, and gives its output. */
export function forage(...words) {
  const program = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "debug/forage");
  return execFileSync(program, words.map(String), { encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 28 });
}

/** What `forage train` reports for the settings in a link. */
export function trainNatively(link) {
  const pairs = [...new URLSearchParams(link.split("#").at(-1))].filter(([name]) => !["view", "engine"].includes(name));
  return JSON.parse(
    forage("train", "--json", ...pairs.flatMap(([name, value]) => [`--${name.replaceAll("_", "-")}`, value])),
  );
}

export const sample = (name) => join(ROOT, "tests/samples", name);
export const button = (page, name) => page.getByRole("button", { name, exact: typeof name === "string" });
export const exact = (page, id) => page.locator(`#${id}`).getAttribute("data-value");
export const expectValue = (page, id, value) =>
  expect(page.locator(`#${id}`)).toHaveAttribute("data-value", String(value));

export async function type(page, name, text) {
  await page.locator(`[name=${name}]`).fill(text);
  await page.locator(`[name=${name}]`).press("Enter");
}

export async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  const path = test.info().outputPath(file.suggestedFilename());
  await file.saveAs(path);
  return { path, bytes: readFileSync(path), text: readFileSync(path, "utf8") };
}
