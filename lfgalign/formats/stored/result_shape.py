"""What a line of stored results must have, so that its readers need not check. It may come from a user's script."""

from typing import Any

_LARGEST_SCORE = 1e100  # JSON as Python reads it also has NaN, and whole numbers that no float can hold


class WrongShape(Exception):
    """A value of a JSON record is not of the kind that its key promises."""


def check_result(record: Any) -> None:
    """Raises `WrongShape` unless the record has at least this, where each list may have any length:

        {"source": {"id": "s1", "words": ["Dogs"]},
         "target": {"id": "s1", "words": ["Perros"]},
         "alignments": [{"f_links": [{"source": [{"id": "1", "lemma": "dog"}], "target": [...]}],
                         "c_links": [{"source": ["s1_500"], "target": ["s1_500"]}],
                         "word_links": [[0, 0]]}]}

    Any list but `alignments` may be missing, and is then added to the record as an empty one. A link may also have
    a `score`, `rivals` that are written as links are, and `violations`; these last stay missing if they are.
    """
    _check_object(record, "the line")
    for side in ("source", "target"):
        sentence = record.get(side)
        _check_object(sentence, f'"{side}"')
        _check_text(sentence.get("id"), "id")
        for word in _list_in(sentence, "words"):
            _check_text(word, "words")
        if "ids" in sentence or "word_counts" in sentence:
            _check_unit(sentence)
    _check_object(record.get("analyses", {}), '"analyses"')
    for tie in _list_in(record, "tied_readings") if "tied_readings" in record else ():
        _check_texts_of_sides(tie, "tied_readings")
    if "alignments" not in record:
        raise WrongShape('"alignments" should be a list')
    for alignment in _list_in(record, "alignments"):
        _check_object(alignment, '"alignments"')
        for key in alignment.keys() & {"readings", "words"}:
            _check_texts_of_sides(alignment[key], key)
        for link in _list_in(alignment, "f_links"):
            _check_predicate_link(link)
        for link in _list_in(alignment, "c_links"):
            _check_constituent_link(link)
        for link in _list_in(alignment, "word_links"):
            _check_word_link(link)
        for link in _list_in(alignment, "fuzzy_word_links") if "fuzzy_word_links" in alignment else ():
            _check_word_link(link)
        for link in _list_in(alignment, "word_scores") if "word_scores" in alignment else ():
            _check_word_link(link[:2] if isinstance(link, list) else link)


def _check_texts_of_sides(value: Any, key: str) -> None:
    _check_object(value, f'"{key}"')
    for side in ("source", "target"):
        for text in _list_in(value, side):
            _check_text(text, key)


def _check_unit(sentence: dict[str, Any]) -> None:
    for id in _list_in(sentence, "ids"):
        _check_text(id, "ids")
    counts = _list_in(sentence, "word_counts")
    if len(counts) > len(sentence["ids"]) or not all(isinstance(count, int) for count in counts):
        raise WrongShape('"word_counts" should have a number for each of the "ids"')


def _check_predicate_link(link: Any) -> None:
    _check_scored_ends(link, "f_links")
    for rival in _list_in(link, "rivals"):
        _check_scored_ends(rival, "rivals")
    if "violations" in link:
        for violation in _list_in(link, "violations"):
            _check_object(violation, '"violations"')
            _check_text(violation.get("principle"), "principle")


def _check_scored_ends(link: Any, key: str) -> None:
    _check_object(link, f'"{key}"')
    score = link.get("score")
    if score is not None and not (isinstance(score, int | float) and abs(score) < _LARGEST_SCORE):
        raise WrongShape('"score" should be a number')
    for side in ("source", "target"):
        for predicate in _list_in(link, side):
            _check_object(predicate, f'"{side}"')
            _check_text(predicate.get("id"), "id")
            _check_text(predicate.get("lemma"), "lemma")


def _check_constituent_link(link: Any) -> None:
    _check_object(link, '"c_links"')
    for side in ("source", "target"):
        for node in _list_in(link, side):
            _check_text(node, side)


def _check_word_link(link: Any) -> None:
    if not isinstance(link, list) or len(link) != 2:
        raise WrongShape('"word_links" should be a list of pairs')
    for position in link:
        if not isinstance(position, int):
            raise WrongShape('"word_links" should be a number')


def _list_in(record: dict[str, Any], key: str) -> list[Any]:
    value = record.setdefault(key, [])
    if not isinstance(value, list):
        raise WrongShape(f'"{key}" should be a list')
    return value


def _check_object(value: Any, name: str) -> None:
    if not isinstance(value, dict):
        raise WrongShape(f"{name} should be an object")


def _check_text(value: Any, key: str) -> None:
    if not isinstance(value, str):
        raise WrongShape(f'"{key}" should be text')
