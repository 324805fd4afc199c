import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, expectValue, test } from "./fixtures.js";
import { DIST, RELEASE } from "./site.js";

test.use({ serviceWorkers: "allow" });

const RUN = "#view=lab&episodes=2&seed=1";
const html = (body, status = 200) => ({ status, headers: { "content-type": "text/html" }, body });
const redirect = (status, location) => ({ status, headers: { location } });
const NOT_FOUND = html("<title>Not found</title>", 404);
const LOGIN = '<title>Log in</title><link rel="stylesheet" href="login.css">';
const OTHER = '<title>Another project</title><script src="app.js"></script>';
const APP = { status: 200, headers: { "content-type": "text/javascript" }, body: "" };

const registrations = (page) => page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length);
const keptFiles = (page) =>
  page.evaluate(async () => {
    const [name] = await caches.keys();
    return name ? (await (await caches.open(name)).keys()).length : 0;
  });

const keptPage = (page) => page.evaluate(async () => (await caches.match("."))?.text());

/** Visits a host until the page has stored its site. */
async function storeSite(page, address) {
  // The page would wait some seconds before it stores itself.
  await page.addInitScript(() => {
    const wait = setTimeout;
    window.setTimeout = (action, ms) => wait(action, ms === 3000 ? 0 : ms);
  });
  await page.goto(`${address}#view=lesson`);
  await expect(page.locator("#offline")).toBeVisible();
}

async function visit(page, address) {
  await page.goto("about:blank");
  await page.goto(address);
}

for (const [what, title, answer] of [
  ["has been taken down", /Not found/, () => NOT_FOUND],
  [
    "has been replaced by another project",
    /Another/,
    (name) => ({ "": html(OTHER), "app.js": APP })[name] ?? NOT_FOUND,
  ],
  ["has been replaced by a development server", /Another/, (name) => (name === "app.js" ? APP : html(OTHER))],
  [
    "has had its page overwritten",
    /Another/,
    (name) => ({ "": html(OTHER), "index.html": html(OTHER), "app.js": APP })[name],
  ],
]) {
  test(`the offline copy gives way when the site ${what}`, async ({ page, startHost, faults }) => {
    faults.expect(/404/, /MIME type/, /Failed to update a ServiceWorker/);
    const host = await startHost();
    await storeSite(page, host.url);
    host.answer = answer;
    // A slow host's first answer comes too late for the visit that asked.
    await visit(page, host.url);
    await expect.poll(() => registrations(page)).toBe(0);
    await visit(page, host.url);
    await expect(page).toHaveTitle(title);
    await expect.poll(() => keptFiles(page)).toBe(0);
  });
}

for (const where of ["folder", "origin"]) {
  test(`the offline copy gives way when the site has moved to another ${where}`, async ({
    page,
    startHost,
    faults,
  }) => {
    faults.expect(/redirect/, /Request mode is "same-origin"|Unsafe attempt|Subresource Integrity/, /ERR_FAILED/);
    const [host, elsewhere] = [await startHost(), await startHost()];
    await storeSite(page, host.url);
    const moved = where === "origin" ? elsewhere.url : `${host.url}moved/`;
    host.answer = (name) => (name.startsWith("moved/") ? name.slice("moved/".length) : redirect(301, moved + name));
    await visit(page, `${host.url}#view=lesson`);
    const isKept = (url) =>
      navigator.serviceWorker.getRegistrations().then((all) => all.some((it) => it.scope === url));
    await expect.poll(() => page.evaluate(isKept, host.url)).toBe(false);
    await visit(page, `${host.url}#view=lesson`);
    await expect(page).toHaveURL(`${moved}#view=lesson&for=teachers`);
  });
}

test("the offline copy stays whole behind a login page, during an upload, and while the host is down", async ({
  page,
  startHost,
  faults,
}) => {
  faults.expect(/40[13]|50[23]|511/, /MIME type|redirect/, /Request mode is "same-origin"|Unsafe attempt/, /net::ERR_/);
  const [host, portal] = [await startHost(), await startHost()];
  await storeSite(page, host.url);
  portal.answer = () => html(LOGIN);
  const whole = await keptFiles(page);
  for (const answer of [
    () => html(LOGIN),
    () => html(LOGIN, 511),
    () => html(LOGIN, 403),
    () => redirect(302, portal.url),
    (name) => (name === "login" ? html(LOGIN) : redirect(302, `${host.url}login`)),
    () => html("Down for maintenance", 503),
    // It is being uploaded.
    (name) => (["", "index.html"].includes(name) ? html("") : undefined),
    (name) => (["", "index.html"].includes(name) ? html(halfOf("index.html").body) : undefined),
    // It never answers.
    () => new Promise(() => {}),
  ]) {
    host.answer = answer;
    await visit(page, host.url + RUN);
    await expectValue(page, "episode", 2);
    expect(await keptPage(page)).toBe(readFileSync(join(DIST, "index.html"), "utf8"));
    expect([await registrations(page), await keptFiles(page)]).toEqual([1, whole]);
  }
});

test("a cleared cache is filled again, on a host that serves only index.html", async ({ page, startHost, faults }) => {
  faults.expect(/404/, /net::ERR_/);
  const host = await startHost();
  host.answer = (name) => (name === "" ? NOT_FOUND : undefined);
  await storeSite(page, `${host.url}index.html`);
  const whole = await keptFiles(page);
  expect(whole).toBeGreaterThan(10);
  await page.evaluate(async () => Promise.all((await caches.keys()).map((name) => caches.delete(name))));
  await visit(page, `${host.url}index.html#view=lesson`);
  await expect.poll(() => keptFiles(page)).toBe(whole);
  host.close();
  await visit(page, `${host.url}index.html${RUN}`);
  await expectValue(page, "episode", 2);
});

const halfOf = (name) => {
  const body = readFileSync(join(DIST, name));
  const type = name.endsWith(".wasm") ? "application/wasm" : "text/plain";
  const headers = { "content-type": type, "cache-control": "max-age=3600" };
  return { status: 200, headers, body: body.subarray(0, body.length >> 1) };
};

test("a file that is served once by half is fetched again, and the offline copy works", async ({
  page,
  startHost,
  faults,
}) => {
  faults.expect(/net::ERR_/);
  const host = await startHost();
  const spoilt = new Set(["page_bg.wasm", "lab-worker_bg.wasm", "worker_bg.wasm", "atlas-2a-as_run.txt"]);
  host.answer = (name) => (spoilt.delete(name.split("/").at(-1)) ? halfOf(name) : undefined);
  await page.goto(host.url + RUN);
  await expectValue(page, "episode", 2);
  await expect(page.locator("#offline")).toBeVisible();
  expect([...spoilt]).toEqual([]);
  host.close();
  await visit(page, `${host.url}#view=figures&figure=2a&reading=as_run`);
  await expect(page.locator("#verdict")).toContainText("at 19 points");
  await expect(page.locator(".step")).toContainText("step");
});

test("a pupil's phone is ready offline without the figures, and has only its own language", async ({
  page,
  startHost,
  faults,
}) => {
  faults.expect(/net::ERR_/);
  const host = await startHost();
  const asked = [];
  host.answer = (name) => {
    asked.push(name);
    return /atlas-5-/.test(name) ? new Promise(() => {}) : undefined;
  };
  await page.goto(`${host.url}#view=board&for=pupils&experiment=37&lang=de`);
  await expect(page.locator("#offline")).toHaveText("Bereit für offline");
  await expect(page.locator("#offline")).toBeVisible();
  expect(new Set(asked.filter((name) => name.includes("words-")))).toEqual(new Set([`${RELEASE}/words-de.txt`]));
  host.close();
  await visit(page, `${host.url}#view=tour&step=jump&lang=en`);
  await expect(page.locator("html")).toHaveAttribute("lang", "de");
  await expect(page.getByRole("alert")).toContainText("Die gewünschte Sprache");
  await visit(page, `${host.url}${RUN}&lang=de`);
  await expectValue(page, "episode", 2);
});

test("the offline copy gives up on a download that hangs, and asks again", async ({ page, startHost }) => {
  const host = await startHost();
  const hanging = new Set([`${RELEASE}/atlas-game.txt`]);
  const body = readFileSync(join(DIST, "service-worker.js"), "utf8").replace(/(LONGEST_STALL_MS =) \w+/, "$1 2000");
  host.answer = (name) => {
    if (name === "service-worker.js") return { ...APP, body };
    return hanging.delete(name) ? new Promise(() => {}) : undefined;
  };
  await page.goto(`${host.url}#view=board&for=pupils&experiment=37`);
  await expect(page.locator("#offline")).toBeVisible();
  expect(hanging.size).toBe(0);
});

test("a login page is never kept in a file's place", async ({ page, startHost, faults }) => {
  faults.expect(/did not arrive/);
  const host = await startHost();
  const file = `${RELEASE}/worker.js`;
  const kept = () => page.evaluate(async (url) => (await caches.match(url))?.text(), file);
  const asked = new Promise((wasAsked) => {
    host.answer = (name) => {
      if (name !== file) return undefined;
      wasAsked();
      return html(LOGIN);
    };
  });
  await visit(page, `${host.url}#view=lesson`);
  await asked;
  await expect(page.locator("#offline")).toBeHidden();
  host.answer = undefined;
  await visit(page, `${host.url}#view=lesson`);
  await expect.poll(kept).toBe(readFileSync(join(DIST, file), "utf8"));
});
