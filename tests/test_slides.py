"""A lecturer's own deck: its format, its errors, and the commands that make and present it."""

import base64
import io
import re

import nbformat
import pypdf
import pytest
from PIL import Image
from playwright.sync_api import expect

import coint_teach as ct
from coint_teach import cli
from coint_teach.slides import explorer, reading, running, source
from coint_teach.slides.source import DeckError
from tests import jupyterlab as lab
from tests.decks import FOLDER, go_to, open_deck, step_through
from tests.site import move, shows

MANUAL = (FOLDER.parents[1] / "docs/slides.md").read_text(encoding="utf-8")
EXAMPLE = re.search(r"````markdown\n(.*?)````", MANUAL, re.S)[1]
OWN = """# Mine
```python
import coint_teach as ct
from coint_teach.slides import explorer, reading
def draw(axes, seed, rho):
    axes[0].plot(ct.simulate.ar1(rho, 30, seed=seed))
    axes[0].set_title(f"rho is {rho}")
rho = ct.explore.slider("ρ", 0, 1, value=0.5, step=0.5)
mine = ct.explore.Explorer(draw, {"rho": rho}, shock_sets=2)
```
## Predict: Which?
1. one
2. two

. . .

The secret is {{ 6 * 7 }}.
::: notes
Minutes: 2
Ask: Hands up.
:::
# Later
## My explorer
```python
explorer(mine, start={"rho": 1})
```
## The course's
```python
explorer("trend_and_cycle", start={"phi": 0})
```
## The end
"""


def write(folder, text, name="deck.md"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def body(folder, text):
    return "".join(part.html for part in running.run(write(folder, f"# T\n{text}"))[0].parts)


def test_the_manuals_example_runs(tmp_path):
    cover, question, bias = running.run(write(tmp_path, EXAMPLE))
    assert (cover.title, bias.source.section) == ("The deck's title", "The first section")
    assert [part.step for part in question.parts] == [0, 1, 2]
    assert "the p-value is 0.14." in re.sub("<.*?>", "", question.parts[-1].html)  # chapter 3's
    assert (question.source.minutes, question.notes) == (3, {"Ask": "Who expects a rejection?"})
    assert bias.parts[0].staged.side_by_side().count('class="ct-panel"') == 2


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("{{ -1 / 3:.2f }} and {{ 0.5:.0% }}", "−0.33 and 50%"),
        ("{{ [1, 2, 3][1:] }} {{ {'a': 1}['a'] }}", "[2, 3] 1"),
        (r"$\frac{{a}}{b_1} < c_2 * {{ 0.5:.0% }}$", r"\(\frac{{a}}{b_1} &lt; c_2 * 50\%\)"),
        (r"It costs $5 or $6, \$x\$, `$y$`", "It costs $5 or $6, $x$, <code>$y$</code>"),
        (r"\[ a_1 * b_1 \]", r'<span class="math">\[ a_1 * b_1 \]</span>'),
        (r"so \(a_1\) and", r'so <span class="math">\(a_1\)</span> and'),
        ("so $ a_1 $ and $b$", r'so <span class="math">\(a_1\)</span> and <span'),
        ("$a$ and $b$", r'\(a\)</span> and <span class="math">\(b\)'),
        ("5 $ or 6 $ each, $ 7 or $ 8", "<p>5 $ or 6 $ each, $ 7 or $ 8</p>"),
        ("a <b>b</b> {{ '<i>*c*</i> $d$' }}", "a &lt;b&gt;b&lt;/b&gt; &lt;i&gt;*c*&lt;/i&gt; $d$"),
        ("| a |\n| - |\n| $|x|$ |", r"\(|x|\)</span></td>"),
        ("```python\n# Not a title\nprint('<p>')\n```", "<pre>&lt;p&gt;</pre>"),
        ("```python show\n1 < 2\n```", "<pre>1 &lt; 2</pre><pre>True</pre>"),
        ("{{1 + 1:.1f}} <!-- mine\n## Cut\n--> ends", "<p>2.0  ends</p>"),
        (r"\begin{align*}a_1 \\ b_1\end{align*}", r"\[\begin{align*}a_1 \\ b_1\end{align*}\]"),
        ("```py\n1 + 1\n```", "<pre>2</pre>"),
        ("```python\nimport matplotlib.pyplot as p\np.plot([1])\np.show()\n```", "<svg"),
        ("```python\nfrom coint_teach.slides import *\ncanvas()[1][0].plot([1])\n```", "ct-plot"),
        ("```r\nlibrary(urca)\n```", "<pre>library(urca)</pre>"),
        (
            "```python\nimport pandas\npandas.Series({'<a>': -0.126})\n```",
            "&lt;a&gt;</th><td>−0.13",
        ),
        ("```python\nimport matplotlib.figure as m\nm.Figure().subplots()\n```", "<svg"),
    ],
)
def test_text_stays_text_and_mathematics_stays_mathematics(tmp_path, text, html):
    assert html in body(tmp_path, text)


def test_data_and_pictures_are_found_beside_the_deck(tmp_path):
    write(tmp_path, "17", "n.txt")
    Image.new("RGB", (2, 2)).save(tmp_path / "my logo.png")
    assert 'style="width:20%"' in body(tmp_path, '![A logo](my logo.png "20%")')
    html = body(tmp_path, "![A logo](my logo.png) {{ int(open('n.txt').read()) }}")
    content = base64.b64encode((tmp_path / "my logo.png").read_bytes()).decode()
    assert f'<img src="data:image/png;base64,{content}" alt="A logo"> 17' in html


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_deck_typed_loosely_and_saved_on_windows_reads_the_same(tmp_path, encoding):
    expected = source.read(path := write(tmp_path, OWN))
    path.write_bytes(
        OWN.replace(". . .", "...").replace("## ", "##").replace("\n", "\r\n").encode(encoding)
    )
    assert source.read(path) == expected


def test_a_no_break_space_in_a_heading_or_a_mark_is_a_space(tmp_path):
    """On a Mac keyboard, "#" and "{" may need Alt, and Alt with Space types one."""
    text = "# T\n#~Lecture~2: More\n##~Predict: Is it?~{#it}\n.~.~.\n:::~notes\nAsk: Who?\n:::"
    expected = source.read(write(tmp_path, text.replace("~", " ")))
    assert expected[2].predicts and expected[2].name == "it"
    found = source.read(write(tmp_path, text.replace("~", "\xa0")))
    assert found == expected


IMPORT = "# T\n```python\nfrom coint_teach.slides import *\n"


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("", "it has no slides"),
        ("words\n# T", "line 1: this belongs to no slide"),
        ("# T\n# Section\nwords", "line 3: this belongs to no slide"),
        ("# T\n```python\nx = 1\n## Next\n```python\n```", "line 2: this is never closed"),
        ("# T\n::: notes\nSay: it", "line 2: this is never closed"),
        ("# T\n<!-- a\n## B", "line 2: this comment is never closed"),
        ("# T\n::: note\n:::", 'line 2: ":::" must go on with'),
        ("# T\n::: notes\nMinutes: few\n:::", "line 2: Minutes must be a number"),
        ("# T\n## A {#a}\n## B {#a}", "line 3: another slide is already named a"),
        ("# T\n::: borrow nowhere a", "line 2: name another deck"),
        ("# T\n```python\nx = 1\n1 / 0\n```", "line 4: ZeroDivisionError"),
        ("# T\n```python\nx = 1\nx +\n```", "line 4: SyntaxError"),
        ("# T\n```python\nassert 1 > 2\n```", "line 3: the numbers do not bear out .*1 > 2"),
        ("# T\n\n{{ power }}", "line 3: NameError: name 'power'.*mark it {.hidden}"),
        ("# T\n# Section {.hidden}", "line 2: only a slide that starts"),
        ("# T\n![a](lost.png)", "line 2: .*lost.png must be a PNG, JPEG or SVG file"),
        (IMPORT + "explorer('fans')\n```", "line 4: .*explorer's name.*'fans'"),
        (IMPORT + "explorer('fan', start={'rho': 0.123})\n```", "rho must start at one of"),
        (IMPORT + "explorer('fan', paper=[{}])\n```", "paper must be two to four"),
        (IMPORT + "explorer('fan', panels=[0])\n```", "panels must be a list of some of"),
        (IMPORT + "reading('rho_bias', '{} of')\n```", "must pick out one number from: Mean"),
    ],
)
def test_a_fault_is_one_line_that_says_where_and_leaves_the_last_files(
    tmp_path, capsys, text, error
):
    write(tmp_path, "the last one", "deck.html")
    assert cli.main(["deck", str(write(tmp_path, text))]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert re.match(f"coint-teach: deck.md[,:] .*{error}", line)
    assert (tmp_path / "deck.html").read_bytes() == b"the last one"


def a_line(fast):
    def draw(axes, seed, top):
        axes[0].plot([0, top])

    top = ct.explore.slider("top", 10, 100, value=10, step=90)
    return ct.explore.Explorer(draw, {"top": top}, fast=fast)


def test_paper_gives_its_columns_one_scale_and_leaves_the_explorers_own():
    made = a_line(fast=True)
    html = explorer(made).side_by_side()
    left, right = re.findall(r'<g text-anchor="end">(.*?)</g>', html)
    assert left == right and ">100<" in left and "the scales differ" not in html
    for top in (10, 100):
        made.set(top=top)
        assert made.axes[0].get_ylim() == pytest.approx((-0.05 * top, 1.05 * top))


@pytest.mark.parametrize(("fast", "same_scale"), [(True, False), (False, True)])
def test_paper_says_when_an_explorers_scales_differ(fast, same_scale):
    for top, differ in [(10, False), (100, True)]:
        staged = explorer(a_line(fast), paper=[{}, {"top": top}], same_scale=same_scale)
        assert ("the scales differ" in staged.side_by_side()) == differ


def test_a_borrowed_slide_has_its_own_decks_numbers(tmp_path):
    write(tmp_path, "# A\n```python\nx = 1\n```\n## Is {{ x }} {#one}\n## {{ 1 / 0 }}", "other.md")
    text = "# B\n```python\nx = 2\n```\n# Part\n::: borrow other one\n## Is {{ x }}"
    deck = running.run(write(tmp_path, text))
    assert [(s.title, s.source.section) for s in deck[1:]] == [("Is 1", "Part"), ("Is 2", "Part")]
    with pytest.raises(DeckError, match=r"other\.md has no slide two\. It has one"):
        source.read(write(tmp_path, text.replace("one", "two")))


@pytest.mark.parametrize("marks", ["{#a} {.hidden}", "{.hidden} {#a}"])
def test_a_hidden_slide_still_runs_and_can_be_borrowed(tmp_path, marks):
    text = f"# T\n## A {marks}\n```python\nx = 17\n```\n## B is {{{{ x }}}}"
    assert [slide.title for slide in running.run(write(tmp_path, text))] == ["T", "B is 17"]
    borrower = write(tmp_path, "# U\n::: borrow deck a", "other.md")
    assert [slide.title for slide in running.run(borrower)] == ["U", "A"]


def test_a_reading_is_the_number_that_the_explorer_computes():
    estimates = ct.batch.adf(ct.simulate.ar1(1, 100, paths=2_000, seed=0), lags=0).rho
    assert str(reading("rho_bias", "Mean estimate {},", rho=1)) == f"{estimates.mean():.3f}"
    assert reading("dickey_fuller_cases", "value, {},") == -2.89  # as Fuller printed it


def test_with_no_browser_the_html_is_made_from_the_lecturers_copy(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("CHROMIUM", str(tmp_path / "none"))
    (tmp_path / "course/slides").mkdir(parents=True)
    write(tmp_path / "course/slides", "# My own third lecture", "03_dickey_fuller.md")
    assert cli.main(["deck", "3", str(tmp_path)]) == 1
    assert "the PDF needs Chrome, Chromium or Edge" in capsys.readouterr().err
    (made,) = (tmp_path / "slides").iterdir()
    assert "<h1>My own third lecture</h1>" in made.read_text(encoding="utf-8")
    assert cli.main(["deck", "3", str(tmp_path), "--no-pdf"]) == 0
    assert "fit and LaTeX were not checked" in capsys.readouterr().out
    assert cli.main(["deck", "12", str(tmp_path)]) == 1
    assert "12_other_software has no deck" in capsys.readouterr().err


def test_slide_types_in_a_lecturers_chapter_come_before_its_deck(tmp_path, monkeypatch):
    pages = []
    monkeypatch.setattr(cli.lab, "launch", lambda folder, options, first: pages.append(first))
    for name in ("3", "0", "short_2"):
        assert cli.main(["slides", name, str(tmp_path)]) == 0
    notebook = nbformat.read(path := tmp_path / "notebooks/03_dickey_fuller.ipynb", 4)
    notebook.cells[0].metadata["slideshow"] = {"slide_type": "slide"}
    nbformat.write(notebook, path)
    for words in (["3"], ["--deck", "3"]):
        assert cli.main(["slides", *words, str(tmp_path), "--no-browser"]) == 0
    assert pages == [
        "/slides/03_dickey_fuller.html",
        "/lab/workspaces/slides-00_start_here/tree/notebooks/00_start_here.ipynb",
        "/slides/short_2_testing_for_a_unit_root.html",
        "/lab/workspaces/slides-03_dickey_fuller/tree/notebooks/03_dickey_fuller.ipynb",
        "/slides/03_dickey_fuller.html",
    ]


@pytest.mark.usefixtures("a_browser_is_installed")
def test_one_command_makes_a_pdf_and_a_page_that_works_alone(tmp_path, capsys):
    faulty = "\n- line" * 14 + "\n## Too much" + "\n- line" * 40 + "\n## Wrong\n$\\rh$"
    assert (
        cli.main(["deck", str(write(tmp_path, OWN + faulty)), "--out", str(tmp_path / "out")]) == 0
    )
    said = capsys.readouterr().out
    for fault in [
        "5 is too full, and was shrunk",
        "6 is too full, and is cut off",
        "7 has a fault",
    ]:
        assert f"Slide {fault}" in said
    pages = pypdf.PdfReader(io.BytesIO((tmp_path / "out/deck.pdf").read_bytes())).pages
    texts = [" ".join(one.extract_text().split()) for one in pages]
    assert len(texts) == 8 and not any(one.images for one in pages)  # so all of it is vectors
    assert ["The secret is 42" in text for text in texts[1:3]] == [False, True]
    assert "rho is 0" in texts[3] and "rho is 1" in texts[3]

    stick = (tmp_path / "out/deck.html").rename(tmp_path / "on a stick.html")
    with lab.browser_page(1280, 720) as tab:
        requests = []
        tab.on("request", lambda request: requests.append(request.url))
        tab.context.set_offline(True)
        open_deck(tab, stick.as_uri())
        tab.keyboard.press("Space")
        expect(tab.get_by_role("heading", name="Which?")).to_be_visible()
        answer = tab.locator(".present").get_by_text("The secret")
        expect(answer).to_be_hidden()
        expect(tab.locator(".aria-status")).to_have_text(re.compile(r"Which\?\s+one\s+two\s+Mine"))
        tab.keyboard.press("PageDown")
        expect(answer).to_be_visible()
        expect(tab.locator(".aria-status")).to_have_text("The secret is 42.")
        with tab.expect_popup() as notes:
            tab.keyboard.press("s")
        expect(notes.value.locator(".speaker-controls-notes")).to_contain_text("Hands up.")
        notes.value.close()

        tab.keyboard.press("]")
        box = tab.locator(".present .ct-explorer")
        expect(box).to_contain_text("rho is 1")
        box.get_by_role("slider").press("ArrowLeft")
        expect(box).to_contain_text("rho is 0.5")
        box.get_by_role("button", name="New shocks").click()
        expect(box).to_contain_text("shocks 2 of 2")
        tab.keyboard.press("Space")  # with the button still in focus
        live = ct.explore.trend_and_cycle()
        live.set(phi=0)
        expect(box.locator("figcaption")).to_contain_text(live.caption)
        move(box, live, phi=-0.5)
        assert shows(box, live)
        assert not lab.serious_findings(tab, ".present")
        assert {url.partition("?")[0].partition("#")[0] for url in requests} == {stick.as_uri()}

        faults = step_through(tab, 1280, 720)[1]
        assert {fault[0] for fault in faults} == set("567") and "6: cut off: line" in faults


@pytest.mark.usefixtures("a_browser_is_installed")
def test_a_live_deck_fits_a_small_screen_and_its_kernel_draws_every_step(tmp_path):
    with lab.running_lab(tmp_path, "slides", "3") as server, lab.browser_page(1280, 720) as tab:
        for address in (
            "slides/03_dickey_fuller.html",
            "slides/03_dickey_fuller/0?shocks=0&at=0,0",
        ):
            assert "/login" in tab.request.get(server.url + address).url  # with no token
        open_deck(tab, f"{server.url}?token={server.token}")
        presses, faults = step_through(tab, 1280, 720)
        assert len(presses) == len(source.read(FOLDER / "03_dickey_fuller.md")) and not faults

        box, live = go_to(tab, tab.locator(".ct-explorer")), ct.explore.rho_bias()
        assert 0.51 not in live.stops["rho"]
        box.get_by_role("slider", name="ρ").press("ArrowRight")
        box.get_by_role("button", name="New shocks").click()
        live.set(rho=0.51)
        live.new_shocks()
        expect(box.get_by_role("status")).to_have_text(live.finding)
        assert shows(box, live)

        for text, seen in [("# A\n{{ '<b>' + 1 }}", "line 2: TypeError"), ("# Mended", "Mended")]:
            write(server.folder / "course/slides", text, "03_dickey_fuller.md")
            tab.reload()
            expect(tab.locator("body")).to_contain_text(seen)


def test_an_explorer_of_ones_own_is_left_as_it_was_for_the_next_slide():
    mine = ct.explore.fan()
    before = mine.values, mine.seed
    explorer(mine, paper=[{}, {"rho": 0.5, "shocks": 2}]).side_by_side()
    assert (mine.values, mine.seed) == before
