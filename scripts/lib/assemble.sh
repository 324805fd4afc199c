#!/usr/bin/env bash
# Turns what Trunk has staged into the site, and into the single file that holds all of it.
# SITE_URL, the site's public address, completes the link preview.
set -euo pipefail
www="$PWD/www"
cd "$TRUNK_STAGING_DIR"
programs=(page lab-worker worker)
# Each list becomes one file, in this order. A Content-Security-Policy may forbid them within the page.
styles=("$www"/styles/{base,controls,parts,formulas,teaching}.css "$www"/styles/views/*.css "$www"/styles/{touch,display}.css)
scripts=("$www"/scripts/{words,files,problems,keeping,notes,awake,screen,display,boot}.js)

to_base64() { base64 | tr -d '\n'; }

# launcher NAME WASM: a script that starts the program, whose WebAssembly is at that address.
launcher() {
    printf 'const WASM = "%s";\n' "$2"
    cat "$www/scripts/decoder.js"
    sed 's/new TextDecoder(/new RenewedDecoder(/' "$1.js"
    cat "$www/scripts/launch.js"
}

# pack NAME: standard input as an element, which www/scripts/files.js unpacks.
pack() { printf '<script type="application/gzip" data-file="%s">%s</script>\n' "$1" "$(gzip -9n | to_base64)"; }

# insert FILE: standard input, with the file where the page has its mark.
insert() { sed -e "/<!-- templates, words and packed files -->/r $1"; }

for file in "$www"/words/*.txt; do
    printf '<script type="text/plain" data-language="%s">\n' "$(basename "$file" .txt)"
    tr -d '\r' <"$file"
    printf '\n</script>\n'
done | cat "$www"/views/*.html - >contents.html
insert contents.html <index.html | sed "s|SITE_URL/|${SITE_URL:+${SITE_URL%/}/}|" >page.html

# Everything but the page goes into a folder named for the release's content, so that no cache can
# pair a page with another release's files.
mkdir release
cat "${styles[@]}" >release/styles.css
cat "${scripts[@]}" >release/start.js
{ echo '<script>' && cat release/start.js && echo '</script>'; } >inline.html
{ echo '<style id="styles">' && cat release/styles.css && echo '</style>'; } >>inline.html
for program in "${programs[@]}"; do
    launcher "$program" "${program}_bg.wasm" >"release/$program.js"
    launcher "$program" "data:application/wasm;base64,$(to_base64 <"${program}_bg.wasm")" | pack "$program.js" >>packed.html
    mv "${program}_bg.wasm" release
    rm "$program.js"
done
# The atlas is split by figure. Each line of its index is a file's name, and that file's line numbers.
while read -r part lines; do
    awk -v lines="$lines" 'BEGIN { split(lines, list); for (i in list) wanted[list[i]] } NR in wanted' \
        "$www/atlas/results.jsonl" >"release/$part"
    pack "$part" <"release/$part" >>packed.html
done < <(tr -d '\r' <"$www/atlas/index.txt")
cp "$www/icon.svg" release
release="release-$(cat page.html release/* "$www"/offline/*.js | cksum | cut -d ' ' -f 1)"
mv release "$release"

sed "s|RELEASE_FOLDER|$release|g" page.html >index.html
sed -e "s|RELEASE_FOLDER/icon.svg|data:image/svg+xml;base64,$(to_base64 <"$www/icon.svg")|" \
    -e '/RELEASE_FOLDER\/start.js/r inline.html' -e '/RELEASE_FOLDER/d' page.html |
    insert packed.html >foraging-lab.html
{
    printf 'const RELEASE = "%s";\nconst FILES = [' "$release"
    (cd "$release" && printf '"%s", ' *)
    printf '];\n'
    cat "$www"/offline/{host,service-worker}.js
} >service-worker.js
rm contents.html inline.html page.html packed.html
