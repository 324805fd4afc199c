// Runs every benchmark in turn, several rounds over, and prints the median and the range of each.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { chromium } from "@playwright/test";
import { launchOptions, ROOT, serve } from "../browser/site.js";
import {
  loads,
  pageTraining,
  smoothness,
  timeYardstick,
  workerMegabytes,
  workerSpeeds,
  yardstickSpeed,
} from "./browser.js";
import { schoolNetwork } from "./network.js";

const { values: options } = parseArgs({
  options: { yardstick: { type: "string" }, rounds: { type: "string", default: "3" }, long: { type: "boolean" } },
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

/** By table, row and column: the value of each round. */
const tables = { speeds: {}, ratios: {}, frames: {}, loads: {}, python: {} };
function note(table, row, values) {
  table[row] ??= {};
  for (const [name, value] of Object.entries(values)) table[row][name] = [...(table[row][name] ?? []), value];
}

function summary(values) {
  const sorted = values.map((value) => Number(value.toPrecision(3))).sort((a, b) => a - b);
  return `${sorted[sorted.length >> 1]} (${sorted[0]}–${sorted.at(-1)})`;
}

function print(title, table) {
  const mapValues = (object, change) =>
    Object.fromEntries(Object.entries(object).map(([key, it]) => [key, change(it)]));
  console.log(title);
  console.table(mapValues(table, (row) => mapValues(row, summary)));
}

function noteSpeeds(engine, speeds, yardstickSpeed) {
  note(tables.speeds, engine, speeds);
  if (yardstickSpeed) note(tables.ratios, engine, { "× yardstick": speeds.untrained / yardstickSpeed });
  for (const crowd of ["500 agents", "5000 agents"])
    if (speeds[crowd]) note(tables.ratios, engine, { [`cost, ${crowd}`]: speeds.untrained / speeds[crowd] });
}

let native;
for (let round = 0; round < Number(options.rounds); round++) {
  const inChromium = yardstick && (await inNewPage(yardstickSpeed, yardstick));
  noteSpeeds("The page, drawing", { untrained: (await inNewPage(pageTraining, 1000)).speed }, inChromium);
  noteSpeeds("Worker alone", await inNewPage(workerSpeeds), inChromium);
  const inNode = yardstick && (await timeYardstick(yardstick));
  native = JSON.parse(execFileSync("cargo", ["bench", "--quiet", "--bench", "native"], { cwd: ROOT }));
  for (const [width, speeds] of Object.entries(native.speeds)) noteSpeeds(`Native, ${width}`, speeds, inNode);
  const python = JSON.parse(execFileSync(process.env.PYTHON, ["tests/bench/python.py", "--json"], { cwd: ROOT }));
  for (const [row, values] of Object.entries(python)) note(tables.python, row, values);
  if (yardstick) {
    note(tables.speeds, "Yardstick, Chromium", { untrained: inChromium });
    note(tables.speeds, "Yardstick, Node", { untrained: inNode });
  }
  note(tables.frames, "seed=1", await inNewPage(smoothness, "seed=1"));
  note(tables.frames, "seed=1, four times slower", await inNewPage(smoothness, "seed=1", 4));
  for (const [state, load] of Object.entries(await inNewPage(loads))) note(tables.loads, state, load);
}
for (const link of ["agents=5000&targets=10000&box=500", "agents=5000", "steps=1000000", "episodes=100000&steps=100"])
  note(tables.frames, link, await inNewPage(smoothness, link));

console.log(`${cpus()[0].model}, ${cpus().length} cores, Chromium ${browser.version()}`);
print("Million agent-steps a second on one core:", tables.speeds);
print("Ratios within each round:", tables.ratios);
print("From Python, in million agent-steps a second:", tables.python);
print("Smoothness while training:", tables.frames);
print("The page's main thread:", tables.loads);
console.log("Kilobytes sent over a school's line, until each is shown:");
console.table(await schoolNetwork(browser));

for (const episodes of options.long ? [10_000, 100_000] : [10_000]) {
  const { seconds, megabytes } = await inNewPage(pageTraining, episodes);
  console.log(
    `${episodes} episodes in the page: ${seconds.toFixed(0)} s, with workers of ${megabytes.join(" and ")} MB`,
  );
}
console.log(`The largest world, natively: ${native.megabytes?.toFixed(0)} MB resident`);
const largest = { agents: 10_000, targets: 100_000, box: 1000, steps: 2000, depletion_time: 1000, damping: 0 };
console.log(`The largest world, in a worker: ${await inNewPage(workerMegabytes, { ...largest, episodes: 1 })} MB`);

await browser.close();
site.close();
