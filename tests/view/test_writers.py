import io
import pickle
import subprocess
import sys

import pytest

import lfgalign
from lfgalign.findings.features import FeatureMatches
from lfgalign.view.findings import finding_writer
from lfgalign.view.writers import FORMATS, Writer
from tests.support.data import EN, ES, ROOT, conllu, sample


@pytest.fixture(scope="module")
def results():
    return lfgalign.align(EN, ES)


@pytest.mark.parametrize("format", FORMATS)
def test_a_writer_can_be_sent_to_a_worker(format, results):
    writer = Writer(format, len(results))
    text = writer.text_of(results[0])
    assert text.strip() and pickle.loads(pickle.dumps(writer)).text_of(results[0]) == text


@pytest.mark.parametrize("format", [format for format in FORMATS if format != "svg"])
def test_each_pair_is_written_before_the_next_is_asked_for(format, results):
    writer = Writer(format, len(results))
    out = io.StringIO()

    def pieces():
        for result in results:
            text = writer.text_of(result)
            yield text
            assert out.getvalue().endswith(text)

    writer.document(pieces(), out)
    assert writer.text_of(results[-1]) in out.getvalue()


def test_only_text_is_coloured(results):
    coloured = [format for format in FORMATS if "\x1b[" in Writer(format, 1, colour=True).text_of(results[0])]
    assert coloured == ["text"]
    assert "\x1b[" not in Writer("text", 1).text_of(results[0])


def test_a_comment_names_each_of_several_pairs(results):
    assert Writer("ria", 2).text_of(results[0]) == "% 01-plain 01-plain\n" + Writer("ria", 1).text_of(results[0])


def test_a_wrong_format_gets_the_list_of_right_ones():
    with pytest.raises(lfgalign.LfgalignError, match="no format 'pdf'; choose from: text, json, tsv, html, svg"):
        Writer("pdf", 1)
    with pytest.raises(lfgalign.LfgalignError, match=r"no format 'svg'; choose from: text, tsv, json, html, latex$"):
        finding_writer(FeatureMatches, "svg")


def heavy_imports(code):
    """Which of the libraries that are slow to import a new process has loaded after this code."""
    report = "import sys; print(*(name for name in ('jinja2', 'numpy') if name in sys.modules))"
    done = subprocess.run([sys.executable, "-c", f"{code}\n{report}"], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


def test_jinja2_is_imported_only_for_a_page():
    assert heavy_imports("import lfgalign.view.writers, lfgalign.view.findings") == []
    source, target = map(str, sample("plain"))
    align = f"import lfgalign; results = lfgalign.align({source!r}, {target!r})\n"
    assert "jinja2" not in heavy_imports(
        align + "for format in ('text', 'json', 'svg'): lfgalign.write(results, format)"
    )
    assert "jinja2" in heavy_imports(align + "lfgalign.write(results, 'html')")


def test_users_text_stays_text_on_every_page(save):
    awkward = '<i>"&\x1b'
    sentences = [f"Ana/PROPN/2/{awkward}/{awkward}={n}{awkward} {awkward}/VERB/0/root" for n in "12"]
    path = save("s.conllu", conllu(*sentences))
    pages = [
        lfgalign.write(lfgalign.align(path, path, top=2), "html", treebanks=(awkward, awkward)),
        lfgalign.write(lfgalign.divergences(path, path, lemma=awkward), "html"),
        lfgalign.write(lfgalign.features(path, path), "html"),
    ]
    for page in pages:
        assert "&lt;i&gt;&quot;&amp;\ufffd" in page
        assert "<i>" not in page and "\x1b" not in page and "&amp;lt;" not in page


def test_an_example_on_a_page_keeps_the_spaces_around_its_marked_words():
    page = lfgalign.write(lfgalign.divergences(EN, ES, lemma="will"), "html")
    assert "<bdi>Pablo <mark>will</mark> <mark>sing</mark> .</bdi>" in page
