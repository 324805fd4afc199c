#!/usr/bin/env bash
# Turns what Trunk has staged into the site, and into the single file that holds all of it.
# SITE_URL, the site's public address, completes the link preview.
set -euo pipefail
www="$PWD/www"
cd "$TRUNK_STAGING_DIR"
programs=(page lab-worker worker)
# Each list becomes one file, in this order. A Content-Security-Policy may forbid them within the page.
styles=("$www"/styles/{base,controls,parts,formulas,teaching}.css "$www"/styles/views/*.css "$www"/styles/{touch,projector,embedded,contrast}.css)
scripts=("$www"/scripts/{words,download,files,loading,problems,keeping,offline,notes,awake,screen,projector,sharing,options,parent,parts,embedded,boot}.js)
# The page itself holds only these words, since it needs them before its language has arrived.
first_words="^(language[.]name|loading[.].*|problem[.](not-loaded|no-simd|no-wasm|policy|sandbox|cannot-unpack))$"

to_base64() { base64 | tr -d '\n'; }

# without_comments FILE...: scripts or styles without their indents and the lines that are only
# comments, which a first visit would otherwise download.
without_comments() {
    awk '/^ *\/\*/ && !/\*\/[^\r]/ { is_comment = 1 } !is_comment && !/^ *\/\// && NF { sub(/^ +/, ""); print } /\*\/\r?$/ { is_comment = 0 }' "$@"
}

# launcher NAME WASM: a script that starts the program, whose WebAssembly is at that address.
launcher() {
    printf 'const WASM = "%s", WASM_SEAL = %s;\n' "$2" "$(seal "$1_bg.wasm")"
    [[ "$1" == page ]] || without_comments "$www/scripts/download.js"
    without_comments "$www/scripts/decoder.js"
    without_comments "$1.js" | sed 's/new TextDecoder(/new RenewedDecoder(/'
    cat "$www/scripts/launch.js"
}

# pack NAME: standard input as an element, which www/scripts/files.js unpacks.
pack() { printf '<script type="application/gzip" data-file="%s">%s</script>\n' "$1" "$(gzip -9n | to_base64)"; }

# insert FILE: standard input, with the file where the page has its mark.
insert() { sed -e "/<!-- templates, words and packed files -->/r $1"; }

# sha256 FILE: in Base64, as a request's integrity wants it.
sha256() {
    local hex
    hex="$({ sha256sum 2>/dev/null || shasum -a 256; } <"$1")"
    printf '%b' "$(cut -c 1-64 <<<"$hex" | sed 's/../\\x&/g')" | to_base64
}

# seal FILE: what www/scripts/download.js checks it against.
seal() { printf '{ size: %d, hash: "sha256-%s" }' "$(($(wc -c <"$1")))" "$(sha256 "$1")"; }

# A constant that has the seal of each file of the release, by name.
seals() {
    local file
    printf 'const FILES = {\n'
    for file in release/*; do printf '  "%s": %s,\n' "${file#release/}" "$(seal "$file")"; done
    printf '};\n'
}

# words_within FILTER: an element for each language, with what the filter makes of its file.
words_within() {
    local file
    for file in "$www"/words/*.txt; do
        printf '<script type="text/plain" data-language="%s">\n' "$(basename "$file" .txt)"
        "$1" "$file" | tr -d '\r'
        printf '\n</script>\n'
    done
}

# The first words of a file. English also has those that some translation lacks.
first_words_of() {
    awk -v first="$first_words" -v file="$1" '
        FNR == 1 { files++; is_retired = 0 }
        /^# Retired/ { is_retired = 1 }
        /^#/ || $2 != "=" { next }
        { languages[$1]++ }
        FILENAME == file && !is_retired { keys[++count] = $1; lines[count] = $0 }
        END {
            for (i = 1; i <= count; i++)
                if (keys[i] ~ first || (file ~ /\/en[.]txt$/ && languages[keys[i]] < files)) print lines[i]
        }' "$www"/words/*.txt
}

# page_with FILTER: the page, with its templates and those words.
page_with() {
    { sed 's/^ *//' "$www"/views/*.html && words_within "$1"; } >contents.html
    insert contents.html <index.html | sed "s|SITE_URL/|${SITE_URL:+${SITE_URL%/}/}|"
}

page_with first_words_of >page.html
page_with cat >whole.html

# Everything but the page goes into a folder named for the release's content, so that no cache can
# pair a page with another release's files.
mkdir release
without_comments "${styles[@]}" >release/styles.css
for file in "$www"/words/*.txt; do
    sed -e '/^# Retired/,$d' -e '/^#/d' "$file" | tr -d '\r' >"release/words-$(basename "$file")"
done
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
cp "$www/icon.svg" "$www/scripts/rescue.js" release
cp "$www"/embed/{embed.js,embed.d.ts,example.html} .
seals | without_comments - "${scripts[@]}" >start.js
mv start.js release
{ echo '<script>' && cat release/start.js && echo '</script>'; } >inline.html
{ echo '<style id="styles">' && cat release/styles.css && echo '</style>'; } >>inline.html
seals >seals.js
release="release-$(cat page.html release/* "$www"/offline/*.js | cksum | cut -d ' ' -f 1)"
mv release "$release"

sed "s|RELEASE_FOLDER|$release|g" page.html >index.html
sed -e "s|RELEASE_FOLDER/icon.svg|data:image/svg+xml;base64,$(to_base64 <"$www/icon.svg")|" \
    -e '/RELEASE_FOLDER\/start.js/r inline.html' -e '/RELEASE_FOLDER/d' whole.html |
    insert packed.html >foraging-lab.html
{
    printf 'const RELEASE = "%s";\n' "$release"
    cat seals.js "$www/scripts/download.js" "$www"/offline/{host,copy,service-worker}.js
} >service-worker.js
rm contents.html inline.html page.html packed.html seals.js whole.html
