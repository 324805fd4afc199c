// What a first visit shows while its files arrive, and when they do not.

import { readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { button, expect, expectValue, press, test } from "./fixtures.js";
import { DIST, RELEASE } from "./site.js";

const RUN = "#view=lab&episodes=2&seed=1";
const read = (name) => readFileSync(join(DIST, RELEASE, name));

test("a slow visit shows an arena and its progress, in the reader's language", async ({ page, startHost }) => {
  const host = await startHost();
  let release;
  const program = new Promise((resolve) => {
    release = resolve;
  });
  host.answer = (name) => (name.endsWith("page_bg.wasm") ? program : undefined);
  await page.goto(`${host.url}${RUN}&lang=de`, { waitUntil: "commit" });
  await expect(page.getByRole("progressbar", { name: "Die Simulation wird geladen" })).toBeVisible();
  await expect(page.locator("#loading .foragers")).toBeVisible();
  release();
  await expectValue(page, "episode", 2);
  await expect(page.locator("#loading")).toHaveCount(0);
});

for (const [fault, file, body] of [
  ["is cut off", "page.js", read("page.js").subarray(0, 9000)],
  ["is a login page", "page.js", "<title>Log in</title>"],
  ["is empty", "page.js", ""],
  ["is cut off", "page_bg.wasm", read("page_bg.wasm").subarray(0, 9000)],
]) {
  test(`the page says so if ${file} ${fault}`, async ({ page, startHost, faults }) => {
    faults.expect(/SyntaxError|Unexpected|Invalid|missing|Unterminated/);
    const host = await startHost();
    host.answer = (name) => (name === `${RELEASE}/${file}` ? { status: 200, headers: {}, body } : undefined);
    await page.goto(host.url);
    await expect(page.getByRole("alert")).toContainText("could not be loaded");
    await expect(page.locator("#loading")).toHaveCount(0);
  });
}

for (const [fault, spoil] of [
  ["empty", () => ""],
  ["cut at a line's end", (text) => text.slice(0, text.indexOf("\n") + 1)],
]) {
  test(`a part of the atlas that arrives ${fault} is fetched again`, async ({ page, startHost }) => {
    const host = await startHost();
    const spoilt = new Set([`${RELEASE}/atlas-2a-as_run.txt`]);
    const body = spoil(read("atlas-2a-as_run.txt").toString());
    host.answer = (name) => (spoilt.delete(name) ? { status: 200, headers: {}, body } : undefined);
    await page.goto(`${host.url}#view=figures&figure=2a&reading=as_run`);
    await expect(page.locator("#verdict")).toContainText("at 19 points");
    expect(spoilt.size).toBe(0);
  });
}

test("the alert about the atlas comes back with its view, and goes when the atlas arrives", async ({
  page,
  startHost,
  faults,
}) => {
  faults.expect(/503/);
  const host = await startHost();
  host.answer = (name) => (name.includes("atlas-") ? { status: 503, headers: {} } : undefined);
  await page.goto(`${host.url}#view=figures&figure=2a`);
  await expect(page.getByRole("alert")).toContainText("precomputed results could not be loaded");
  await page.getByRole("link", { name: "For teachers" }).click();
  await expect(page.getByRole("alert")).toHaveCount(0);
  await page.goBack();
  await expect(page.getByRole("alert")).toContainText("precomputed results could not be loaded");
  host.answer = undefined;
  await expect(page.locator("#verdict")).toContainText("it jumps at");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("every file has a type that any server knows", () => {
  const names = readFileSync(join(DIST, "service-worker.js"), "utf8").match(/(?<=^ {2}")[^"]+(?=": "sha256)/gm);
  expect(new Set(names.map(extname))).toEqual(new Set([".css", ".js", ".svg", ".txt", ".wasm"]));
});

test("a language that was chosen holds in a new tab, unless its link names another", async ({ page, context }) => {
  await page.goto("#view=lesson");
  await press(page, "Deutsch");
  await expect(button(page, "Teilen")).toBeVisible();
  const other = await context.newPage();
  await other.goto("#view=lesson");
  await expect(button(other, "Teilen")).toBeVisible();
  await other.goto("#view=lesson&lang=en");
  await expect(button(other, "Share")).toBeVisible();
});

test("a language with a region can be chosen, and stands in for its other regions", async ({ page }) => {
  await page.goto("#view=lesson");
  const found = await page.evaluate(() => {
    const words = Object.assign(document.createElement("script"), { type: "text/plain" });
    words.dataset.language = "pt-BR";
    document.body.append(words);
    return ["pt-br", "pt_BR", "pt", "pt-PT", "de-AT", "fr"].map((tag) => window.languageFor([tag]));
  });
  expect(found).toEqual(["pt-BR", "pt-BR", "pt-BR", "pt-BR", "de", undefined]);
});

test("WebAssembly that is switched off is not blamed on an old browser", async ({ page }) => {
  await page.addInitScript(() => delete window.WebAssembly);
  await page.goto("");
  await expect(page.getByRole("alert")).toContainText("Lockdown Mode");
});
