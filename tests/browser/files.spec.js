import { readFileSync } from "node:fs";
import jsQR from "jsqr";
import {
  button,
  download,
  exact,
  expect,
  expectValue,
  forage,
  press,
  sample,
  test,
  trainNatively,
  type,
} from "./fixtures.js";

const SHORT = "#view=lab&episodes=20&seed=7";
const LONG = "#view=lab&episodes=1000000&steps=5000&seed=7";
const open = (page, files) => page.locator(".masthead [type=file]").setInputFiles(files);
const named = (name, content) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) });

async function finishShortRun(page) {
  await page.goto(SHORT);
  await expectValue(page, "episode", 20);
}

async function firstChance(page) {
  await page.locator(".policy canvas").focus();
  await page.keyboard.press("Home");
  return page.locator(".policy .tip").textContent();
}

test("Share copies the link, and its QR code scans as that link", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await finishShortRun(page);
  await button(page, "Share").click();
  await expect(page.getByText("The link is copied.")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());
  const pixels = await page.evaluate(
    async (picture) => {
      const context = new OffscreenCanvas(400, 400).getContext("2d");
      context.drawImage(await createImageBitmap(new Blob([new Uint8Array(picture)])), 0, 0, 400, 400);
      return [...context.getImageData(0, 0, 400, 400).data];
    },
    [...(await page.locator("#share svg").screenshot())],
  );
  expect(jsQR(Uint8ClampedArray.from(pixels), 400, 400).data).toBe(page.url());
});

test("a link from another engine opens with a warning", async ({ page }) => {
  await page.goto(`${SHORT}&engine=0`);
  await expect(page.locator("#remark")).toContainText("numbers may differ");
  await expectValue(page, "episode", 20);
});

test("a run goes from the page to the command and back with the same bits", async ({ page }) => {
  await page.goto(LONG);
  await expect.poll(async () => Number(await exact(page, "episode"))).toBeGreaterThan(0);
  await button(page, "Pause").click();
  const { path, text } = await download(page, "Save");
  const total = JSON.parse(text).curve.length + 5;
  forage("train", "--resume", path, "--episodes", total, "--save", path);
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "dropped.json"));
      return transfer;
    },
    readFileSync(path, "utf8"),
  );
  await page.locator("#arena").dispatchEvent("drop", { dataTransfer });
  await expect(page).toHaveURL(new RegExp(`episodes=${total}&`));
  await button(page, "Continue").click();
  await expectValue(page, "fingerprint", trainNatively(`${LONG}&episodes=${2 * total}`).fingerprint);
});

test("a file that opens after the user has left the lab leaves the address alone", async ({ page }) => {
  await finishShortRun(page);
  await page.evaluate(() => {
    const read = Blob.prototype.arrayBuffer;
    const released = new Promise((resolve) => Object.assign(window, { release: resolve }));
    Blob.prototype.arrayBuffer = function () {
      return released.then(() => read.call(this));
    };
  });
  await open(page, sample("run-v1.json"));
  await page.getByRole("link", { name: "Why", exact: true }).click();
  await expect(page).toHaveTitle(/^Why/);
  await page.evaluate(() => window.release());
  await expect(page.locator("#remark")).toContainText("run-v1.json");
  expect(await page.evaluate(() => location.hash)).toContain("view=why");
});

test("two tabs each get their own run back after a reload", async ({ page, context, site }) => {
  const tabs = [page, await context.newPage()];
  const fingerprints = [];
  for (const [index, tab] of tabs.entries()) {
    await tab.goto(`${site}#episodes=20&seed=${index + 1}`);
    await expectValue(tab, "episode", 20);
    await expect(tab.locator(".saved-runs .restore")).toHaveCount(index + 1);
    fingerprints.push(await exact(tab, "fingerprint"));
  }
  for (const [index, tab] of tabs.entries()) {
    await tab.emulateMedia({ reducedMotion: "reduce" });
    await tab.reload();
    await expectValue(tab, "fingerprint", fingerprints[index]);
  }
  await page.goto("about:blank");
  await page.goto("#episodes=20&seed=1");
  await button(page, /Back to the saved run \(episode 20\)/).click();
  await expectValue(page, "fingerprint", fingerprints[0]);
});

test("with storage full the lab works, and says that it is not saving", async ({ page }) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await finishShortRun(page);
  await expect(page.getByText("not saving")).toBeVisible();
});

test("a pinned run stays beside the next, labelled by what differs", async ({ page }) => {
  await finishShortRun(page);
  await press(page, "Pin");
  await type(page, "tag_time", "3");
  await expect(page.locator(".pinned-label")).toHaveText("pinned: τR = 9");
  await expectValue(page, "episode", 20);
  await page.locator(".efficiency canvas").hover();
  await page.locator(".efficiency .export summary").click();
  const rows = (await download(page, "Data (CSV)")).text.split("\n");
  expect(rows.filter((row) => row.includes(",pinned: τ_R = 9,"))).toHaveLength(20);
  expect(rows.filter((row) => row.includes(",now: τ_R = 3,"))).toHaveLength(20);
});

test("plots, tables, arrays and the picture all download", async ({ page }) => {
  await finishShortRun(page);
  const fromPlot = async (name) => {
    await page.locator(".policy canvas").hover();
    await page.locator(".policy .export summary").click();
    return download(page, name);
  };
  const svg = (await fromPlot("Picture (SVG)")).text;
  const svgText = await page.evaluate(
    (svg) => new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("svg:root").textContent,
    svg,
  );
  expect(svgText).toContain("seed=7");
  expect((await fromPlot("Picture (PNG)")).text).toMatch(/^.PNG/);
  expect((await fromPlot("Data (CSV with decimal commas)")).text).toMatch(
    /^counter;none;unrewarded;rewarded;source\n1;0,\d+;.*seed=7/,
  );

  const run = (await download(page, "Save")).path;
  for (const [name, kind] of [
    [/^Policy table/, "policy"],
    [/^Trajectories/, "trajectories"],
    [/^h_matrix/, "h_matrix"],
    [/^Rewards/, "rewards"],
  ]) {
    const native = forage("export", run, "--as", kind, "--out", test.info().outputPath("native")).trim();
    expect((await download(page, name)).bytes.equals(readFileSync(native))).toBe(true);
  }
  expect((await download(page, "Picture of the arena")).text).toMatch(/^.PNG/);
});

test("a policy table plays, and stays through a change of settings", async ({ page }) => {
  await finishShortRun(page);
  await open(page, named("<img src=x>.csv", readFileSync(sample("policy.csv"))));
  await expect(page.locator(".origin")).toContainText("<img src=x>.csv");
  await expect.poll(() => firstChance(page)).toContain("= 0.05");
  await type(page, "agents", "7");
  await button(page, "Train").click();
  const native = forage(
    "train",
    "--json",
    "--start-from",
    sample("policy.csv"),
    "--agents",
    7,
    "--episodes",
    20,
    "--seed",
    7,
  );
  await expectValue(page, "fingerprint", JSON.parse(native).fingerprint);
});

test("the authors' pair of files opens under their rules", async ({ page }) => {
  const pair = ["rewards", "h_matrix"].map((kind) => {
    const path = forage("export", sample("run-v1.json"), "--as", kind, "--out", test.info().outputPath(kind)).trim();
    return named(`${kind}_shared_True_vr_6.npy`, readFileSync(path));
  });
  await page.goto("#view=figures");
  await open(page, pair);
  await expect(page.locator("#remark")).toContainText(/h_matrix.*rl_opts rules.*assumed.*rewards.*mean η/);
  await expect(page).toHaveURL(/agents=3&.*depletion=competitive&.*visual_range=6&rules=rl_opts/);
  await page.locator(".efficiency canvas").focus();
  await page.keyboard.press("End");
  await expect(page.locator(".efficiency .tip")).toContainText(/episode 4\s+the rewards file/);
});

test("a bad file is named, and the run is untouched", async ({ page }) => {
  await finishShortRun(page);
  const fingerprint = await exact(page, "fingerprint");
  await open(page, named("<b>cut.json", readFileSync(sample("run-v1.json")).subarray(0, 700)));
  await expect(page.getByRole("alert")).toHaveText("<b>cut.json could not be opened: it is cut off.");
  await expectValue(page, "fingerprint", fingerprint);
});
