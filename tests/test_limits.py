"""Large sentences below the limits work, and those past them are refused."""

import pytest

import lfgalign
from tests.support.data import DATA, conllu, needs_shared
from tests.support.xle import xle


def chain(size):
    structures = ";".join(f"{n} say{n}<{n + 1}> COMP={n + 1}" for n in range(size)) + f"; {size} end"
    return xle(structures, "".join(f"(S:{n} (V:{n} *say{n}) " for n in range(size)) + f"(V:{size} *end)" + ")" * size)


def fragments(size):
    structures = ";".join(f"{2 * n} - FIRST={2 * n + 1} REST={2 * n + 2}; {2 * n + 1} bit{n}" for n in range(size))
    return xle(structures, "(FRAG:0 " + " ".join(f"(N:{2 * n + 1} *bit{n})" for n in range(size)) + ")")


def long_sentence(size):
    return conllu("go/VERB/0/root " + " ".join(f"word{n}/NOUN/{n // 3 + 1}/nmod" for n in range(size - 1)))


def choices(size):
    declared = ",".join(f"choice([A{n}x,A{n}y],1)" for n in range(size))
    facts = "".join(
        f",cf(1,in_set(var({n + 2}),var(1)))"
        f",cf(A{n}{way},eq(attr(var({n + 2}),'PRED'),semform('{way}{n}',{n + 2},[],[])))"
        for n in range(size)
        for way in "xy"
    )
    top = "cf(1,eq(attr(var(0),'PRED'),semform('go',0,[],[]))),cf(1,eq(attr(var(0),'ADJUNCT'),var(1)))"
    return f"fstructure('go',[],[{declared}],[],[{top}{facts}],[])."


LARGE = {"chain": (chain, 200), "fragments": (fragments, 200), "words": (long_sentence, 300), "choices": (choices, 60)}


@pytest.mark.parametrize("options", [{"top": 2}, {"strict": True}, {"method": "lca"}, {"method": "f-align"}], ids=str)
@pytest.mark.parametrize("name", LARGE)
def test_large_sentences_align(name, options, save):
    make, size = LARGE[name]
    path = save("large", make(size))
    (result,) = results = lfgalign.align(path, path, **options)
    assert len(result.best.links) >= 0.9 * size
    if "top" in options:
        assert all(lfgalign.write(results, format) for format in ("text", "json", "html", "latex", "sexp"))
        assert lfgalign.show(lfgalign.read(path)[0])


@pytest.mark.parametrize("make", [chain, long_sentence])
def test_past_a_limit_the_refusal_names_it(make, save):
    with pytest.raises(lfgalign.LfgalignError, match="limit of 1,000"):
        lfgalign.read(save("large", make(1001)))


def test_long_readings_are_kept_only_up_to_a_size(monkeypatch, save):
    monkeypatch.setattr("lfgalign.formats.xle.sentences.MAX_READING_SIZE", 100)
    (sentence,) = lfgalign.read(save("large", choices(20)))
    assert len(sentence.readings) == 5 and not sentence.complete


def test_too_many_alternatives_are_refused(save):
    with pytest.raises(lfgalign.LfgalignError, match="limit of 10,000 alternatives"):
        lfgalign.read(save("large", choices(5001)))


def test_an_analysis_of_too_many_tokens_is_refused_with_its_line(monkeypatch, save):
    monkeypatch.setattr("lfgalign.formats.xle.prolog.MAX_PROLOG_TOKENS", 100)
    assert lfgalign.read(save("large", choices(10)))  # as XLE writes them, all the facts are one token
    with pytest.raises(lfgalign.LfgalignError, match=r"large:3: .*limit of 100 Prolog tokens; select among"):
        lfgalign.read(save("large", "\n\n" + choices(10).replace("cf(", "cf( ")))


def test_a_short_file_that_asks_for_much_work_is_refused(monkeypatch, save):
    """Each definition uses the one before it twice."""
    monkeypatch.setattr("lfgalign.formats.xle.steps.MAX_XLE_STEPS", 5000)
    doubling = ",".join(f"define(D{n + 1},and(D{n},not(D{n})))" for n in range(12))
    text = choices(1).replace("],[],[", f"],[define(D0,A0x),{doubling}],[cf(D12,eq(attr(var(0),'F'),'+')),")
    with pytest.raises(lfgalign.LfgalignError, match=r"large:1: .*contexts .* limit of 5,000 steps"):
        lfgalign.read(save("large", text))


@pytest.mark.parametrize(("limit", "value"), [("MAX_XLE_STEPS", 2000), ("MAX_READING_PARTS", 100)])
def test_readings_are_built_only_while_there_is_time_and_room(limit, value, monkeypatch, save):
    monkeypatch.setattr(f"lfgalign.formats.xle.sentences.{limit}", value)
    (sentence,) = lfgalign.read(save("large", choices(8)))
    assert 1 < len(sentence.readings) < 2**8 and not sentence.complete


@needs_shared
def test_a_real_sentence_with_hundreds_of_readings_keeps_them_all():
    (sentence,) = lfgalign.read(DATA / "xle-misc" / "many-readings-en.pl")
    assert (sentence.reading_count, sentence.complete) == (696, True)


def test_a_run_that_is_out_of_memory_says_so(monkeypatch, run, save):
    def fail(*_):
        raise MemoryError

    monkeypatch.setattr("lfgalign.pipeline.align.task_for", fail)
    path = save("small", long_sentence(3))
    outcome = run("align", path, path)
    assert outcome.status == 2 and "not enough memory" in outcome.err


def test_an_opus_link_of_too_many_sentences_is_refused(save):
    ids = " ".join(f"s{number}" for number in range(101))
    path = save("small", long_sentence(3))
    with pytest.raises(lfgalign.LfgalignError, match="limit of 10,000 pairs"):
        lfgalign.align(path, path, pairs=save("links.xml", f'<cesAlign><link xtargets="{ids};{ids}"/></cesAlign>'))
