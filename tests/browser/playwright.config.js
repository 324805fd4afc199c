import { launchOptions } from "./site.js";

const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 120_000);

export default {
  outputDir: "../../target/browser-tests",
  // Trainings take whatever time the machine needs: no test measures it.
  timeout: 2 * PATIENCE_MS,
  expect: { timeout: PATIENCE_MS },
  workers: 2,
  reporter: "list",
  use: {
    // The shell opens a page faster, having no window to draw around it.
    launchOptions: launchOptions("chromium-headless-shell", "chromium"),
    serviceWorkers: "block",
    viewport: { width: 1366, height: 768 },
  },
};
