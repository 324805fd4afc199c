// Collects whatever no test may cause: an error in a page or a worker, or a request to another site.

import { HOSTS } from "./site.js";

export class Faults {
  found = [];
  #expected = [];
  #counted = Number.POSITIVE_INFINITY;
  #watched = new WeakSet();

  /** Lets errors that match these patterns pass, in this test. */
  expect(...patterns) {
    this.#expected.push(...patterns);
  }

  /** What is cut off when the test's pages are closed is no fault. */
  stop() {
    this.#counted = this.found.length;
  }

  unexpected() {
    return this.found.slice(0, this.#counted).filter((fault) => !this.#expected.some((pattern) => pattern.test(fault)));
  }

  /** Watches every page and worker of a Playwright context. */
  async watch(context) {
    if (this.#watched.has(context)) return;
    this.#watched.add(context);
    const onConsole = (message) => {
      if (message.type() === "error") this.found.push(`${message.text()} (${message.location().url})`);
    };
    context.on("console", onConsole);
    context.on("weberror", (error) => this.found.push(String(error.error())));
    context.on("request", (request) => {
      const url = request.url();
      if (/^http/.test(url) && ![...HOSTS].some((host) => url.startsWith(host))) this.found.push(`request to ${url}`);
    });
    context.on("serviceworker", (worker) => {
      // Playwright does not pass on what a service worker throws. It may have ended already.
      worker.evaluate(logUncaughtErrors).catch(() => {});
    });
    await context.addInitScript(logWorkerFailures);
  }
}

/** The page ends a worker that throws or panics, which keeps the browser from logging that. */
function logWorkerFailures() {
  window.Worker = class extends Worker {
    constructor(...given) {
      super(...given);
      this.addEventListener("error", ({ message }) => message && console.error(message));
      this.addEventListener(
        "message",
        ({ data }) => typeof data === "string" && console.error(`worker failed: ${data}`),
      );
    }
  };
}

function logUncaughtErrors() {
  addEventListener("error", (event) => console.error(event.message));
  addEventListener("unhandledrejection", (event) => console.error(String(event.reason)));
}
