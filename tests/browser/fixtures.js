import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test as base, expect } from "@playwright/test";
import { Faults } from "./faults.js";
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
  // Starts a host for one test. It outlasts the test's pages, which would otherwise log that it has gone.
  startHost: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright requires the pattern
    async ({}, use) => {
      const hosts = [];
      await use(async (options) => {
        const host = await serve(options);
        hosts.push(host);
        return host;
      });
      for (const host of hosts) host.close();
    },
    { auto: true },
  ],
  baseURL: ({ site }, use) => use(site),
  // Any fault fails the test, unless the test has passed a pattern for it to `faults.expect`.
  faults: [
    async ({ browser }, use) => {
      const faults = new Faults();
      // Every context is made here, also the test's own and that of `browser.newPage`.
      const newContext = browser.newContext;
      browser.newContext = async (...options) => {
        const context = await newContext.apply(browser, options);
        await faults.watch(context);
        return context;
      };
      await use(faults);
      browser.newContext = newContext;
      expect(faults.unexpected()).toEqual([]);
    },
    { auto: true },
  ],
  context: async ({ faults, context }, use) => {
    await faults.watch(context);
    await use(context);
    faults.stop();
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

/** A table as the page downloads it: with a byte-order mark if it has text beyond ASCII. */
export const forSpreadsheet = (csv) => (/\P{ASCII}/u.test(csv) ? `\ufeff${csv}` : csv);

export const sample = (name) => join(ROOT, "tests/samples", name);
export const button = (page, name) => page.getByRole("button", { name, exact: typeof name === "string" });
export const exact = (page, id) => page.locator(`#${id}`).getAttribute("data-value");
export const expectValue = (page, id, value) =>
  expect(page.locator(`#${id}`)).toHaveAttribute("data-value", String(value));

/** Opens the menus that the element is in, as a user would. */
export async function uncover(element) {
  await element.waitFor({ state: "attached" });
  for (const menu of await element.locator("xpath=ancestor::details").all())
    if ((await menu.getAttribute("open")) === null) await menu.locator("> summary").click();
  return element;
}

/** Presses a button, also one in a menu. */
export async function press(page, name) {
  if (await button(page, name).isVisible()) return button(page, name).click();
  await (
    await uncover(page.getByRole("button", { name, exact: typeof name === "string", includeHidden: true }))
  ).click();
}

export async function type(page, name, text) {
  await uncover(page.locator(`[name=${name}]`));
  await page.locator(`[name=${name}]`).fill(text);
  await page.locator(`[name=${name}]`).press("Enter");
}

export async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  const path = test.info().outputPath(file.suggestedFilename());
  await file.saveAs(path);
  return { path, bytes: readFileSync(path), text: readFileSync(path, "utf8") };
}

const SHORT_RUN = "#view=lab&episodes=5&seed=2";

export async function useEveryView(page, address) {
  await page.goto(address + SHORT_RUN);
  await expectValue(page, "fingerprint", trainNatively(SHORT_RUN).fingerprint);
  for (const [link, selector, text] of [
    ["tour", ".finding", "meals"],
    ["inspector", ".tally", "step 1"],
    ["figures", ".point h2:visible", "cooperative"],
    ["theory", ".verdict", "wins"],
    ["sweep", ".status", "about"],
    ["lesson", "main h2", "45 minutes"],
  ]) {
    await page.goto(`${address}#view=${link}`);
    await expect(page.locator(selector)).toContainText(text);
  }
  await expect(page.getByRole("alert")).toHaveCount(0);
}
