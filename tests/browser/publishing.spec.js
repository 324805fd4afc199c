import { cpSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createLinter } from "actionlint";
import { button, expect, test, useEveryView } from "./fixtures.js";
import { DIST, IS_QUICK_BUILD, RELEASE, ROOT, serve } from "./site.js";

test("the single file is under 5 MB, and does everything from file://", async ({ page }) => {
  const alone = test.info().outputPath("archived.html");
  cpSync(join(DIST, "foraging-lab.html"), alone);
  if (!IS_QUICK_BUILD) expect(statSync(alone).size).toBeLessThan(5_000_000);
  let workers = 0;
  page.on("worker", () => workers++);
  await useEveryView(page, pathToFileURL(alone).href);
  expect(workers).toBeGreaterThan(1);
});

test.describe("with a service worker", () => {
  test.use({ serviceWorkers: "allow" });
  const releases = (page) => page.evaluate(async () => (await caches.keys()).map((name) => name.split(" ")[1]));
  const isControlled = (page) =>
    expect.poll(() => page.evaluate(() => !!navigator.serviceWorker.controller)).toBe(true);
  const shownRelease = (page) => page.locator("meta[name=release]").getAttribute("content");
  const update = (page) =>
    page.evaluate(async () => {
      const { installing } = await (await navigator.serviceWorker.ready).update();
      while (installing && !["activated", "redundant"].includes(installing.state))
        await new Promise((changed) => installing.addEventListener("statechange", changed, { once: true }));
    });

  test("after one visit every view works offline", async ({ context, faults }) => {
    faults.expect(/net::ERR_CONNECTION_REFUSED/);
    const [page, site] = [await context.newPage(), await serve()];
    await page.goto(`${site.url}#episodes=1`);
    await isControlled(page);
    site.close();
    await useEveryView(page, `${site.url}index.html`);
  });

  test("a new release arrives whole or not at all, and leaves an open page alone", async ({ context, faults }) => {
    faults.expect(/404.*worker\.js|worker\.js did not arrive/, /net::ERR_CONNECTION_REFUSED/);
    const folder = test.info().outputPath("site");
    cpSync(DIST, folder, { recursive: true });
    const [page, site] = [await context.newPage(), await serve({ root: folder })];
    await page.goto(`${site.url}#view=lab&episodes=1000000&seed=1`);
    await isControlled(page);
    await button(page, "Pause").click();
    await page.evaluate(() => Object.assign(window, { wasNeverReloaded: true }));

    renameSync(join(folder, RELEASE), join(folder, "release-2"));
    for (const file of ["index.html", "service-worker.js"].map((name) => join(folder, name)))
      writeFileSync(file, readFileSync(file, "utf8").replaceAll(RELEASE, "release-2"));
    rmSync(join(folder, "release-2/worker.js"));
    await update(page);
    const second = await context.newPage();
    await second.goto(`${site.url}#view=lesson`);
    expect(await shownRelease(second)).toBe(RELEASE);

    cpSync(join(DIST, RELEASE, "worker.js"), join(folder, "release-2/worker.js"));
    await expect
      .poll(() =>
        update(page)
          .then(() => second.reload())
          .then(() => shownRelease(second)),
      )
      .toBe("release-2");
    await page.getByRole("link", { name: "Sweep" }).click();
    await expect(page.locator(".status")).toContainText("about");
    await page.getByRole("link", { name: "Lab" }).click();
    await expect(page.locator(".status")).toHaveText("Paused");
    expect(await page.evaluate(() => window.wasNeverReloaded)).toBe(true);
    expect(page.workers().filter((worker) => !worker.url().includes(RELEASE))).toEqual([]);

    await page.close();
    site.close();
    await second.reload();
    await expect.poll(() => releases(second)).toEqual(["release-2"]);
  });
});

test.describe("in an article", () => {
  async function article(page, site, link) {
    const body = `<p style="height:2000px">An article</p><iframe src="${site}#${link}" width="800" height="600"></iframe><p style="height:2000px">`;
    await page.route("**/article.html", (route) => route.fulfill({ contentType: "text/html", body }));
    await page.goto("article.html");
    return page.frameLocator("iframe");
  }
  const frames = (page, count) =>
    page.evaluate(async (count) => {
      while (count--) await new Promise(requestAnimationFrame);
    }, count);

  test("the lab has only the chosen controls, and rests while off screen", async ({ page, site }) => {
    const lab = await article(page, site, "view=lab&episodes=900000&seed=1&embed=1&controls=visual_range,glow");
    const episode = async () => Number(await lab.locator("#episode").getAttribute("data-value"));
    await expect(lab.locator("#episode")).toHaveText("0");
    await frames(page, 60);
    expect(await page.evaluate(() => [scrollY, document.activeElement.tagName])).toEqual([0, "BODY"]);
    await page.locator("iframe").scrollIntoViewIfNeeded();
    await expect.poll(episode).toBeGreaterThan(0);
    await expect(lab.locator(".field:visible .name")).toHaveText(["Visual range", "Glow"]);
    await expect(lab.locator(".masthead")).toBeHidden();
    await page.evaluate(() => scrollTo(0, 0));
    const frame = page.frames()[1];
    await frame.waitForFunction(() => document.documentElement.hasAttribute("data-off-screen"), null, { polling: 50 });
    const [worker] = page.workers();
    const chatter = () =>
      worker.evaluate(
        () =>
          new Promise((resolve) => {
            let messages = 0;
            self.postMessage = () => messages++;
            setTimeout(() => resolve(messages), 1000);
          }),
      );
    await expect.poll(chatter).toBe(0);
  });

  test("a figure leaves the article its wheel, its place and its history", async ({ page, site }) => {
    const figure = await article(page, site, "view=figures&figure=4c&embed=1");
    await page.evaluate(() => scrollTo(0, 1500));
    await expect(figure.locator(".basis")).toContainText("trainings");
    const entries = await page.evaluate(() => history.length);
    await page.mouse.click(150, 700);
    await figure.locator("[name=reactive_length]").fill("12");
    await expect(figure.locator(".reactive-length output")).toHaveText("12");
    expect(await page.evaluate(() => [scrollY, history.length])).toEqual([1500, entries]);
    await page.mouse.wheel(0, 200);
    await expect.poll(() => page.evaluate(() => scrollY)).toBe(1700);
    await figure.getByRole("link", { name: "Open in Foraging Lab" }).focus();
    await expect(figure.locator(".full-page")).toHaveAttribute("href", /reactive_length=12&point=[^&]*$/);
  });
});

test("the link preview's picture is there", async ({ page, request }) => {
  await page.goto("#view=lesson");
  expect((await request.get(await page.locator("meta[property='og:image']").getAttribute("content"))).ok()).toBe(true);
});

test("actionlint passes the Pages workflow, which tests before it publishes", async () => {
  const [lint, workflow] = [await createLinter(), readFileSync(join(ROOT, ".github/workflows/pages.yml"), "utf8")];
  expect(lint(workflow, "pages.yml")).toEqual([]);
  expect((await createLinter())(workflow.replace("needs: build", "needs: bild"), "pages.yml")).toHaveLength(1);
  expect(workflow).toMatch(/run: \.ci\/run.*upload-pages-artifact/s);
});
