"""What a notebook shows, the example notebook, and the examples in the docs."""

import base64
import re
import shutil
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import nbclient
import nbformat
import pytest

import foraging_lab as fl

HOSTILE = "\"'><script>alert(1)<script>&amp;"


def elements(markup):
    found = []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: found.append((tag, dict(attributes)))
    parser.feed(markup)
    return found


def content(data_url):
    return base64.b64decode(data_url.split(";base64,")[1])


def test_a_run_shows_its_policy_and_curves_and_keeps_names_as_text(root):
    shutil.copy(root / "tests/samples/policy.csv", f"{HOSTILE}\x01.csv")
    run = fl.train(start_from=f"{HOSTILE}\x01.csv", episodes=3, steps=10, seed=1)
    [(tag, attributes)] = elements(run._repr_html_())
    assert tag == "img"
    assert run.fingerprint in attributes["alt"]
    text = "".join("".join(ElementTree.fromstring(content(attributes["src"])).itertext()).split())
    for words in ["Policy", "Efficiency", "Clark–Evans", "taggedforager", HOSTILE]:
        assert words in text


def test_a_run_without_episodes_shows_its_policy(root):
    svg = fl.load(root / "tests/samples/policy.csv")._repr_svg_()
    assert "Policy" in svg
    assert "Efficiency" not in svg


@pytest.mark.parametrize("end", ["", "/", "/index.html?a=1#view=lab", "/#view=lab", "/embed.js"])
def test_the_live_arena_carries_the_run(run, end):
    site = f"https://example.org/foraging{end}"
    shown = run.show(site, parts=["arena", "policy"], visual_range=6, across_edges=False, lang=None)
    script, (tag, attributes) = elements(shown._repr_html_())
    assert script == ("script", {"src": "https://example.org/foraging/embed.js"})
    Path("carried.json").write_bytes(content(attributes.pop("src")))
    assert tag == "foraging-lab"
    assert attributes == {"parts": "arena,policy", "visual-range": "6", "across-edges": "no"}
    carried = fl.load("carried.json")
    assert (repr(carried), carried.settings) == (repr(run), run.settings)


def test_users_text_stays_text(run):
    shown = run.show(f"https://example.org/{HOSTILE}", parts=HOSTILE, theme=HOSTILE)
    (_, script), (_, element) = elements(shown.html)
    assert script == {"src": f"https://example.org/{HOSTILE}/embed.js"}
    assert (element["parts"], element["theme"]) == (HOSTILE, HOSTILE)
    for site in ["javascript:alert(1)", "example.org", ""]:
        with pytest.raises(ValueError, match="must begin with https://"):
            run.show(site)
    for name in ["onclick", "src", HOSTILE]:
        with pytest.raises(ValueError, match="not an attribute"):
            run.show("https://example.org", **{name: "x"})


def test_the_examples_in_the_docs_run(root):
    examples = re.findall(r"```python\n(.*?)```", (root / "docs/python.md").read_text(), re.DOTALL)
    assert len(examples) > 5
    names = {}
    for example in examples:
        exec(example, names)
    assert fl.load("run.json").efficiency > 0.02


def test_the_example_notebook_finds_what_its_text_says(root):
    notebook = nbformat.read(root / "python/examples/crowding.ipynb", as_version=4)
    checks = """
        assert np.median(sizes["sighted"]) > 25 and np.median(sizes["blind"]) == 1
        follower_gain, loner_gain = (it["mean"] / it["sem"] for it in advantage.values())
        assert follower_gain.loc[1] < -2 and (follower_gain.loc[6:] > 2).all()
        assert loner_gain.loc[1] > 2 and (loner_gain.loc[6:] < -2).all()
        free, cheap, dear = table["clark_evans", "mean"].iloc[:3]
        assert free < 0.6 and cheap < 0.6 and dear > 1
    """
    notebook.cells.append(nbformat.v4.new_code_cell(checks))
    nbclient.NotebookClient(notebook).execute()
    outputs = [it.get("data", {}) for cell in notebook.cells for it in cell.get("outputs", [])]
    assert sum("image/png" in data or "image/svg+xml" in data for data in outputs) == 4
