import { launchOptions } from "./site.js";

const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 120_000);

export default {
  outputDir: "../../target/browser-tests",
  // Trainings take whatever time the machine needs: no test measures it.
  timeout: 2 * PATIENCE_MS,
  expect: { timeout: PATIENCE_MS },
  workers: 2,
  reporter: "list",
  use: { launchOptions, serviceWorkers: "block", viewport: { width: 1366, height: 768 } },
};
