import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { FALSE_FINGERPRINT, POINT, TRUE_FINGERPRINT, withAlteredAtlas } from "./altered-atlas.js";
import { copiedExample, publish } from "./articles.js";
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
  "view=why": '#loner-efficiency[data-value^="0"]',
  "view=why&section=strategies": ".verdict:not(:empty)",
  "view=figures&figure=4c": ".step[data-value]",
};

/** `src/app/tests/board.rs` pins what number 2 of experiment 37 trains. */
const TRAINED_CODE = "187 682 794";

/** Runs in a page, whose frames then come ten times as fast by its own clock. */
function hurry() {
  const request = requestAnimationFrame;
  let time = performance.now();
  window.requestAnimationFrame = (frame) => {
    time += 160;
    return request(() => frame(time));
  };
}

/** Runs in a page. */
function countColours() {
  const arena = document.getElementById("arena");
  return new Set(new Uint32Array(arena.getContext("2d").getImageData(0, 0, arena.width, arena.height).data.buffer))
    .size;
}

for (const [name, isInstalled, launch] of OTHER_BROWSERS) {
  test.describe(name, () => {
    test.skip(!isInstalled, `${name} is not installed`);
    const errors = [];
    let user;
    test.beforeAll(async () => {
      user = await launch((error) => errors.push(error));
    });
    test.afterAll(() => user?.close());
    // biome-ignore lint/correctness/noEmptyPattern: Playwright requires the pattern
    test.afterEach(async ({}, { status }) => {
      if (status !== "passed") await photograph("failure");
      await user.leaveFrame();
      await user.goto("about:blank");
      expect(errors.splice(0)).toEqual([]);
    });

    const photograph = async (picture) =>
      writeFileSync(test.info().outputPath(`${picture}.png`), await user.screenshot());
    const exact = (id) => user.read(`#${id}`, "dataset.value");
    const seeNumber = (id) => expect.poll(async () => Number.parseFloat(await exact(id)), { intervals: [100] });
    const seeFingerprintOf = (run) =>
      user.see("document.getElementById('fingerprint')?.dataset.value").toBe(trainNatively(run).fingerprint);
    const freeze = async () => {
      await user.seeText(".step").toContain("step");
      await user.clickUntil(["button", "Freeze the arena"], ["button", "Play the arena"]);
    };
    /** Gives the episode at which the worker has stopped, once the run is saved there. */
    const pause = async () => {
      await user.clickUntil(["button", "Pause"], [".status", "Paused"]);
      await expect(async () => {
        const saved = await user.read(".saved-runs");
        expect(saved.replace(/(?<=\d)\s(?=\d{3})/g, "")).toContain(`episode ${await exact("episode")},`);
      }).toPass();
      return Number(await exact("episode"));
    };
    const expectSound = async (picture) => {
      const canvases = "[...document.querySelectorAll('canvas')].filter((it) => it.offsetParent)";
      const page = "document.documentElement";
      await user.see(`${canvases}.every((it) => it.clientHeight > 60 && it.width >= it.clientWidth)`).toBe(true);
      await user.see(`${page}.scrollHeight - innerHeight + ${page}.scrollWidth - innerWidth`).toBeLessThanOrEqual(0);
      await user.seeText("[role=alert]").toBe("");
      await photograph(picture);
    };

    test("gives the command's fingerprints, also from the single file, and lays the views out", async ({ site }) => {
      for (const [address, run] of [
        [pathToFileURL(join(DIST, "foraging-lab.html")).href, RUNS[1]],
        [site, RUNS[0]],
      ]) {
        await user.goto(address + run);
        await seeFingerprintOf(run);
      }
      await expectSound("lab");
      for (const [link, sign] of Object.entries(VIEWS)) {
        const view = link.match(/=(\w+)/)[1];
        await user.goto(`${site}#${link}`);
        await user.see(`!!document.querySelector('.${view} ${sign}')`).toBe(true);
        await expectSound(view);
      }
    });

    test("takes a setting and the arena's tools in the lab, and carries on after a reload", async ({ startHost }) => {
      const run = "#view=lab&episodes=1000000&steps=500&seed=7";
      const host = await startHost();
      await user.goto(host.url + run);
      await user.type("[data-setting=visual_range] [type=text]", "4");
      await user.see("location.hash").toContain("visual_range=4");

      await freeze();
      await seeNumber("arena-clark-evans").toBeGreaterThan(0);
      const picture = () => user.read("#arena", "toDataURL()");
      for (const [tool, places] of [
        ["Scatter", [-200, -100, 0, 100, 200].map((x) => [x, x / 2])],
        ["Food", [[40, -120]]],
      ]) {
        await user.click([".arena-tools label", tool]);
        let before;
        const hasSettled = async () => {
          const last = before;
          before = await picture();
          return before === last;
        };
        await expect.poll(hasSettled, { intervals: [300] }).toBe(true);
        await user.drag("#arena", ...places);
        await expect.poll(async () => (await picture()) !== before, `${tool} changes the arena`).toBe(true);
      }
      await user.click([".arena-tools label", "Follow"]);
      await user.clickUntil("#arena", ".policy .marker");
      await expectSound("tools");

      const paused = await pause();
      expect(paused).toBeGreaterThan(0);
      await user.reload();
      await user.seeText(".status").toBe("Paused");
      await seeNumber("episode").toBeGreaterThanOrEqual(paused);
      await user.clickUntil("[data-action=run]", ["button", "Pause"]);
      await seeNumber("episode").toBeGreaterThan(paused);
      await seeFingerprintOf(`${run}&visual_range=4&episodes=${await pause()}`);
    });

    test("checks a point that matches, and one that does not", async ({ site, startHost }) => {
      const altered = await startHost();
      altered.answer = withAlteredAtlas;
      for (const [address, picture, outcome] of [
        [altered.url, "different", `Different: ${TRUE_FINGERPRINT} here, and ${FALSE_FINGERPRINT} stored`],
        [site, "same", `The same, bit for bit: fingerprint ${TRUE_FINGERPRINT}`],
      ]) {
        await user.goto(address + POINT);
        await freeze();
        await user.clickUntil(["button", "Check this point"], ["button", "Stop the check"]);
        await user.seeText(".check-outcome").toContain(outcome);
        await photograph(picture);
      }
    });

    test("plays the point of a figure that is clicked", async ({ site }) => {
      await user.goto(`${site}#view=figures&figure=4b&point=visual_range:2,depletion_time:2`);
      await freeze();
      await user.seeText(".point h2").toMatch(/^rv = 2, τ = 2,/);
      await user.click(".charts canvas");
      await user.seeText(".point h2").not.toMatch(/^rv = 2,/);
      const [, range] = (await user.read(".point h2")).match(/^rv\s=\s(\d+)/);
      await user.see("location.hash").toMatch(new RegExp(`point=.*visual_range:${range}\\b`));
      await user.see(`(${countColours})()`).toBeGreaterThan(20);
      await expectSound("point");
      const still = await user.read(".step");
      await user.clickUntil(["button", "Play the arena"], ["button", "Freeze the arena"]);
      await user.seeText(".step").not.toBe(still);
    });

    test("plays a round of the game", async ({ site }) => {
      await user.goto(`${site}#view=play&seed=1`);
      await seeNumber("steps-left").toBe(90);
      await user.clickUntil(["button", "Start"], ["button", "Turn"]);
      await user.click(".steer");
      await user.keys([" "]);
      await seeNumber("steps-left").toBeLessThan(88);
      await photograph("round");
      await user.evaluate(`(${hurry})()`);
      // The round pauses if a busy machine skips a second of frames.
      await user.clickUntil(["button", "Continue"], [".verdict", "You found"]);
      expect([await exact("steps-left"), await user.read(".verdict")]).toEqual([
        "0",
        expect.stringContaining(`You found ${await exact("meals")} meal`),
      ]);
      await expectSound("result");
      await user.clickUntil(["button", "Round 2"], "#sight:not(:empty)");
    });

    test("trains a pupil's foragers to a code, which the board takes", async ({ startHost }) => {
      const [phone, projector] = [await startHost(), await startHost()];
      await user.goto(`${phone.url}#view=board&for=pupils&experiment=37`);
      await user.type("[name=number]", "2");
      await user.clickUntil(["button", "No crowds"], "[data-stage=training]");
      await photograph("training");
      // Without a graphics card, painting would take most of the machine.
      await freeze();
      await user.seeText(".own-code").toBe(TRAINED_CODE);
      await user.seeText("#offline").toBe("Ready to go offline");
      phone.close();
      await user.reload();
      await user.seeText(".own-code").toBe(TRAINED_CODE);
      await user.seeText(".step").toContain("step");
      await expectSound("code");

      await user.goto(`${projector.url}#view=board&experiment=37`);
      await user.type("[name=code]", TRAINED_CODE);
      await user.seeText(".latest").toBe("No. 2: range 10, 31 meals, R = 0.36");
      await expectSound("board");
    });

    test("plays the example article on another site, at a phone's width and a desktop's", async ({
      site,
      startHost,
    }) => {
      // These browsers' windows cannot be as narrow as a phone, but a frame around the article can.
      const files = {
        "a.html": copiedExample(site),
        "phone.html": '<!doctype html><title>Phone</title><iframe width="390" height="700" src="a.html"></iframe>',
      };
      const host = (await publish(startHost, files)).replace("127.0.0.1", "localhost");
      for (const name of Object.keys(files)) {
        await user.goto(host + name);
        if (name === "phone.html") await user.enterFrame("iframe");
        await user.seeText("#meals").toMatch(/^4\d$/);
        await user.click("#range", [-50, 0]);
        await user.seeText("#meals").toMatch(/^(29|30)$/);
        // A square, and the line under it.
        const extra = "document.getElementById('arena').offsetHeight - document.getElementById('arena').offsetWidth";
        await user.see(`${extra} > 10 && ${extra} < 40`).toBe(true);
        await photograph(`article-${name}`);
        // In WebKitGTK a click now and then has no effect, perhaps since the button has just moved.
        await expect(async () => {
          await user.click("#start");
          await user.evaluate("document.getElementById('training').scrollIntoView()");
          await expect.poll(() => user.read("#episodes"), { timeout: 20_000 }).not.toBe("0");
        }).toPass();
        await user.see("document.documentElement.scrollWidth - innerWidth").toBeLessThanOrEqual(0);
      }
    });

    test("takes a setting in a frame on another site", async ({ site, startHost }) => {
      const [article, run] = [await startHost(), "#view=lab&episodes=5&seed=7"];
      const body = `<!doctype html><title>Article</title><p style="height: 900px">Text</p>
        <iframe width="900" height="640" src="${site}${run}&embed=1&controls=visual_range"></iframe>`;
      article.answer = () => ({ status: 200, headers: { "content-type": "text/html" }, body });
      await user.goto(article.url.replace("127.0.0.1", "localhost"));
      await user.enterFrame("iframe");
      await user.type("[data-setting=visual_range] [type=text]", "4");
      await seeFingerprintOf(`${run}&visual_range=4`);
    });
  });
}
