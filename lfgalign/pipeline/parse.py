"""The command `parse`: text, or the translation lines of a file, become CoNLL-U, with a parser or as bare tokens."""

import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple, Unpack

from lfgalign.formats.parallel.pairs import OF_TRANSLATION
from lfgalign.formats.readers import PLAIN_TEXT, reader_for
from lfgalign.formats.text.files import check_encoding, read_lines, replacing
from lfgalign.formats.text.folders import read_treebank
from lfgalign.formats.unparsed.plain import is_running_text, split_at_spaces, split_sentences
from lfgalign.formats.unparsed.words import bare_word, split_words
from lfgalign.model.analysis import Sentence, Unreadable, Word
from lfgalign.model.enums import WordClass
from lfgalign.model.errors import LfgalignError, counted, input_error, some, warn
from lfgalign.model.options import FilePath, checked, checked_path
from lfgalign.pipeline.options import ParseOptions

_UNLABELLED = ("ft", "f", "tf", "tr", "translation")  # these markers name no language


class _Passage(NamedTuple):
    """A sentence; or, without an id, a paragraph that is still to be split into sentences."""

    id: str | None
    text: str
    words: Sequence[Word] = ()  # if the input has its own
    parallel_id: str = ""


class _Row(NamedTuple):
    word: Word
    tag: str = ""
    head: int | None = None  # counted from 1; 0 for the root
    relation: str = ""


def parse(file: FilePath, *, output: FilePath | None = None, **options: Unpack[ParseOptions]) -> str:
    """Turn text, or the translations that a treebank or a glossed text has with it, into CoNLL-U.

    Args:
        file: Plain text, or a file or folder in any of the input formats.
        output: A file to save the text in as well.
        **options: The flags of `lfgalign parse`: `parser`, `translation`, `layout`, `tokenised` and `encoding`.
            Without a `parser`, the words get no heads. See docs/text.md.

    Returns:
        The CoNLL-U. Its sentences keep the ids that they have in the file.

    Raises:
        LfgalignError: An option is wrong, the file cannot be read, or the parser is not installed.

    Example:
        >>> import lfgalign
        >>> print(lfgalign.parse("samples/glossed/story.txt", translation="en"))
        # sent_id = fox.01
        # parallel_id = translation/1
        # text = An old woman had three hens.
        ...
    """
    path, options = Path(checked_path("file", file)), checked(options, ParseOptions)
    if options["encoding"]:
        check_encoding(options["encoding"])
    passages = _passages(path, options)
    sentences = _parsed(passages, str(options["parser"])) if options["parser"] else _split(passages)
    blocks = [_block(passage, number, rows) for number, (passage, rows) in enumerate(sentences, 1)]
    if output is not None:
        with replacing(Path(checked_path("output", output))) as out:
            out.writelines(blocks)
    return "".join(blocks)


def _passages(path: Path, options: ParseOptions) -> list[_Passage]:
    if options["translation"]:
        passages = _translations(_sentences(path, options), options["translation"], path)
    elif not path.is_dir() and reader_for(path, may_be_text=True) is PLAIN_TEXT:
        passages = _lines_or_paragraphs(path, options)
    else:
        passages = []
        for sentence in _sentences(path, options):
            text = sentence.first.written or sentence.first.text
            passages.append(_Passage(sentence.id, text, sentence.first.words, sentence.parallel_id))
    for place, passage in enumerate(passages):
        if options["tokenised"] and not passage.words:
            passages[place] = passage._replace(words=list(map(bare_word, split_at_spaces(passage.text))))
    return passages


def _sentences(path: Path, options: ParseOptions) -> list[Sentence]:
    sentences, errors = [], []
    for entry in read_treebank(path, encoding=options["encoding"]):
        if isinstance(entry.sentence, Unreadable):
            errors.append(entry.sentence.error)
        else:
            sentences.append(entry.sentence)
    if not sentences:
        raise LfgalignError(errors[0]) if errors else input_error(path, "there is no sentence in this file")
    for error in errors:
        warn(f"skipped a sentence: {error}")
    return sentences


def _lines_or_paragraphs(path: Path, options: ParseOptions) -> list[_Passage]:
    """A paragraph of running text ends at an empty line; or with its line, where that ends in a full stop."""
    lines = [line for _number, line in read_lines(path, options["encoding"])]
    if options["tokenised"] and options["layout"] == "running":
        raise LfgalignError("--tokenised text has a sentence on each line, so it cannot have --layout running")
    if options["tokenised"] or options["layout"] == "lines" or not (options["layout"] or is_running_text(lines)):
        return [_Passage(str(number), line.strip(" \t")) for number, line in enumerate(lines, 1) if line.strip()]
    if not options["layout"]:
        warn(f"{path}: taken as running text, and split into sentences. To keep each line whole, add --layout lines")
    paragraphs = re.split(r"\n\s*\n|(?<=[.!?。])[ \t]*\n(?![a-z])", "\n".join(lines))
    return [_Passage(None, paragraph) for paragraph in paragraphs if paragraph.strip()]


def _translations(sentences: list[Sentence], language: str, path: Path) -> list[_Passage]:
    labels = list(dict.fromkeys(label for sentence in sentences for label in sentence.translations))
    wanted = [label for label in labels if label == language or _language(label) == _language(language)]
    if len(labels) == 1 and labels[0] in _UNLABELLED:
        wanted = labels
    if not wanted:
        advice = f"choose from: {some(labels)}" if labels else r"it needs lines such as `# text_en = ...` or `\ft ...`"
        raise input_error(path, f"there is no translation into {language!r} here; {advice}")
    wanted.sort(key=lambda label: label != language)
    passages, untranslated = [], []
    for number, sentence in enumerate(sentences, 1):
        if texts := [sentence.translations[label] for label in wanted if label in sentence.translations]:
            passages.append(_Passage(sentence.id, texts[0], parallel_id=f"{OF_TRANSLATION}{number}"))
        else:
            untranslated.append(sentence.id)
    if untranslated:
        warn(f"{path}: skipped {counted(len(untranslated), 'sentence')} without this translation: {some(untranslated)}")
    return passages


def _language(label: str) -> str:
    """One code for `en`, `eng` and `en-GB`, and for Toolbox's `ft_en` and `fte`."""
    from icu4py.locale import Locale

    code = re.sub(r"^ft?[-_]", "", label.lower())
    if code in ("fe", "fte", "english"):
        return "en"
    return Locale(code).language if re.fullmatch(r"[a-z]{2,3}(-\w{1,8})?", code, re.ASCII) else code


def _split(passages: Iterable[_Passage]) -> Iterator[tuple[_Passage, list[_Row]]]:
    """Without a parser: sentences and words at Unicode's boundaries."""
    for passage in passages:
        for text in [passage.text] if passage.id else split_sentences(" ".join(passage.text.split())):
            if words := passage.words or list(map(bare_word, split_words(text))):
                yield passage._replace(text=text), list(map(_Row, words))


def _parsed(passages: Sequence[_Passage], name: str) -> Iterator[tuple[_Passage, list[_Row]]]:
    """A passage with an id stays one sentence, or it would no longer pair with its translation."""
    pipeline = _load_pipeline(name)
    documents = (_document(passage, pipeline) for passage in passages)
    for passage, document in zip(passages, pipeline.pipe(documents, batch_size=64), strict=True):
        if passage.id:
            yield passage, _rows(document[:], passage.words)
        elif document.has_annotation("SENT_START"):
            yield from ((_Passage(None, span.text), _rows(span, ())) for span in document.sents)
        else:
            raise LfgalignError(f"the pipeline {name} finds no sentences; put one on each line, with --layout lines")


def _load_pipeline(name: str) -> Any:
    try:
        import spacy
    except ImportError:
        advice = 'In the folder of lfgalign, run: pip install ".[parser]"'
        raise LfgalignError(f"--parser needs the optional extra. {advice}") from None
    try:
        return spacy.load(name, exclude=["ner"])
    except (OSError, ImportError, ValueError) as error:
        if "[E050]" in str(error) or "[E941]" in str(error):  # spaCy's numbers for a name that it does not find
            advice = f"To install it, run: python -m spacy download {name}"
            raise LfgalignError(f"spaCy's pipeline {name} is not installed. {advice}") from None
        raise LfgalignError(f"spaCy cannot load {name}: {error}") from None


def _document(passage: _Passage, pipeline: Any) -> Any:
    from spacy.tokens import Doc

    if len(passage.text) > pipeline.max_length:
        raise LfgalignError(f"a paragraph has more than spaCy's limit of {pipeline.max_length:,} characters")
    if passage.words:
        document = Doc(pipeline.vocab, words=[word.form for word in passage.words])
    else:
        document = pipeline.make_doc(" ".join(passage.text.split()))
    if passage.id:
        for token in document[1:]:
            token.is_sent_start = False
    return document


def _rows(span: Any, given: Sequence[Word]) -> list[_Row]:
    """Words that the input had keep their glosses."""
    rows = []
    for place, token in enumerate(span):
        word = given[place] if given else bare_word(token.text)
        word = word._replace(lemma=token.lemma_ or word.lemma, features=token.morph.to_dict())
        if token.pos_ in WordClass.__members__:
            word = word._replace(word_class=WordClass(token.pos_))
        head = 0 if token.head.i == token.i else token.head.i - span.start + 1
        rows.append(_Row(word, token.tag_, head if token.dep_ else None, token.dep_))
    return rows


def _block(passage: _Passage, number: int, rows: list[_Row]) -> str:
    text = " ".join(passage.text.split())
    lines = [f"# sent_id = {passage.id or number}"]
    if passage.parallel_id:
        lines.append(f"# parallel_id = {passage.parallel_id}")
    lines.append(f"# text = {text}")
    end = 0  # of the last word in the text
    for position, (word, tag, head, relation) in enumerate(rows, 1):
        glosses = [gloss.replace("|", "/") for gloss in (word.gloss, *word.other_glosses) if gloss]
        keys = ("MGloss", "Gloss") if len(glosses) > 1 else ("Gloss",)
        misc = [f"{key}={gloss}" for key, gloss in zip(keys, glosses, strict=False)]
        if (start := text.find(word.form, end, end + len(word.form) + 1)) >= 0:
            end = start + len(word.form)
            misc += ["SpaceAfter=No"] if text[end : end + 1].strip() else []
        word_class = "" if word.word_class == WordClass.X and head is None else word.word_class
        features = "|".join(f"{name}={value}" for name, value in sorted(word.features.items()))
        cells = [position, word.form, word.lemma, word_class, tag, features, head, relation, "", "|".join(misc)]
        lines.append("\t".join("_" if cell in ("", None) else re.sub("[\t\n]", " ", str(cell)) for cell in cells))
    return "\n".join(lines) + "\n\n"
