import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test, trainNatively } from "./fixtures.js";
import { OTHER_BROWSERS } from "./other-browsers.js";
import { DIST } from "./site.js";

const RUNS = [
  "#view=lab&episodes=60&seed=7",
  "#view=lab&rules=rl_opts&depletion=competitive&agents=200&episodes=3&seed=7",
];
const VIEWS = {
  "view=tour&step=competition": ".finding:not(:empty)",
  "view=play&round=2": "#sight:not(:empty)",
  "view=board": ".qr path[d]",
  "view=challenge": ".verdict:not(:empty)",
  "view=theory": ".verdict:not(:empty)",
  "view=figures&figure=4c": ".step[data-value]",
};

for (const [name, isInstalled, launch] of OTHER_BROWSERS) {
  test(`${name} gives the command's fingerprints, also from the single file, and lays the views out`, async ({
    site,
    faults,
  }) => {
    test.skip(!isInstalled, `${name} is not installed`);
    const browser = await launch((error) => faults.found.push(error));
    const see = (expression) => expect.poll(() => browser.evaluate(expression));
    const isSound = async (picture) => {
      const canvases = "[...document.querySelectorAll('canvas')].filter((it) => it.offsetParent)";
      await see(`${canvases}.every((it) => it.clientHeight > 60 && it.width >= it.clientWidth)`).toBe(true);
      await see(
        "document.documentElement.scrollHeight - innerHeight + document.documentElement.scrollWidth - innerWidth",
      ).toBeLessThanOrEqual(0);
      await see("document.querySelector('[role=alert]:not(noscript *)')?.textContent ?? ''").toBe("");
      writeFileSync(test.info().outputPath(`${picture}.png`), await browser.screenshot());
    };
    try {
      for (const [address, run] of [
        [pathToFileURL(join(DIST, "foraging-lab.html")).href, RUNS[1]],
        [site, RUNS[0]],
      ]) {
        await browser.goto(address + run);
        await see("document.getElementById('fingerprint')?.dataset.value").toBe(trainNatively(run).fingerprint);
      }
      await isSound("lab");
      for (const [link, sign] of Object.entries(VIEWS)) {
        await browser.goto(`${site}#${link}`);
        await see(`!!document.querySelector('.${link.match(/=(\w+)/)[1]} ${sign}')`).toBe(true);
        await isSound(link.match(/=(\w+)/)[1]);
      }
    } finally {
      await browser.close();
    }
  });
}
