import { FALSE_FINGERPRINT, POINT, TRUE_FINGERPRINT, withAlteredAtlas } from "./altered-atlas.js";
import { button, expect, test } from "./fixtures.js";

test("a point that retrains to another fingerprint says so, with both", async ({ page, startHost }) => {
  const host = await startHost();
  host.answer = withAlteredAtlas;
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto(host.url + POINT);
  await button(page, "Check this point").click();
  await expect(page.locator(".check-outcome")).toHaveText(
    `✗ Different: ${TRUE_FINGERPRINT} here, and ${FALSE_FINGERPRINT} stored.`,
  );
  await expect(button(page, "Check this point")).toBeEnabled();
});

test("the same part is refused unless the site was built with it", async ({ page, startHost }) => {
  const host = await startHost();
  host.answer = (name) => (name.includes("atlas-") ? withAlteredAtlas(name) : undefined);
  await page.goto(host.url + POINT);
  await expect(page.getByRole("alert")).toContainText("precomputed results could not be loaded");
});
