import { readFileSync } from "node:fs";
import { button, download, exact, expect, expectValue, forage, sample, test, trainNatively, type } from "./fixtures.js";
import { RELEASE } from "./site.js";
import { readStorage, writeStorage } from "./stored.js";

const LONG = "#view=lab&episodes=1000000&steps=500&seed=7";
/** The sweep in the samples. */
const SWEEP = "#view=sweep&vary=visual_range&visual_range=2,6&agents=3&episodes=4&steps=300&seed=5&evaluation_runs=1";
const tinyRun = (seed) => `#view=lab&agents=3&episodes=5&steps=300&seed=${seed}`;

const storageSample = (version) =>
  JSON.parse(readFileSync(new URL(`samples/storage-v${version}.json`, import.meta.url)));
const savedRuns = (page) => page.locator(".saved-runs .restore");
const episode = async (page) => Number(await exact(page, "episode"));
const notes = async (page) => Object.values((await page.evaluate(readStorage)).stores.run_notes).map(JSON.parse);

async function fillStorage(page, storage) {
  await page.goto(`${RELEASE}/start.js`);
  await page.evaluate(writeStorage, storage);
}

/** Ten runs, of which the one with the key 0 is the longest and the one with the key 9 the shortest. */
function tenRuns() {
  const { stores } = storageSample(1);
  const [run, note] = [Object.values(stores.runs)[0], JSON.parse(Object.values(stores.run_notes)[0])];
  const each = (make) => Object.fromEntries(Array.from({ length: 10 }, (_, key) => [key, make(key)]));
  const noteOf = (key) => JSON.stringify({ ...note, key: String(key), episodes_done: 100 - key });
  return { version: 1, stores: { results: {}, runs: each(() => run), run_notes: each(noteOf) } };
}

for (const version of [1, 2, 3]) {
  test(`storage of version ${version} opens whole`, async ({ page }) => {
    const storage = storageSample(version);
    await fillStorage(page, storage);
    await page.goto(SWEEP);
    await expectValue(page, "runs-done", 2);
    const lines = (await download(page, "Results")).text.split(/(?<=\n)/);
    expect(lines.sort()).toEqual(Object.values(storage.stores.results).sort());

    await page.emulateMedia({ reducedMotion: "reduce" });
    await page.goto(tinyRun(99));
    await expect(savedRuns(page)).toHaveCount(2);
    for (const key of Object.keys(storage.stores.run_notes)) {
      const run = storage.stores.runs[key];
      const file = JSON.parse(run.blob ?? run.bytes);
      await page.getByText("Kept runs").click();
      await page.locator(`[data-action="restore ${key}"]`).click();
      await expect(page.locator(".seed")).toHaveText(String(file.settings.seed));
      expect(JSON.parse((await download(page, "Save")).text)).toMatchObject(file);
    }
    await expect(savedRuns(page)).toHaveCount(2);
  });
}

test("the bookmark of version 1 is followed, and the page still writes the forms of the latest sample", async ({
  page,
}) => {
  const storage = storageSample(3);
  await fillStorage(page, storage);
  await page.evaluate(() => history.replaceState(null, "", "../"));
  await page.reload();
  await expect(page.locator(".status")).toHaveText("Done");
  await expectValue(page, "fingerprint", trainNatively(tinyRun(2)).fingerprint);
  const forms = ({ stores, sessionStorage }) =>
    [...Object.values(stores.run_notes), ...Object.values(sessionStorage)]
      .map((text) => JSON.parse(text))
      .map((entry) => [entry.version, Object.keys(entry)]);
  expect(forms(await page.evaluate(readStorage))).toEqual(forms(storage));
});

test("runs are kept in a window that refuses blobs", async ({ page }) => {
  await page.addInitScript(() => {
    const put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = function (value, key) {
      if (value instanceof Blob) throw new DOMException("no blobs in a private window", "DataCloneError");
      return put.call(this, value, key);
    };
  });
  await page.goto(tinyRun(1));
  await expect(savedRuns(page)).toHaveCount(1);
});

test("at its quota the browser deletes no run, says so, and saves again once there is room", async ({ page }) => {
  await page.goto(`${RELEASE}/start.js`);
  const session = await page.context().newCDPSession(page);
  const origin = new URL(page.url()).origin;
  // Chromium goes by the room that it saw first, so the quota is set before anything is stored.
  await session.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 200_000 });
  await page.evaluate(writeStorage, tenRuns());
  await page.goto("#view=lab&agents=400&episodes=2&steps=100&seed=77");
  await expect(page.locator(".not-saving")).toContainText("storage is full");
  expect((await notes(page)).map((note) => note.key)).toEqual([..."0123456789"]);

  await session.send("Storage.overrideQuotaForOrigin", { origin });
  page.once("dialog", (question) => question.accept());
  await page.getByText("Kept runs").click();
  await page.locator('[data-action="delete 3"]').click();
  await expect(savedRuns(page).first()).toContainText("seed 77");
  await expect(page.locator(".not-saving")).toBeHidden();
  expect(Object.keys((await page.evaluate(readStorage)).stores.runs).join("")).toMatch(/^012456789\d+-/);
});

test("the run that gives way to an eleventh is named", async ({ page }) => {
  await fillStorage(page, tenRuns());
  await page.goto(tinyRun(77));
  await expect(page.locator(".made-room")).toContainText(/^Deleted to make room: .*episode 91/);
  await expect(savedRuns(page)).toHaveCount(10);
});

test("results that storage has refused are saved with the next, and their sweep returns", async ({ page }) => {
  await page.addInitScript(() => {
    const put = IDBObjectStore.prototype.put;
    window.isFull = true;
    IDBObjectStore.prototype.put = function (...given) {
      if (isFull) throw new DOMException("full", "QuotaExceededError");
      return put.apply(this, given);
    };
    navigator.storage.persist = async () => (window.wasAskedToPersist = true);
  });
  await page.goto(SWEEP);
  await button(page, "Start").click();
  await expectValue(page, "runs-done", 2);
  await expect(page.getByText("not saving")).toBeVisible();
  await page.evaluate(() => Object.assign(window, { isFull: false }) && 0);
  await type(page, "repeats", "2");
  await button(page, "Resume").click();
  await expect.poll(async () => Object.keys((await page.evaluate(readStorage)).stores.results)).toHaveLength(4);
  await expect(page.getByText("not saving")).toBeHidden();
  expect(await page.evaluate(() => window.wasAskedToPersist)).toBe(true);

  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto("./");
  await page.getByRole("link", { name: "Sweep" }).click();
  await expectValue(page, "runs-done", 4);
  await page.getByText("Kept in this browser", { exact: true }).click();
  await button(page, /2 of 2 runs/).click();
  await expect(page).toHaveURL(/repeats=1&/);
  await expectValue(page, "runs-done", 2);
});

test("a reload carries on, and the same link followed afresh starts from 0", async ({ page }) => {
  await page.goto(LONG);
  await expect(savedRuns(page)).toHaveCount(1);
  const [{ episodes_done: saved }] = await notes(page);
  await page.addInitScript(() => {
    new MutationObserver(() => {
      window.firstEpisode ||= document.getElementById("episode")?.dataset.value;
    }).observe(document, { subtree: true, attributes: true });
  });
  const firstEpisode = async () => Number(await (await page.waitForFunction("window.firstEpisode")).jsonValue());
  await page.reload();
  expect(await firstEpisode()).toBeGreaterThanOrEqual(saved);
  await expect.poll(() => episode(page)).toBeGreaterThan(await firstEpisode());
  await expect(page.locator(".step")).toContainText(/step \d/);

  await button(page, "Pause").click();
  await expect.poll(async () => (await notes(page))[0].episodes_done - (await episode(page))).toBe(0);
  const paused = await episode(page);
  await page.getByRole("link", { name: "Why" }).click();
  await page.reload();
  await page.getByRole("link", { name: "Lab" }).click();
  await expect.poll(() => episode(page)).toBeGreaterThanOrEqual(paused);
  await expect(page.locator(".status")).toHaveText("Paused");
  await expectValue(page, "fingerprint", trainNatively(`${LONG}&episodes=${await episode(page)}`).fingerprint);
  await expect(savedRuns(page)).toHaveCount(1);

  await page.goto("about:blank");
  await page.goto(LONG);
  expect(await firstEpisode()).toBe(0);
});

test("a policy from a file is still the start after a reload", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto(tinyRun(1));
  await expectValue(page, "episode", 0);
  await page.locator(".masthead [type=file]").setInputFiles(sample("policy.csv"));
  await expect(savedRuns(page)).toHaveCount(1);
  await expect(page.locator(".origin")).toContainText("policy.csv");
  await page.reload();
  await expect(page.locator(".origin")).toContainText("policy.csv");
  await expect(savedRuns(page)).toContainText("from policy.csv");
  await type(page, "tag_time", "2");
  await button(page, "Train").click();
  const flags = "--json --agents 3 --episodes 5 --steps 300 --seed 1 --tag-time 2".split(" ");
  const native = JSON.parse(forage("train", "--start-from", sample("policy.csv"), ...flags));
  await expectValue(page, "fingerprint", native.fingerprint);
});
