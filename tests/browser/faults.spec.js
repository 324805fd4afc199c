import { expect, test } from "./fixtures.js";

test("an error is noticed in any page, context or worker", async ({ browser, site, faults }) => {
  faults.expect(/on purpose/);
  const context = await browser.newContext({ serviceWorkers: "allow" });
  const page = await context.newPage();
  await page.goto(`${site}#episodes=1&seed=1`);
  await page.evaluate(() => navigator.serviceWorker.ready);
  const places = { page, worker: page.workers()[0], "service worker": context.serviceWorkers()[0] };
  for (const [name, place] of Object.entries(places)) {
    await place.evaluate((name) => {
      console.error(`logged on purpose in the ${name}`);
      Promise.reject(new Error(`rejected on purpose in the ${name}`));
      setTimeout(() => {
        throw new Error(`thrown on purpose in the ${name}`);
      }, 100);
    }, name);
    for (const how of ["logged", "rejected", "thrown"])
      await expect.poll(() => faults.found.join()).toContain(`${how} on purpose in the ${name}`);
  }
  await context.close();
});

test("an error that was not expected fails its test", async ({ page }) => {
  await page.evaluate(() => console.error("on purpose"));
  // Only now, so that nothing but the check after the test can be the failure.
  test.fail();
});
