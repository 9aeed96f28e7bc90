import re
import subprocess
import xml.etree.ElementTree as ET

import pytest

import lfgalign
from lfgalign.view.picture import panels
from tests.support.data import DICTIONARY, EN, ES, conllu, needs_tex, sample
from tests.support.trees import treebank
from tests.support.xle import xle

AWKWARD = ["<script>", "a&b", "_nå%", "[x]{y}\\z$#^~"]


@pytest.fixture
def awkward(save):
    structures = "0 go ADJUNCT={1,2,3,4};" + ";".join(f"{n} {word} A_{n}={word}" for n, word in enumerate(AWKWARD, 1))
    path = save(
        "a&b_%.pl",
        xle(structures, "(S:0 (V:0 *go) " + " ".join(f"(N[x]:{n} *{w})" for n, w in enumerate(AWKWARD, 1)) + ")"),
    )
    return lfgalign.align(path, path)


def texts(results):
    return [element.text for element in ET.fromstring(lfgalign.write(results, "svg")).findall(".//{*}text")]


def test_users_text_stays_text(awkward):
    assert set(AWKWARD) <= set(texts(awkward))
    page = lfgalign.write(awkward, "html")
    assert "<script>" not in page.partition("<body")[2] and "&lt;script&gt;" in page
    assert ET.fromstring(lfgalign.write(awkward, "sta")).find(".//node").get("node_id").startswith("a.26.b_.25.")


def test_merges_relaxed_links_and_shared_values_have_signs_besides_colour():
    assert "1+" in texts(lfgalign.align(*sample("auxiliary")))
    assert "3!" in texts(lfgalign.align(*sample("head-switch"), lpt=DICTIONARY))
    assert texts(lfgalign.align(*sample("control"))).count("‘Marta’") == 2


def test_each_input_gets_the_views_that_it_has(save, tmp_path):
    def views(*paths):
        page = lfgalign.write(lfgalign.align(*paths), "html")
        return [title for title in ("Words", "F-structures", "Trees") if f"<h3>{title}</h3>" in page]

    dependencies = save("s.conllu", conllu("Ana/PROPN/2/nsubj sings/VERB/0/root"))
    assert views(*sample("plain")) == ["Words", "F-structures", "Trees"]
    assert views(*treebank(tmp_path, 1)[:2]) == ["Words", "Trees"]
    assert views(dependencies, dependencies) == ["Words"]  # with their arcs


def test_trees_that_are_too_deep_to_read_face_to_face_get_a_panel_each(save):
    def titles(depth):
        tree = "(N last)"
        for number in range(depth):
            tree = f"(VPall (N word{number}) (VPx {tree}))"
        path = save("s.penn", tree)
        return [panel.title for panel in panels(lfgalign.align(path, path)[0].best)]

    assert titles(20) == ["Words", "Source tree", "Target tree"]
    assert titles(2) == ["Words", "Trees"]


def test_the_page_needs_no_network():
    page = lfgalign.write(lfgalign.align(EN, ES, top=3), "html")
    assert page.count('class="pair"') == 13 and "Candidate 3" in page
    assert "http" not in page.replace("http://www.w3.org/2000/svg", "").replace("http-equiv", "")


@needs_tex("standalone.cls", "iftex.sty", "lmodern.sty", "forest.sty", "langsci-avm.sty")
def test_the_latex_compiles(awkward, save, tmp_path):
    dependencies = save("s.conllu", conllu("Ana/PROPN/2/nsubj sings/VERB/0/root"))
    results = (
        lfgalign.align(EN, ES)
        + awkward
        + lfgalign.align(dependencies, dependencies)
        + lfgalign.align(*treebank(tmp_path, 1)[:2])
    )
    lfgalign.write(results, "latex", tmp_path / "figure.tex")
    done = subprocess.run(
        ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "figure.tex"], cwd=tmp_path, capture_output=True
    )
    assert b"(16 pages" in done.stdout, done.stdout[-1500:].decode(errors="replace")


def test_an_analysis_without_words_is_drawn_as_matrices(save):
    path = save("s.pl", xle("0 see<1> SUBJ=1; 1 Ana"))
    assert texts(lfgalign.align(path, path)).count("‘Ana’") == 2


def test_a_secondary_edge_is_a_dotted_line_from_the_further_mother(save):
    def dotted_lines(copy):
        path = save(
            "s.xml",
            f"""<alpino_ds><node id="0" cat="smain"><node id="1" begin="0" word="Ana" pos="n" index="1"/>
            <node id="2" cat="inf">{copy}<node id="4" begin="1" word="zingt" pos="verb"/></node></node></alpino_ds>""",
        )
        picture = ET.fromstring(lfgalign.write(lfgalign.align(path, path), "svg"))
        return [path.get("d").count("M") for path in picture.findall(".//{*}path[@class='second']")]

    assert dotted_lines("") == []
    assert dotted_lines('<node id="3" index="1" rel="su"/>') == [1, 1]  # one in each side's tree


COORDINATION = (
    "0 - COORD-FORM=da {1,2}; 1 qePa<3> SUBJ=3; 2 svla<3> SUBJ=3 ADJUNCT={4}; 3 kata; 4 aHla",
    "(S:0 (N:3 *kata) (V:1 *qePs) (CONJ:0 da) (ADV:4 *aHla) (V:2 *midis))",
)


@pytest.mark.parametrize("format", ["svg", "latex", "html"])
def test_a_picture_has_the_chosen_panels(run, format):
    def has(panels):
        out = run("align", *sample("auxiliary"), "--format", format, "--panels", panels).out
        return [re.search(rf"[>{{ ]{label}[<}}\\]", out) is not None for label in ("PRED", "VP")]

    assert [has(panels) for panels in ("words", "f", "c", "f, c")] == [[0, 0], [1, 0], [0, 1], [1, 1]]


def test_wrong_panels_are_refused(run):
    assert "choose from: words, f, c" in run("align", *sample("plain"), "--format", "svg", "--panels", "tree").err
    assert "needs --format html or svg or latex" in run("align", *sample("plain"), "--panels", "f").err


def test_a_figure_is_no_wider_than_a_page_and_has_the_languages_own_script(run, save):
    long = "0 x ADJUNCT={" + ",".join(map(str, range(1, 30))) + "}; " + "; ".join(f"{n} word" for n in range(1, 30))
    target = save("t.pl", xle(long, "(S:0 (V:0 *x) " + " ".join(f"(N:{n} *words)" for n in range(1, 30)) + ")"))
    letters = save("letters.tsv", "".join(f"{a}\t{b}\n" for a, b in zip("კატყეფსდხლმი", "katqePsdHlmi", strict=True)))
    svg = ET.fromstring(
        run("align", save("s.pl", xle(*COORDINATION)), target, "--format", "svg", "--letters", letters).out
    )
    texts = [element.text for element in svg.findall(".//{*}text")]
    assert int(svg.get("width")) / 96 * 2.54 <= 16 and {"კატა", "‘kata’", "words"} <= set(texts)


@needs_tex("standalone.cls", "iftex.sty", "lmodern.sty", "forest.sty", "langsci-avm.sty")
def test_a_coordination_in_latex_is_as_wide_as_its_conjuncts(save, tmp_path):
    path = save("s.pl", xle(*COORDINATION))
    latex = lfgalign.write(lfgalign.align(path, path), "latex", panels="f")
    alone = r"\sbox0{\small\avm{[ ADJUNCT & \{ & [ PRED & \plain{`aHla'} ] \} ]}}"
    report = r"\typeout{WIDTHS \the\wd\sourcepart\space\the\wd0}"
    save("figure.tex", latex.replace("\n\\panel", f"\n{alone}{report}\\panel"))
    done = subprocess.run(["pdflatex", "-halt-on-error", "figure.tex"], cwd=tmp_path, capture_output=True, input=b"")
    whole, part = map(float, re.search(rb"WIDTHS ([\d.]+)pt ?([\d.]+)pt", done.stdout).groups())
    assert whole > part + 50 and done.returncode == 0
