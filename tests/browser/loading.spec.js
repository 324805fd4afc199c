// What a first visit shows while its files arrive, and when they do not.

import { readdirSync, readFileSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { button, expect, expectValue, press, test, type } from "./fixtures.js";
import { DIST, RELEASE, TYPES } from "./site.js";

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

/** What may come in a file's place with status 200. */
const DAMAGES = {
  empty: () => "",
  "cut off": (bytes) => bytes.subarray(0, bytes.length >> 1),
  "a login page": () => "<title>Log in</title>",
  "half zeros": (bytes) => Buffer.from(bytes).fill(0, bytes.length >> 1),
};
/** The docs advise a host to let browsers keep these files for ever. */
const forEver = (file, body) => ({
  status: 200,
  headers: { "content-type": TYPES[extname(file)], "cache-control": "max-age=31536000, immutable" },
  body,
});

/** Runs in a page. The timer that was set just before this file is asked for runs out at once. */
function giveUpAtOnce(file) {
  const [wait, get] = [setTimeout, fetch];
  let lastAction;
  window.setTimeout = (action, ms) => {
    lastAction = action;
    return wait(action, ms);
  };
  window.fetch = (url, options) => {
    if (url.endsWith(file)) wait(lastAction);
    return get(url, options);
  };
}

const NOT_LOADED = "simulation could not be loaded";
const WORKER_FAILED = "worker that runs the simulation has failed";

for (const [file, message, link = RUN] of [
  ["start.js", "its script has not run"],
  ["styles.css", NOT_LOADED],
  ["words-en.txt", "Die gewünschte Sprache"],
  ["page.js", NOT_LOADED],
  ["page_bg.wasm", NOT_LOADED],
  ["lab-worker.js", WORKER_FAILED],
  ["lab-worker_bg.wasm", WORKER_FAILED],
  ["atlas-2a-as_run.txt", "precomputed results could not be loaded", "#view=figures&figure=2a&reading=as_run"],
]) {
  test(`a damaged ${file} is reported, and does not stay in the browser's cache`, async ({
    page,
    startHost,
    faults,
  }) => {
    faults.expect(/SyntaxError|Unexpected|Invalid|missing|Unterminated|did not arrive whole|integrity/);
    for (const [damage, spoil] of Object.entries(DAMAGES)) {
      // That is a worker which says nothing. See workers.spec.js.
      if (file === "lab-worker.js" && damage === "empty") continue;
      await test.step(damage, async () => {
        const host = await startHost();
        let isMended = false;
        host.answer = (name) =>
          name === `${RELEASE}/${file}` ? forEver(file, isMended ? read(file) : spoil(read(file))) : undefined;
        await page.goto(host.url + link);
        await expect(page.getByRole("alert")).toContainText(message);
        isMended = true;
        // If it was still damaged when the page tried to replace it, that takes one more visit.
        await expect(async () => {
          await page.reload();
          await page.getByRole("alert").or(page.locator(".step:not(:empty)")).first().waitFor();
          expect(await page.getByRole("alert").count()).toBe(0);
        }).toPass({ intervals: [0] });
      });
    }
  });
}

for (const [file, message] of [
  ["styles.css", NOT_LOADED],
  ["page.js", NOT_LOADED],
  ["page_bg.wasm", NOT_LOADED],
  ["words-en.txt", "Die gewünschte Sprache"],
]) {
  test(`the page does not wait for ever for ${file}`, async ({ page, startHost }) => {
    const host = await startHost();
    host.answer = (name) => (name === `${RELEASE}/${file}` ? new Promise(() => {}) : undefined);
    await page.addInitScript(giveUpAtOnce, file);
    await page.goto(host.url + RUN, { waitUntil: "commit" });
    await expect(page.getByRole("alert")).toContainText(message);
    await expect(page.locator("#loading")).toHaveCount(0);
  });
}

for (const file of ["index.html", "foraging-lab.html"]) {
  test(`${file} says that it has not arrived if it is cut off`, async ({ page, startHost }) => {
    const host = await startHost();
    const body = DAMAGES["cut off"](readFileSync(join(DIST, file)));
    host.answer = (name) =>
      name === file ? { status: 200, headers: { "content-type": "text/html" }, body } : undefined;
    await page.goto(host.url + file);
    await expect(page.getByRole("alert")).toContainText("the connection has failed");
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

test("over plain http, a pupil's page fetches its worker at once, and trains after the wifi has dropped", async ({
  page,
  startHost,
}) => {
  await page.addInitScript(() => {
    delete Navigator.prototype.serviceWorker;
    delete Crypto.prototype.subtle;
  });
  const host = await startHost();
  host.answer = (name) => (name.includes("/worker") ? forEver(name, read(basename(name))) : undefined);
  const arrivals = ["/worker.js", "/worker_bg.wasm"].map((file) =>
    page.waitForEvent("requestfinished", (request) => request.url().endsWith(file)),
  );
  await page.goto(`${host.url}#view=board&for=pupils&experiment=37`);
  await Promise.all(arrivals);
  // The arena has a worker of its own.
  await expect(page.locator(".step")).toHaveAttribute("data-value", /\d/);
  host.close();
  await type(page, "number", "2");
  await expect(async () => {
    if (await button(page, "No crowds").isVisible()) await button(page, "No crowds").click();
    await expect(page.locator(".time-left")).toContainText("left", { timeout: 1000 });
  }).toPass();
});

test("every file has a type that any server knows", () => {
  const names = readdirSync(join(DIST, RELEASE));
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
