"""Where the words of a sentence stand in its text, so that an example can be shown as it was written."""

from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cached_property
from typing import NamedTuple

from lfgalign.model.analysis import Analysis
from lfgalign.model.surface import SurfaceToken, surface_tokens

_LONGEST_COMPARED = 2_000  # characters; the comparison takes their square in time


class Span(NamedTuple):
    """The characters `text[start:end]`."""

    start: int
    end: int


class Layout(NamedTuple):
    """A sentence's text, and the place in it of each token."""

    text: str
    spans: list[Span]


@dataclass(frozen=True)
class WrittenSentence:
    """What an example needs of an `Analysis`. `given_text` is the input's, such as `# text`, and may be empty."""

    forms: tuple[str, ...]
    given_text: str = ""
    contractions: tuple[SurfaceToken, ...] = ()
    glosses: tuple[str, ...] = ()  # one for each word, or none at all
    own_forms: tuple[str, ...] = ()  # the words in the language's own script, if `forms` are a transliteration

    @staticmethod
    def of(analysis: Analysis, glosses: tuple[str, ...] = ()) -> "WrittenSentence":
        forms = tuple([word.form for word in analysis.words])
        return WrittenSentence(forms, analysis.written, analysis.contractions, glosses)

    @cached_property
    def tokens(self) -> list[SurfaceToken]:
        return surface_tokens(self.own_forms or self.forms, self.contractions)

    @cached_property
    def layout(self) -> Layout:
        """The given text, if the tokens can be found in it; or else the tokens with spaces between them."""
        forms = [token.form for token in self.tokens]
        if self.given_text:
            spans = _exact_spans(forms, self.given_text) or _nearest_spans(forms, self.given_text)
            if spans:
                return Layout(self.given_text, spans)
        return Layout(" ".join(forms), _spans_between_spaces(forms))

    def spans_of(self, words: tuple[int, ...]) -> tuple[Span, ...]:
        """The places of the tokens that hold any of these words."""
        spans = []
        for token, span in zip(self.tokens, self.layout.spans, strict=True):
            if span.start < span.end and any(word in token.words for word in words):
                spans.append(span)
        return tuple(spans)


def _spans_between_spaces(forms: list[str]) -> list[Span]:
    spans = []
    start = 0
    for form in forms:
        spans.append(Span(start, start + len(form)))
        start += len(form) + 1
    return spans


def _exact_spans(forms: list[str], text: str) -> list[Span] | None:
    """For a text that is its tokens, with or without spaces between them."""
    spans = []
    start = 0
    for form in forms:
        while text[start : start + 1].isspace():
            start += 1
        if not text.startswith(form, start):
            return None
        spans.append(Span(start, start + len(form)))
        start += len(form)
    return spans


def _nearest_spans(forms: list[str], text: str) -> list[Span] | None:
    """For a text that spells some tokens differently. Each gets the characters that stand in the place of its own."""
    joined = " ".join(forms)
    if max(len(joined), len(text)) > _LONGEST_COMPARED:
        return None
    matcher = SequenceMatcher(None, joined, text, autojunk=False)
    if matcher.ratio() < 0.5:  # it is some other sentence
        return None
    places = []  # for each character of `joined`
    for _operation, start, end, text_start, text_end in matcher.get_opcodes():
        for step in range(end - start):
            scale = (text_end - text_start) / (end - start)
            places.append(Span(text_start + round(step * scale), text_start + round((step + 1) * scale)))
    spans = []
    for start, end in _spans_between_spaces(forms):
        spans.append(Span(places[start].start, places[end - 1].end) if start < end else Span(0, 0))
    return spans
