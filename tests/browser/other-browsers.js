// Firefox and WebKitGTK behind one small interface, since Playwright drives only builds of its own.
// Clicks, drags and keys are the browser's own input events, as a user's are.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { expect, test } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { findProgram } from "./site.js";

async function firefox(onError) {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: findProgram("firefox-esr", "firefox") });
  const page = await browser.newPage();
  page.on("pageerror", (error) => onError(String(error)));
  page.on("console", (message) => message.type() === "error" && onError(message.text()));
  await page.setViewport({ width: 1366, height: 768 });
  let frame = page.mainFrame();
  return {
    goto: (url) => page.goto(url),
    reload: () => page.reload(),
    evaluate: (expression) => frame.evaluate(expression),
    enter: async (element) => {
      frame = element ? await (await frame.evaluateHandle(element)).contentFrame() : page.mainFrame();
    },
    stroke: async (element, [first, ...rest]) => {
      const { x, y, width, height } = await (await frame.evaluateHandle(element)).boundingBox();
      const move = ([right, down]) => page.mouse.move(x + width / 2 + right, y + height / 2 + down);
      await move(first);
      await page.mouse.down();
      for (const place of rest) await move(place);
      await page.mouse.up();
    },
    keys: async (keys) => {
      for (const key of keys) await page.keyboard.press(key);
    },
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Runs in a page. WebDriver has no events, so errors are collected there, from the first call on. */
function takeErrors() {
  if (!window.errors) {
    window.errors = [];
    console.error = (...parts) => errors.push(parts.join(" "));
    addEventListener("error", (event) => errors.push(event.message));
    addEventListener("unhandledrejection", (event) => errors.push(String(event.reason)));
  }
  return errors.splice(0);
}

const WEBDRIVER_KEYS = { Backspace: "\ue003", Tab: "\ue004", Enter: "\ue007", End: "\ue010", Home: "\ue011" };

async function webkit(onError) {
  const port = await freePort();
  const screen = ["--auto-servernum", "--server-args=-screen 0 1400x900x24"];
  const driver = spawn("xvfb-run", [...screen, "WebKitWebDriver", `--port=${port}`], {
    detached: true,
    stdio: "ignore",
  });
  const call = async (path, body, method = body ? "POST" : "GET") => {
    const { value } = await (
      await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) })
    ).json();
    if (value?.error) throw new Error(value.message);
    return value;
  };
  while (driver.exitCode === null && !(await call("/status").catch(() => null)))
    await new Promise((resolve) => setTimeout(resolve, 100));
  const session = `/session/${(await call("/session", { capabilities: {} })).sessionId}`;
  await call(`${session}/window/rect`, { width: 1366, height: 806 });
  const run = (expression) => call(`${session}/execute/sync`, { script: `return ${expression}`, args: [] });
  const act = (type, actions) => call(`${session}/actions`, { actions: [{ type, id: type, actions }] });
  return {
    goto: (url) => call(`${session}/url`, { url }),
    reload: () => call(`${session}/refresh`, {}),
    enter: async (element) => call(`${session}/frame`, { id: element ? await run(element) : null }),
    stroke: async (element, places) => {
      const origin = await run(element);
      const [first, ...rest] = places.map(([x, y]) => ({ type: "pointerMove", origin, x, y, duration: 0 }));
      await act("pointer", [first, { type: "pointerDown", button: 0 }, ...rest, { type: "pointerUp", button: 0 }]);
    },
    keys: (keys) => {
      const values = keys.map((key) => WEBDRIVER_KEYS[key] ?? key);
      return act(
        "key",
        values.flatMap((value) => ["keyDown", "keyUp"].map((type) => ({ type, value }))),
      );
    },
    evaluate: async (expression) => {
      (await run(`(${takeErrors})()`)).forEach(onError);
      return run(expression);
    },
    screenshot: async () => Buffer.from(await call(`${session}/screenshot`), "base64"),
    close: () => call(session, undefined, "DELETE").finally(() => process.kill(-driver.pid)),
  };
}

/** Runs in a page. The first such element that is shown, with this label or text if one is given. */
function find(selector, name) {
  const nameOf = (element) => element.getAttribute("aria-label") ?? element.textContent.trim();
  return [...document.querySelectorAll(selector)].find(
    (element) => element.getClientRects().length > 0 && (!name || nameOf(element).startsWith(name)),
  );
}

/** Runs in a page. Scrolls to an element, and tells whether a pointer would hit it. */
function reach(element) {
  if (!element || element.disabled) return false;
  element.scrollIntoView({ block: "nearest", behavior: "instant" });
  const { x, y, width, height } = element.getBoundingClientRect();
  return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
}

/** What a test does with a browser. A target is a selector, or a selector and how the element's name begins. */
function asUser(browser) {
  const element = (target) => `(${find})(...${JSON.stringify([target].flat())})`;
  const see = (expression, message) => expect.poll(() => browser.evaluate(expression), { message });
  const reached = async (target) => {
    await see(`(${reach})(${element(target)})`, `${target} can be reached`).toBe(true);
    return element(target);
  };
  /** Presses at the first place and lets go at the last. They are in pixels from the target's centre. */
  const drag = async (target, ...places) => browser.stroke(await reached(target), places);
  const click = (target, place = [0, 0]) => drag(target, place);
  const read = (target, property = "textContent") => browser.evaluate(`${element(target)}?.${property} ?? ""`);
  return {
    ...browser,
    see,
    drag,
    click,
    read,
    seeText: (target) => see(`${element(target)}?.textContent.replace(/\\s/g, " ") ?? ""`, `${target}`),
    /** Clicks until `sign` shows, since a control that has just appeared may ignore that. */
    clickUntil: (target, sign) => {
      const isShown = () => browser.evaluate(`!!${element(sign)}`);
      return expect(async () => {
        if (!(await isShown()) && (await browser.evaluate(`(${reach})(${element(target)})`)))
          await browser.stroke(element(target), [[0, 0]]);
        await expect.poll(isShown, { message: `${target} leads to ${sign}`, timeout: 1000 }).toBe(true);
      }).toPass({ intervals: [0], timeout: test.info().timeout / 2 });
    },
    /** Replaces a field's text, and presses Enter. */
    type: async (target, text) => {
      await click(target);
      await browser.keys(["End", ...Array(await read(target, "value.length")).fill("Backspace"), ...text, "Enter"]);
    },
    /** Goes on within a frame of any origin, until `leaveFrame`. */
    enterFrame: async (target) => browser.enter(await reached(target)),
    leaveFrame: () => browser.enter(undefined),
  };
}

/** Each browser's name, whether this machine has it, and how to start it. */
export const OTHER_BROWSERS = [
  ["Firefox", Boolean(findProgram("firefox-esr", "firefox")), (onError) => firefox(onError).then(asUser)],
  ["WebKitGTK", Boolean(findProgram("WebKitWebDriver")), (onError) => webkit(onError).then(asUser)],
];
