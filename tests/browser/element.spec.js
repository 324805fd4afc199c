// <foraging-lab>, always from a second origin.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { article, copiedExample, publish } from "./articles.js";
import { test as base, button, download, expect, forage, sample, trainNatively } from "./fixtures.js";
import { DIST } from "./site.js";

const test = base.extend({
  read: ({ page, site, startHost }, use) =>
    use(async (body, files = {}) =>
      page.goto(`${await publish(startHost, { "a.html": article(site, body), ...files })}a.html`),
    ),
});

const state = (page, id = "a") => page.locator(`#${id}`).evaluate((element) => element.state);
const expectState = (page, wanted, id) => expect.poll(() => state(page, id)).toMatchObject(wanted);
const inside = (page, id = "a") => page.locator(`#${id} iframe`).contentFrame();
const set = (page, name, value) => page.locator("#a").evaluate((it, pair) => it.setAttribute(...pair), [name, value]);
const problems = (page) => page.evaluate(() => events.filter((it) => it.kind === "problem").map((it) => it.detail));
const shownParts = (page) => inside(page).locator("[data-shown-part]:visible");
const expectRest = (page, isResting) =>
  expect.poll(() => inside(page).locator("html").getAttribute("data-off-screen")).toBe(isResting ? "" : null);

test("the script is under 5 KB gzipped, and has its types beside it", () => {
  expect(gzipSync(readFileSync(join(DIST, "embed.js"))).length).toBeLessThan(5000);
  expect(readFileSync(join(DIST, "embed.d.ts"), "utf8")).toContain('"foraging-lab": ForagingLabElement');
});

for (const width of [390, 1366]) {
  test(`the example article works at ${width} px`, async ({ page, site, startHost }) => {
    await page.setViewportSize({ width, height: 800 });
    await page.goto(`${await publish(startHost, { "a.html": copiedExample(site) })}a.html`);
    await expect(page.locator("#meals")).toHaveText(/^4\d$/);
    const [room, arena] = [page.locator("#arena"), inside(page, "arena").locator("#arena")];
    await expect.poll(async () => (await room.boundingBox()).width - (await arena.boundingBox()).width).toBeLessThan(2);
    await expect(page.locator("#training iframe")).toHaveCount(0);

    const entries = await page.evaluate(() => history.length);
    await page.locator("#range").fill("4");
    await expect(page.locator("#meals")).toHaveText(/^(29|30)$/);
    await page.locator("#policy").scrollIntoViewIfNeeded();
    await expectState(page, { fingerprint: (await state(page, "arena")).fingerprint }, "policy");
    expect(await page.evaluate(() => history.length)).toBe(entries);

    await page.locator("[figure]").scrollIntoViewIfNeeded();
    const figure = page.locator("[figure] iframe").contentFrame();
    await expect(figure.locator(".charts canvas:visible")).toHaveCount(1);
    expect(await figure.locator("body").innerText()).toMatch(/^\s*Precomputed, as run\s+Foraging Lab ↗\s*$/);

    await page.locator("#training").scrollIntoViewIfNeeded();
    await expectState(page, { episode: 0, efficiency: null }, "training");
    await page.locator("#start").click();
    await page.locator("#training").scrollIntoViewIfNeeded();
    await expect(page.locator("#episodes")).not.toHaveText("0");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);

    await page.emulateMedia({ media: "print" });
    await expect(page.getByText("Fifty foragers")).toBeVisible();
    await expect(page.locator("#arena iframe")).toBeHidden();
  });
}

test("a training reports the command's result, and new parts or a theme do not restart it", async ({ page, read }) => {
  await read(
    '<foraging-lab id="a" episodes="5" visual-range="6" seed="2"></foraging-lab><foraging-lab id="b" trained>',
  );
  const { settings, efficiency, fingerprint } = trainNatively("episodes=5&visual_range=6&seed=2");
  await expectState(page, { settings, efficiency, fingerprint, episode: 5 });
  await expectState(page, { episode: 1200 }, "b");
  await page.evaluate(() => events.splice(0));
  await set(page, "parts", "clark_evans headline");
  await set(page, "theme", "dark");
  await set(page, "lang", "de");
  await expect(inside(page).locator("html")).toHaveAttribute("data-theme", "dark");
  await expect(inside(page).locator(".byline")).toHaveText("Hier trainiert");
  const [headline, curve] = await Promise.all((await shownParts(page).all()).map((part) => part.boundingBox()));
  expect(curve.y).toBeLessThan(headline.y);
  expect(await page.evaluate(() => events)).toEqual([]);
});

test("every part fills 200 px on the article's ground, and an author's height and styles are obeyed", async ({
  page,
  read,
}) => {
  const styles = "* { color: white; font-size: 40px; letter-spacing: 9px } iframe, div, p { display: none !important }";
  await read(`<style>${styles} body { background: #400 }</style><foraging-lab id="a" trained style="width: 200px">`);
  await expect(inside(page).locator("html")).toHaveAttribute("data-theme", "dark");
  const overflow = () =>
    inside(page)
      .locator("html")
      .evaluate((it) => it.scrollHeight - it.clientHeight + it.scrollWidth - it.clientWidth);
  for (const part of ["tools", "headline", "policy", "efficiency", "clark_evans", "timeline", "arena"]) {
    await set(page, "parts", part);
    await expect(shownParts(page)).toHaveAttribute("data-part", part);
    expect((await shownParts(page).boundingBox()).width).toBe(200);
    await expect.poll(overflow).toBe(0);
  }
  const ground = await inside(page)
    .locator("body")
    .evaluate((it) => getComputedStyle(it).backgroundColor);
  expect(ground).toBe("rgba(0, 0, 0, 0)");

  await set(page, "parts", "arena, policy");
  await set(page, "style", "width: 900px; height: 250px");
  await expect(shownParts(page)).toHaveCount(2);
  await expect.poll(async () => (await page.locator("#a iframe").boundingBox()).height).toBe(250);
  await expect.poll(overflow).toBe(0);
});

test("it waits in a hidden slide, rests unseen, and leaves the article its wheel and keys", async ({ page, read }) => {
  await read(`<section hidden><foraging-lab id="a" trained parts="arena tools" style="width: 400px"></foraging-lab></section>
    <p style="height: 3000px" onkeydown="0"></p>`);
  const slide = (change) => page.locator("section").evaluate(change);
  await expect(page.locator("#a iframe")).toHaveCount(0);
  await slide((it) => it.removeAttribute("hidden"));
  await expectState(page, { episode: 1200 });
  await expectRest(page, false);

  await page.evaluate(() => addEventListener("keydown", ({ key }) => events.push(key)));
  for (const target of [inside(page).locator("#arena"), inside(page).getByRole("radio", { name: "Food" })]) {
    await target.click();
    await expect.poll(() => page.evaluate(() => document.activeElement.tagName)).toBe("BODY");
  }
  await page.keyboard.press("ArrowRight");
  expect(await page.evaluate(() => events.at(-1))).toBe("ArrowRight");

  await slide((it) => Object.assign(it.style, { opacity: 0 }));
  await expectRest(page, true);
  await slide((it) => Object.assign(it.style, { opacity: 1 }));
  await expectRest(page, false);
  await page.mouse.move(200, 200);
  await page.mouse.wheel(0, 1500);
  await expectRest(page, true);
  await slide((it) => it.replaceChildren());
  await expect.poll(() => page.workers().length).toBe(0);
});

test("under reduced motion it holds still until play(), and pause() holds a training", async ({ page, read }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await read('<foraging-lab id="a" episodes="900000" seed="1"></foraging-lab>');
  await expectState(page, { episode: 0 });
  await expect(inside(page).locator(".byline")).toHaveText("Untrained");
  await page.locator("#a").evaluate((it) => it.play());
  await expect.poll(async () => (await state(page)).episode).toBeGreaterThan(0);
  await expect(inside(page).locator(".player")).toHaveAttribute("data-playing");
  await page.locator("#a").evaluate((it) => it.pause());
  await expect(inside(page).locator(".byline")).toHaveText("Training paused");
  await expect(inside(page).locator(".player")).not.toHaveAttribute("data-playing");
  await button(inside(page), "Play").click();
  await expect(inside(page).locator(".byline")).toHaveText("Learning live");
});

test("src plays a run file, a policy table and an h_matrix", async ({ page, read }) => {
  const path = test.info().outputPath("run.json");
  const run = JSON.parse(forage("train", "--agents", 7, "--episodes", 3, "--seed", 1, "--json", "--save", path));
  const matrix = "h_matrix_shared_False_tau_6_tauR_9_vr_7.npy";
  forage("export", path, "--as", "h_matrix", "--out", test.info().outputPath(matrix));
  await read('<foraging-lab id="a" src="run.json"></foraging-lab>', {
    "run.json": readFileSync(path),
    "policy.csv": readFileSync(sample("policy.csv")),
    [matrix]: readFileSync(test.info().outputPath(matrix)),
  });
  await expectState(page, { settings: run.settings, episode: 3, fingerprint: run.fingerprint });
  await expect(inside(page).locator(".byline")).toHaveText("From a file");
  await expect(inside(page).locator(".full-page")).toHaveAttribute("href", /\/$/);
  await set(page, "src", matrix);
  await expectState(page, { settings: { agents: 7, depletion_time: 6, visual_range: 7, rules: "rl_opts" } });
  await set(page, "visual-range", "3");
  await expectState(page, { settings: { depletion_time: 6, visual_range: 3 }, episode: 0 });
  await set(page, "src", "policy.csv");
  await expectState(page, { settings: { agents: 50, visual_range: 3 }, episode: 0 });
  await expect(inside(page).locator(".step")).toHaveAttribute("data-value", /\d/);
  expect(await problems(page)).toEqual([]);
});

test("whatever is wrong is said in place and in an event, as text, until it is mended", async ({
  page,
  read,
  faults,
}) => {
  faults.expect(/404/);
  await read('<foraging-lab id="a" trained class="x" data-x="1"></foraging-lab>', { "notes.txt": "shopping" });
  await expectState(page, { episode: 1200 });
  for (const [name, value, message] of [
    ["visual-range", "<img src=x>", "not “<img src=x>”"],
    ["visual-rang", "3", "did you mean visual_range?"],
    ["parts", "arena, plot", "no part “plot”"],
    ["preset", "slow", "quick, as_run"],
    ["theme", "pink", "light or dark"],
    ["src", "notes.txt", "notes.txt could not be opened"],
    ["src", "gone.json", "gone.json (404)"],
  ]) {
    await set(page, name, value);
    await expect.poll(async () => (await problems(page)).at(-1)).toContain(message);
    const alert = (value === "gone.json" ? page : inside(page)).getByRole("alert");
    await expect(alert).toContainText(message);
    await page.locator("#a").evaluate((it, name) => it.removeAttribute(name), name);
    await expect(alert).toBeHidden();
  }
  await expect(inside(page).locator(".byline")).toHaveText("Already trained");
});

test("another view has its arena, a message has room, and a change of view and parts is one change", async ({
  page,
  read,
}) => {
  await read('<foraging-lab id="a" view="play" style="width: 500px"></foraging-lab>');
  const side = async () => (await inside(page).locator(".square canvas").boundingBox())?.width;
  await expect.poll(side).toBeGreaterThan(200);
  await set(page, "view", "tour");
  await expect(inside(page).locator(".tour")).toBeVisible();
  await expect.poll(side).toBeGreaterThan(200);
  await page.locator("#a").evaluate((it) => {
    it.removeAttribute("view");
    it.setAttribute("figure", "2a");
    it.setAttribute("parts", "figure");
  });
  await expect(inside(page).locator(".charts canvas:visible")).toHaveCount(1);
  expect(await problems(page)).toEqual([]);
  await set(page, "parts", "efficiency");
  const bottom = async (element) => element.boundingBox().then(({ y, height }) => y + height);
  await expect(inside(page).getByRole("alert")).toBeVisible();
  await expect
    .poll(async () => (await bottom(page.locator("#a"))) - (await bottom(inside(page).locator("#problem"))))
    .toBeGreaterThanOrEqual(0);
});

test("a site that cannot be reached gives a message and the author's own content", async ({
  page,
  startHost,
  faults,
}) => {
  faults.expect(/503/);
  const site = await startHost();
  site.answer = (name) => (name === "embed.js" ? name : { status: 503, headers: {}, body: "down" });
  const files = { "a.html": article(site.url, '<foraging-lab id="a"><b>A crowd</b></foraging-lab>') };
  await page.goto(`${await publish(startHost, files)}a.html`);
  await expect(page.getByRole("alert")).toContainText(`could not be reached at ${site.url}`);
  await expect(page.getByText("A crowd")).toBeVisible();
  expect(await problems(page)).toHaveLength(1);
});

test("the embedded page obeys only its parent, and shows it no saved run", async ({ page, read }) => {
  await page.goto("#view=lab&episodes=2&seed=4242");
  await expect(page.locator(".saved-runs .restore")).toHaveCount(1);
  await read('<foraging-lab id="a" trained></foraging-lab><iframe id="other" src="b.html"></iframe>', {
    "b.html": "<!doctype html>",
  });
  await expectState(page, { episode: 1200 });
  const other = page.locator("#other").contentFrame().locator("html");
  await other.evaluate(() => {
    const frame = parent.document.getElementById("a").shadowRoot.querySelector("iframe");
    frame.contentWindow.postMessage({ foragingLab: "order", detail: { link: "agents=9&parts=arena" } }, "*");
    parent.postMessage({ foragingLab: "problem", detail: "not from the lab" }, "*");
  });
  await set(page, "preset", "as_run");
  await expectState(page, { episode: 10000 });
  expect(JSON.stringify(await page.evaluate(() => events))).not.toMatch(/"agents":9,|not from the lab|"seed":4242,/);
  await expect(inside(page).locator(".saved-runs .restore")).toHaveCount(0);
});

test("Share gives code that shows the same on another origin, with a script or without", async ({
  page,
  startHost,
}) => {
  await page.goto("#view=lab&rules=rl_opts&visual_range=7&trained=1");
  await expect(page.locator(".status")).toHaveText("Precomputed");
  const fingerprint = await page.locator("#fingerprint").textContent();
  await button(page, "Share").click();
  expect((await download(page, "Download the QR code (SVG)")).text).toMatch(/^<svg xmlns=.*<path d="M0 0h1v1/s);
  await page.getByText("Embed it in your own page").click();
  await page.getByRole("checkbox", { name: "Policy" }).check();
  await expect(page.locator(".preview iframe").contentFrame().locator("[data-shown-part]:visible")).toHaveCount(2);
  const files = { "element.html": await page.locator("textarea").inputValue() };
  await page.getByLabel("As a plain iframe").check();
  files["frame.html"] = await page.locator("textarea").inputValue();
  expect(files["frame.html"]).not.toContain("script");
  const host = await publish(startHost, files);
  for (const name of Object.keys(files)) {
    await page.goto(host + name);
    const frame = page.locator("iframe").contentFrame();
    await expect(frame.locator("#fingerprint")).toHaveAttribute("data-value", fingerprint);
    await expect(frame.locator("[data-shown-part]:visible")).toHaveCount(2);
  }
});

test("in a low frame a chart keeps its size, and a sandbox that may block a download says so", async ({
  page,
  read,
  site,
}) => {
  const flags = 'sandbox="allow-scripts allow-same-origin"';
  await read(
    `<iframe ${flags} width="700" height="420" src="${site}#view=figures&figure=4c&reading=as_run&embed=1"></iframe>`,
  );
  const frame = page.locator("iframe").contentFrame();
  await expect(frame.locator(".basis")).toContainText("trainings");
  expect((await frame.locator(".charts canvas").first().boundingBox()).height).toBeGreaterThan(180);
  await frame.getByLabel("Export this plot").first().click();
  await button(frame, "Picture (SVG)").click();
  await expect(frame.locator("#remark")).toContainText("If fig-4c-as_run.svg is not downloaded");
});
