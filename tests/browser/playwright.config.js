import { launchOptions } from "./site.js";

export default {
  outputDir: "../../target/browser-tests",
  // Trainings take whatever time the machine needs: no test measures it.
  timeout: 240_000,
  expect: { timeout: 120_000 },
  workers: 1,
  reporter: "list",
  use: { launchOptions, viewport: { width: 1366, height: 768 } },
};
