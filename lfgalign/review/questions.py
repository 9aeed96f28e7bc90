"""The questions by which the user chooses a reading: each sets the discriminants of one word side by side."""

from collections.abc import Sequence
from typing import NotRequired, TypedDict

from lfgalign.model.analysis import Analysis, Choices, Sentence
from lfgalign.model.discriminants import Aspect, Discriminant, Question, answers_of, attachments
from lfgalign.model.graph import SENTENCE, graph_of

_MOST_QUESTIONS = 5  # that are open at a time; their answers bring up the next
_LONGEST_PHRASE = 6  # words
_CHOICES_SHOWN = 6  # of those that name a reading


class AnswerView(TypedDict):
    """A discriminant."""

    text: str  # as `modifies saw`
    discriminant: list[str]  # what the page sends back: its aspect, word and answer
    readings: int  # how many it would leave
    shown: bool  # the reading on show has it
    chosen: bool  # the user has affirmed it


class QuestionView(TypedDict):
    """What the readings disagree about."""

    about: str  # as `with a telescope`
    answers: list[AnswerView]


class ReadingMenu(TypedDict):
    """One side's readings by number. Option 0 leaves the choice to the aligner; a lone reading has no options."""

    options: list[str]
    chosen: NotRequired[int]


def questions(sentence: Sentence, shown: Analysis, affirmed: Sequence[Discriminant]) -> list[QuestionView]:
    """The questions that the user has answered, and then those that the remaining readings answer differently.

    Of several that divide the readings alike, only the first is asked.
    """
    if len(sentence.readings) < 2:
        return []
    answers = {analysis: answers_of(analysis) for analysis in sentence.readings}
    shown_answers = answers_of(shown)

    def groups(question: Question) -> dict[str, list[Analysis]]:
        """The readings by their answer, among those that the other affirmed discriminants leave."""
        others = [other for other in affirmed if other.question != question]
        by_answer: dict[str, list[Analysis]] = {}
        for analysis, own in answers.items():
            if all(own.get(other.question, "") == other.answer for other in others):
                by_answer.setdefault(own.get(question, ""), []).append(analysis)
        return by_answer

    asked = {discriminant.question: groups(discriminant.question) for discriminant in affirmed}
    every_question: dict[Question, None] = {}
    for own in answers.values():
        every_question |= dict.fromkeys(own)
    divisions: set[frozenset[frozenset[Analysis]]] = set()
    for question in sorted(every_question, key=lambda question: list(Aspect).index(question.aspect)):
        if len(divisions) == _MOST_QUESTIONS or (divisions and question.aspect == Aspect.READING):
            break
        by_answer = {} if question in asked else groups(question)
        division = frozenset(map(frozenset, by_answer.values()))
        if len(by_answer) > 1 and division not in divisions:
            divisions.add(division)
            asked[question] = by_answer

    views = []
    for question, by_answer in asked.items():
        examples = [readings[0] for readings in by_answer.values()]
        view = QuestionView(about=_subject(question, examples), answers=[])
        for answer, readings in by_answer.items():
            view["answers"].append(
                AnswerView(
                    text=_answer_text(question, readings[0]),
                    discriminant=[*question, answer],
                    readings=len(readings),
                    shown=shown_answers.get(question, "") == answer,
                    chosen=Discriminant(question, answer) in affirmed,
                )
            )
        views.append(view)
    return views


def _predicates_of(question: Question, analysis: Analysis) -> list[int]:
    """Those that the question's word introduces in a reading."""
    found = []
    for node, predicate in enumerate(analysis.predicates):
        if predicate.word is not None and analysis.words[predicate.word].id == question.word:
            found.append(node)
    return found


def _subject(question: Question, readings: Sequence[Analysis]) -> str:
    """The word; for an attachment, with the words that hang under it in each of these readings that has it."""
    common: dict[str, str] | None = None
    for analysis in readings:
        for node in _predicates_of(question, analysis)[:1]:
            if question.aspect != Aspect.ATTACHMENT:
                return analysis.form(node)
            phrase = _phrase(analysis, node)
            common = phrase if common is None else {id: form for id, form in common.items() if id in phrase}
    if common is None:
        return "the sentence"
    return " ".join(common.values()) if len(common) <= _LONGEST_PHRASE else common[question.word]


def _phrase(analysis: Analysis, node: int) -> dict[str, str]:
    """The words of a predicate and of all below it, by their ids and in order."""
    below = [node]
    for member in below:  # the list grows
        below += graph_of(analysis).children[member]
    heads = {analysis.predicates[member].word for member in below}
    phrase = {}
    for position, word in enumerate(analysis.words):
        if position in heads or (word.owner in below and any(map(str.isalnum, word.form))):
            phrase[word.id] = word.form
    return phrase


def _answer_text(question: Question, analysis: Analysis) -> str:
    if question.aspect == Aspect.READING:
        return f"is {on_one_line(analysis)} ({' '.join(analysis.reading)})"
    clauses = []
    for node in _predicates_of(question, analysis):
        predicate = analysis.predicates[node]
        if question.aspect == Aspect.PREDICATE:
            frame = ", ".join(argument.function for argument in predicate.arguments)
            clauses.append(f"is ‘{predicate.lemma}’, {predicate.word_class}" + (f" with {frame}" if frame else ""))
        else:
            clauses += [_attachment_text(analysis, *place) for place in attachments(analysis, node)]
    return " and ".join(clauses) or "has no PRED of its own"


def _attachment_text(analysis: Analysis, function: str, governor: int) -> str:
    if governor == SENTENCE:
        return f"stands under the sentence ({function})"
    name = analysis.form(governor) or analysis.predicates[governor].lemma
    position = analysis.predicates[governor].word
    forms = [word.form for word in analysis.words]
    if position is not None and forms.count(name) > 1:  # its neighbours say which one
        name = f"{name} ({' '.join(forms[max(0, position - 1) : position + 2])})"
    return f"modifies {name}" if function == "ADJUNCT" else f"is {function} of {name}"


def reading_menu(sentence: Sentence, shown: Analysis, decided: Choices | None) -> ReadingMenu:
    """Each reading by its choices and its predicate graph, with the `decided` one chosen, if there is one."""
    if len(sentence.readings) < 2:
        return ReadingMenu(options=[], chosen=0)
    options = [f"chosen by the translation: {on_one_line(shown)}"]
    chosen = 0
    for number, analysis in enumerate(sentence.readings, start=1):
        options.append(f"{' '.join(analysis.reading[:_CHOICES_SHOWN])}: {on_one_line(analysis)}")
        if chosen == 0 and analysis.goes_by(decided):
            chosen = number
    return ReadingMenu(options=options, chosen=chosen)


def on_one_line(analysis: Analysis) -> str:
    """A reading's predicate graph, as `will(XCOMP sing(SUBJ Pablo), SUBJ Pablo)`."""
    text = ""
    open_brackets = 0
    for depth, dependant, _ in analysis.outline():
        if depth > open_brackets:
            text += "("
        elif text:
            text += ")" * (open_brackets - depth) + ", "
        open_brackets = depth
        lemma = analysis.predicates[dependant.node].lemma
        text += f"{dependant.function} {lemma}" if depth > 0 else lemma
    return text + ")" * open_brackets
