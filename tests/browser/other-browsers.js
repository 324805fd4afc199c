// Firefox and WebKitGTK behind one small interface, since Playwright drives only builds of its own.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import puppeteer from "puppeteer-core";
import { findProgram } from "./site.js";

async function firefox(onError) {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: findProgram("firefox-esr", "firefox") });
  const page = await browser.newPage();
  page.on("pageerror", (error) => onError(String(error)));
  page.on("console", (message) => message.type() === "error" && onError(message.text()));
  await page.setViewport({ width: 1366, height: 768 });
  return {
    goto: (url) => page.goto(url),
    evaluate: (expression) => page.evaluate(expression),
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
  return {
    goto: (url) => call(`${session}/url`, { url }),
    evaluate: async (expression) => {
      (await run(`(${takeErrors})()`)).forEach(onError);
      return run(expression);
    },
    screenshot: async () => Buffer.from(await call(`${session}/screenshot`), "base64"),
    close: () => call(session, undefined, "DELETE").finally(() => process.kill(-driver.pid)),
  };
}

/** Each browser's name, whether this machine has it, and how to start it. */
export const OTHER_BROWSERS = [
  ["Firefox", Boolean(findProgram("firefox-esr", "firefox")), firefox],
  ["WebKitGTK", Boolean(findProgram("WebKitWebDriver")), webkit],
];
