import pytest

import lfgalign
from tests.support.data import conllu


def with_parallel_ids(*ids):
    text = conllu(*["cats/NOUN/0/root"] * len(ids))
    for number, id in enumerate(ids, 1):
        if id:
            text = text.replace(f"= s{number}\n", f"= s{number}\n# parallel_id = tale/{id}\n")
    return text


def pairs(source, target):
    return [f"{result.source_id}-{result.target_id}" for result in lfgalign.align(source, target)]


@pytest.mark.parametrize(
    ("source", "target", "expected"),
    [
        (["a", "b"], ["b", "a"], ["s1-s2", "s2-s1"]),
        (["a", "b"], ["a/part1", "b", "a/part2"], ["s1-s1+s3", "s2-s2"]),
        (["a"], ["a/alt1", "a/alt2part2", "a/alt2part1"], ["s1-s1", "s1-s3+s2"]),
        (["a/part1", "a/part2"], ["a/part2", "a/part1"], ["s1-s2", "s2-s1"]),
        (["a", ""], ["a", "b"], ["s1-s1", "s2-s2"]),
        (["a", "b"], ["", ""], ["s1-s1", "s2-s2"]),
    ],
)
def test_by_parallel_id(source, target, expected, save):
    assert pairs(save("s.conllu", with_parallel_ids(*source)), save("t.conllu", with_parallel_ids(*target))) == expected


def test_a_sentence_without_a_partner_is_named(save):
    source, target = save("s.conllu", with_parallel_ids("a", "b")), save("t.conllu", with_parallel_ids("b"))
    with pytest.warns(lfgalign.LfgalignWarning, match="s.conllu: passed over 1 sentence .*: s1"):
        assert pairs(source, target) == ["s2-s1"]


def test_the_files_of_ud_folders_pair_by_their_parts(save, tmp_path):
    for name in ("en/en_a-ud-dev", "en/en_a-ud-test", "da/z_b-ud-dev", "da/da_b-ud-test"):
        part = name.rpartition("-")[2]
        save(f"{name}.conllu", conllu("cats/NOUN/0/root").replace("s1", part))
    assert pairs(tmp_path / "en", tmp_path / "da") == ["dev-dev", "test-test"]
