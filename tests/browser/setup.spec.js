import { spawnSync } from "node:child_process";
import { expect, test } from "@playwright/test";
import { ROOT } from "./site.js";

/** Runs shell code with the functions of setup.sh, and with a folder of tools of its own. */
function withSetup(code) {
  const env = { ...process.env, XDG_CACHE_HOME: test.info().outputPath("cache") };
  const script = `set -euo pipefail; source scripts/lib/setup.sh; ${code}`;
  return spawnSync("bash", ["-c", script], { cwd: ROOT, env, encoding: "utf8" });
}

for (const [machine, hasBinstall, downloaded, calls] of [
  ["without cargo binstall", false, "", ["install"]],
  ["with cargo binstall", true, "echo tool 1.2.3", ["binstall"]],
  ["where the download does not run", true, "exit 1", ["binstall", "install"]],
]) {
  test(`a tool is installed once, ${machine}`, () => {
    const { stdout, status } = withSetup(`
      have() { ${hasBinstall}; }
      cargo() {
        echo "$1"
        mkdir -p "$TOOLS/bin"
        if [[ $1 == binstall ]]; then body="${downloaded}"; else body="echo tool 1.2.3"; fi
        printf '#!/bin/sh\\n%s\\n' "$body" >"$TOOLS/bin/foraging-tool"
        chmod +x "$TOOLS/bin/foraging-tool"
      }
      cargo_tool foraging-tool crate 1.2.3
      cargo_tool foraging-tool crate 1.2.3`);
    expect([status, stdout.trim().split("\n")]).toEqual([0, calls]);
  });
}

test("a silent step reports its progress, and keeps its exit status", () => {
  const { stderr, status } = withSetup(`
    mkdir -p "$TOOLS"
    sleep() { echo >>"$TOOLS/waits"; command sleep 0.01; }
    step() { until (($(wc -l <"$TOOLS/waits") > 1)); do command sleep 0.01; done; return 3; }
    touch "$TOOLS/waits"
    with_progress Compiling step`);
  expect(stderr).toMatch(/Compiling: \d+ s so far/);
  expect(status).toBe(3);
});

test("apt is never allowed to remove a package", () => {
  const { stderr, status } = withSetup(`
    mkdir -p "$TOOLS/bin"
    printf '#!/bin/sh\\necho "$*" >&2\\n[ "$1" = update ]\\n' >"$TOOLS/bin/apt-get"
    printf '#!/bin/sh\\n"$@"\\n' >"$TOOLS/bin/sudo"
    chmod +x "$TOOLS"/bin/*
    debian_install no-such-package`);
  expect(stderr).toMatch(/install .*--no-remove no-such-package.*could not install no-such-package/s);
  expect(status).toBe(1);
});

test("a Node that is too old gets advice before anything is installed", () => {
  const { stdout, stderr } = withSetup("node() { echo v18.19.0; }; npm() { echo installed; }; need_node_tools");
  expect([stdout, stderr]).toEqual(["", expect.stringContaining("need Node 26 or newer, and this machine has v18")]);
});

test("a Rust that is too old gets advice too", () => {
  const { stderr, status } = withSetup("rustc() { echo rustc 1.96.0; }; need_rust");
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining("needs Rust 1.100 or newer, and this machine has rustc 1.96"),
  ]);
});
