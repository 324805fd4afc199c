#!/usr/bin/env bash
# Trunk gives a worker's files no content hash, so a cache could pair a new page with an old worker.
# This moves them to a folder named for their content, and points the page there.
set -euo pipefail
cd "$TRUNK_STAGING_DIR"
folder="worker-$(cat ./*worker*.js ./*worker_bg.wasm | cksum | cut -d ' ' -f 1)"
mkdir "$folder"
mv ./*worker*.js ./*worker_bg.wasm "$folder"
sed "s|content=\"worker-loader.js\"|content=\"$folder/worker-loader.js\"|" index.html >stamped.html
mv stamped.html index.html
