import subprocess
import sys

import pytest

import lfgalign
from lfgalign import LfgalignError
from lfgalign.formats.profiles import load_profile
from lfgalign.formats.readers import READERS, is_treebank, read_file, reader_for
from lfgalign.model.enums import FunctionKind, WordClass
from tests.formats.conll.test_conllu import AWKWARD
from tests.formats.trees.test_trees import TIGER
from tests.formats.xle.test_devices import as_xml
from tests.support.data import EN, ES, ROOT
from tests.support.parsers import ALPINO, FLEX, PROIEL, TOOLBOX
from tests.support.xle import xle

EXAMPLES = {
    "CoNLL-U": "# text = fstructure(\n" + AWKWARD,
    "PROIEL XML": PROIEL,
    "FLEx": FLEX,
    "Toolbox": TOOLBOX,
    "XLE XML": as_xml(xle("0 a<1> SUBJ=1; 1 b")),
    "Alpino XML": ALPINO,
    "TIGER-XML": TIGER,
    "XLE Prolog": xle("0 a<1> SUBJ=1 TOPIC=2 ODD=3; 1 b; 2 c; 3 d; 4 e", "(S:0 (N:1 *b) (Z:0 *a) (D:0 the) (Z:0 .))"),
    "Penn brackets": "; a comment\n(S (NN dogs) (YY bark) (. .))",
}


@pytest.mark.parametrize("reader", READERS, ids=lambda reader: reader.name)
def test_each_format_is_told_from_its_content(reader, save):
    assert reader_for(save("file.txt", EXAMPLES[reader.name])) is reader


def test_any_other_file_gets_the_list_of_formats(save):
    path = save("file.pl", "Dear diary,")
    assert not is_treebank(path)
    with pytest.raises(LfgalignError, match=rf"\({', '.join(reader.name for reader in READERS)}\)"):
        read_file(path)


def test_classes_and_kinds_are_members_of_their_enums(save):
    paths = [*EN.iterdir(), *ES.iterdir()]
    for name, text in EXAMPLES.items():
        paths.append(save(name, text))
    for path in paths:
        analysis = lfgalign.read(path)[0].first
        for word in analysis.words:
            assert isinstance(word.word_class, WordClass) and isinstance(word.kind, FunctionKind), path
        for predicate in analysis.predicates:
            assert isinstance(predicate.word_class, WordClass), path
        for entry in analysis.outline():
            assert isinstance(entry.dependant.kind, FunctionKind), path


def test_each_file_gets_the_profile_for_its_format(save):
    profiles = [
        load_profile(save("trees.toml", 'format = "trees"\n[categories]\nINTJ = "YY"')),
        load_profile(save("xle.toml", '[functions]\nobject = ["SUBJ"]')),
    ]
    (tree,) = read_file(save("tree", EXAMPLES["Penn brackets"]), profiles)
    (structure,) = read_file(save("structure", EXAMPLES["XLE Prolog"]), profiles)
    assert tree.first.words[1].word_class is WordClass.INTJ
    assert structure.first.predicates[0].arguments[0].kind is FunctionKind.OBJECT


@pytest.mark.parametrize(("format", "expected"), [("Penn brackets", ""), ("CoNLL-U", "conllu"), ("XLE Prolog", "lark")])
def test_a_heavy_library_is_imported_only_to_read_its_format(format, expected, save):
    script = """if True:
        import pathlib, sys
        from lfgalign.formats.text.folders import read_treebank
        list(read_treebank(pathlib.Path(sys.argv[1])))
        print(*sorted({"conllu", "lark", "networkx", "numpy", "scipy"} & sys.modules.keys()))"""
    command = [sys.executable, "-c", script, save("file", EXAMPLES[format])]
    assert subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout.strip() == expected
