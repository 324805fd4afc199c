// Runs every benchmark in turn, several rounds over, and prints the best of each.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { chromium } from "@playwright/test";
import { launchOptions, ROOT, serve } from "../browser/site.js";
import { loads, pageSpeed, smoothness, workerMegabytes, workerSpeeds, yardstickSpeed } from "./browser.js";

const { values: options } = parseArgs({
  options: { yardstick: { type: "string" }, rounds: { type: "string", default: "3" } },
});
const yardstick = options.yardstick && readFileSync(options.yardstick);
const site = await serve();
const browser = await chromium.launch(launchOptions("chromium"));

async function inNewPage(measure, ...rest) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  const result = await measure(page, site.url, ...rest);
  await page.close();
  return result;
}

const best = {};
function note(engine, speeds) {
  best[engine] ??= {};
  for (const [name, speed] of Object.entries(speeds)) best[engine][name] = Math.max(best[engine][name] ?? 0, speed);
}

let native;
for (let round = 0; round < Number(options.rounds); round++) {
  if (yardstick) note("Yardstick, Chromium", { untrained: await inNewPage(yardstickSpeed, yardstick) });
  note("The page, drawing", { untrained: await inNewPage(pageSpeed, 1000) });
  note("Worker alone", await inNewPage(workerSpeeds));
  native = JSON.parse(execFileSync("cargo", ["bench", "--quiet", "--bench", "native"], { cwd: ROOT }));
  for (const [width, speeds] of Object.entries(native.speeds)) note(`Native, ${width}`, speeds);
}

console.log(`${cpus()[0].model}, ${cpus().length} cores, Chromium ${browser.version()}`);
console.log("Million agent-steps a second on one core:");
for (const speeds of Object.values(best)) {
  const ratio = yardstick && speeds.untrained / best["Yardstick, Chromium"].untrained;
  for (const name of Object.keys(speeds)) speeds[name] = Number(speeds[name].toFixed(1));
  if (ratio) speeds["× yardstick"] = Number(ratio.toFixed(2));
}
console.table(best);

const papersRun = 2500 / (await inNewPage(pageSpeed, 10_000));
console.log(`The paper's whole run in the page: ${papersRun.toFixed(0)} s`);
console.log(`The largest world, natively: ${native.megabytes?.toFixed(0)} MB resident`);
const largest = { agents: 10_000, targets: 100_000, box: 1000, steps: 2000, depletion_time: 1000, damping: 0 };
console.log(`The largest world, in a worker: ${await inNewPage(workerMegabytes, { ...largest, episodes: 1 })} MB`);
console.log(`10⁴ episodes, in a worker: ${await inNewPage(workerMegabytes, { episodes: 1e4, steps: 100 })} MB`);
console.log(`10⁵ short episodes, in a worker: ${await inNewPage(workerMegabytes, { episodes: 1e5, steps: 10 })} MB`);

const links = [
  "seed=1",
  "agents=5000&targets=10000&box=500",
  "agents=5000",
  "steps=1000000",
  "episodes=100000&steps=100",
];
const frames = {};
for (const link of links) frames[link] = await inNewPage(smoothness, link);
frames["seed=1, four times slower"] = await inNewPage(smoothness, "seed=1", 4);
console.table(frames);
console.table(await inNewPage(loads));

await browser.close();
site.close();
