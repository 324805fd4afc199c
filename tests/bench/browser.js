// The measurements that need a browser. Speeds are in million agent-steps a second.

import { RELEASE } from "../browser/site.js";

/**
 * A worker takes settings as numbers, in the order of the settings table, and a name as its index.
 * Those left off the end keep their defaults.
 */
const DEFAULTS = {
  agents: 50,
  targets: 100,
  box: 50,
  target_radius: 0.5,
  depletion: 0,
  depletion_time: 4,
  tag_time: 9,
  visual_range: 8,
  rules: 0,
  cone_half_width: 22.5,
  across_edges: 0,
  skip_depleted: 0,
  pay_forced_turn: 0,
  episodes: 10_000,
  steps: 5000,
  damping: 1e-5,
  glow: 0.1,
  seed: 0,
};

/** The yardstick's one export trains 50 agents at the default settings. It runs in a page or in Node. */
export async function timeYardstick(bytes) {
  const { bench } = (await WebAssembly.instantiate(new Uint8Array(bytes))).instance.exports;
  // A browser optimises the code between two calls.
  bench(50, 100);
  const start = performance.now();
  bench(50, 400);
  return 100_000 / (performance.now() - start);
}

export const yardstickSpeed = (page, _url, bytes) => page.evaluate(timeYardstick, Array.from(bytes));

/** Runs in a worker. */
const WORKER_BYTES = "wasm_bindgen().then((exports) => exports.memory.buffer.byteLength)";

/** A whole training in the lab, by the worker's wall clock, with the blind twin beside it. */
export async function pageTraining(page, url, episodes) {
  await page.goto(`${url}#episodes=${episodes}&seed=1`);
  const isDone = (episodes) => document.getElementById("episode")?.dataset.value === String(episodes);
  await page.waitForFunction(isDone, episodes, { polling: 500, timeout: 0 });
  const seconds = Number(await page.getAttribute("#engine", "data-seconds"));
  const workers = await Promise.all(page.workers().map((worker) => worker.evaluate(WORKER_BYTES)));
  return { seconds, speed: episodes / 4 / seconds, megabytes: workers.map((bytes) => Math.round(bytes / 2 ** 20)) };
}

/** Opens an empty page with `trainings(stages)`, which gives one worker's progress after each stage. */
async function openBareWorker(page, url) {
  await page.goto(`${url}${RELEASE}/lab-worker.js`);
  await page.evaluate((defaults) => {
    window.trainings = async (settings, laterEnds = []) => {
      const worker = new Worker("lab-worker.js");
      const stages = [];
      // Messages are in postcard's encoding. The first bytes are the places of their variants in src/app.
      const [READY, PROGRESS, REPORT] = [0, 1, 2];
      const [TRAIN, SET_RUNNING, SET_EPISODES] = [0, 1, 2];
      const send = (...command) => worker.postMessage(Uint8Array.of(0, ...command));
      const varint = (number) => (number < 128 ? [number] : [128 + (number % 128), ...varint(number >> 7)]);
      let progress;
      const until = (...start) =>
        new Promise((resolve) => {
          worker.onmessage = ({ data }) => {
            if (data[0] === PROGRESS) {
              const [work, , seconds] = new Float64Array(data.slice(1).buffer);
              progress = { work, seconds };
            }
            if (start.every((byte, index) => data[index] === byte)) resolve();
          };
        });
      await until(READY);
      const numbers = Float64Array.from(Object.values({ ...defaults, ...settings }));
      send(TRAIN, numbers.length, ...new Uint8Array(numbers.buffer));
      send(SET_RUNNING, 1);
      for (const end of [settings.episodes, ...laterEnds]) {
        send(SET_EPISODES, ...varint(end));
        await until(REPORT, ...varint(end));
        stages.push(progress);
      }
      return stages;
    };
  }, DEFAULTS);
}

export async function workerSpeeds(page, url) {
  await openBareWorker(page, url);
  // Only the last stage counts: those before it warm the code up, or train the population.
  const speed = async (settings, ...laterEnds) => {
    const stages = await page.evaluate((stages) => window.trainings(...stages), [settings, laterEnds]);
    const [before, after] = stages.slice(-2);
    return (after.work - before.work) / (after.seconds - before.seconds) / 1e6;
  };
  const scaled = (agents) => ({ agents, targets: 2 * agents, box: Math.sqrt(50 * agents), episodes: 1 });
  return {
    untrained: await speed({ episodes: 20 }, 220),
    gathered: await speed({ episodes: 3500, visual_range: 10 }, 3700),
    blind: await speed({ episodes: 20, visual_range: 0 }, 220),
    "500 agents": await speed(scaled(500), 16),
    "5000 agents": await speed(scaled(5000), 2),
  };
}

export async function workerMegabytes(page, url, settings) {
  await openBareWorker(page, url);
  await page.evaluate((settings) => window.trainings(settings), settings);
  const bytes = await page.workers()[0].evaluate(WORKER_BYTES);
  return Math.round(bytes / 2 ** 20);
}

/** Frames, long tasks and the answer to Pause, over five seconds of training. */
export async function smoothness(page, url, link, slowdown = 1) {
  await (await page.context().newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: slowdown });
  await page.goto(`${url}#${link}`);
  await page.waitForTimeout(2000);
  return page.evaluate(async () => {
    const nextFrame = () => new Promise(requestAnimationFrame);
    let longTasks = 0;
    new PerformanceObserver((list) => {
      longTasks += list.getEntries().length;
    }).observe({ type: "longtask" });
    let frames = 0;
    for (const start = await nextFrame(); (await nextFrame()) < start + 5000;) frames++;
    const button = document.querySelector("[data-action=run]");
    const clicked = performance.now();
    button.click();
    while (button.textContent === "Pause") await nextFrame();
    await nextFrame();
    const pause = Math.round(performance.now() - clicked);
    return { "frames a second": frames / 5, "tasks over 50 ms": longTasks, "ms to pause": pause };
  });
}

/** Over five seconds: the main thread's busy share, and the text that it takes from WebAssembly. */
async function load(page) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable");
  const read = async () => {
    const { metrics } = await devtools.send("Performance.getMetrics");
    const totals = Object.fromEntries(metrics.map(({ name, value }) => [name, value]));
    return { ...totals, text: await page.evaluate(() => window.bytesDecoded) };
  };
  const before = await read();
  await page.waitForTimeout(5000);
  const after = await read();
  const rate = (name) => (after[name] - before[name]) / (after.Timestamp - before.Timestamp);
  return {
    "% busy": Number((100 * rate("TaskDuration")).toFixed(1)),
    "% in script": Number((100 * rate("ScriptDuration")).toFixed(1)),
    "kB of text a second": Math.round(rate("text") / 1000),
  };
}

/** That load while the lab trains, and once the training is over and the arena is frozen. */
export async function loads(page, url) {
  await page.addInitScript(() => {
    const { decode } = TextDecoder.prototype;
    window.bytesDecoded = 0;
    TextDecoder.prototype.decode = function (bytes) {
      window.bytesDecoded += bytes?.length ?? 0;
      return decode.call(this, bytes);
    };
  });
  await page.goto(`${url}#seed=1`);
  await page.waitForTimeout(2000);
  const training = await load(page);
  await page.goto(`${url}#episodes=20&seed=2`);
  await page.locator("#episode[data-value='20']").waitFor();
  await page.locator(".player [data-action=play]").click();
  await page.waitForTimeout(3000);
  return { training, "at rest": await load(page) };
}
