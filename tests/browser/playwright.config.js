import { launchOptions } from "./site.js";

export default {
  outputDir: "../../target/browser-tests",
  // Trainings take whatever time the machine needs: no test measures it.
  timeout: process.env.T ? 50_000 : 240_000,
  expect: { timeout: process.env.T ? 25_000 : 120_000 },
  workers: 1,
  reporter: "list",
  use: { launchOptions, viewport: { width: 1366, height: 768 } },
};
