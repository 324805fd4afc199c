import { readFileSync } from "node:fs";
import { join } from "node:path";
import { button, download, expect, expectValue, test, useEveryView } from "./fixtures.js";
import { ROOT } from "./site.js";

/** The policies that the docs give. */
const [FOR_SITE, FOR_SINGLE_FILE] = readFileSync(join(ROOT, "docs/hosting.md"), "utf8").match(/^default-src .*$/gm);
const EXPLAINED = /Content-Security-Policy(, must have| forbids)/;

test.describe("with a service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("the site works under the policy in the docs, which its offline copy keeps", async ({ page, startHost }) => {
    const host = await startHost({ policy: FOR_SITE });
    await useEveryView(page, host.url);
    await page.getByRole("link", { name: "Lab", exact: true }).click();
    expect((await download(page, "Picture of the arena")).text).toMatch(/^.PNG/);
    await button(page, "Share").click();
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    const response = await page.reload();
    expect([response.fromServiceWorker(), response.headers()["content-security-policy"]]).toEqual([true, FOR_SITE]);
    await expectValue(page, "episode", 5);
  });
});

test("the single file works under the policy in the docs", async ({ page, startHost }) => {
  const host = await startHost({ policy: FOR_SINGLE_FILE });
  await useEveryView(page, `${host.url}foraging-lab.html`);
});

for (const [policy, file, cause] of [
  ["default-src 'self'", "", /needs \((script|default)-src\)/],
  ["default-src 'none'", "", /forbids the script/],
  [`${FOR_SITE}; worker-src 'none'`, "", /\(worker-src\)/],
  [`${FOR_SITE}; connect-src 'none'`, "", /\(connect-src\)/],
  [`${FOR_SITE}; style-src 'none'`, "", /\(style-src\)/],
  [`${FOR_SITE}; require-trusted-types-for 'script'`, "", /\(require-trusted-types-for\)/],
  ["sandbox allow-scripts", "", /\(sandbox\)/],
  [FOR_SITE, "foraging-lab.html", /forbids the script/],
  [`style-src 'none'; ${FOR_SINGLE_FILE}`, "foraging-lab.html", /\(style-src\)/],
  [`connect-src 'none'; ${FOR_SINGLE_FILE}`, "foraging-lab.html", /\(connect-src\)/],
]) {
  test(`${file || "the site"} names the cause under ${policy}`, async ({ page, startHost, faults }) => {
    faults.expect(/Content.Security.Policy|Trusted|CORS|ERR_FAILED|sandboxed/);
    const host = await startHost({ policy });
    await page.goto(`${host.url}${file}#view=lab&episodes=2&seed=1`);
    await expect(page.getByRole("alert")).toContainText(EXPLAINED);
    await expect(page.getByRole("alert")).toContainText(cause);
  });
}
