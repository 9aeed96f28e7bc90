"""A pattern's text becomes a `Pattern`, by the Lark grammar in `grammars/query.lark`. A mistake gets a caret."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import Any, TypeAlias

from lark import Lark, Token, UnexpectedInput, UnexpectedToken

from lfgalign.findings.query.pattern import (
    NO_VALUE,
    Comparison,
    Conjunction,
    Order,
    Pattern,
    Reference,
    Relation,
    Test,
    Thing,
    has_value,
    take_sides_from_forbidden_links,
)
from lfgalign.findings.query.values import CLOSED, FUNCTION_PROPERTIES, LINK_PROPERTIES, NO, YES
from lfgalign.formats.text.files import grammar_file
from lfgalign.model.errors import LfgalignError, input_error, unknown_name
from lfgalign.model.wording import JOINER

Branch: TypeAlias = Any  # a `lark.Tree`; the grammar says which of its `children` are trees, and which are tokens

MAX_CHARACTERS = 10_000

_EXAMPLE = "V [upos=VERB] <-> W"
_LOOKS_LIKE_REFERENCE = re.compile(r"([^\W\d]\w*)\.(.+)")
_PROPERTIES = {Thing.FUNCTION: list(FUNCTION_PROPERTIES), Thing.LINK: list(LINK_PROPERTIES)}
_EXPECTED = {  # what to ask for where the parser could go on with these terminals, the likeliest first
    "RSQB": "]",
    "COMMA": "a comma",
    "WORD": "a name or a value",
    "LBRACE": "{",
    "RBRACE": "}",
    "LSQB": "[",
    "ARROW": "->",
    "BOTH_WAYS": "<->",
    "EQUAL": "=",
    "UNEQUAL": "<>",
    "NAME": "the name of a predicate",
}


@lru_cache(maxsize=16)
def parse_pattern(text: str) -> Pattern:
    """Read a pattern. Raises `LfgalignError` for a mistake, with the line and a caret under the place."""
    if len(text) > MAX_CHARACTERS:
        raise LfgalignError(f"the pattern is longer than the limit of {MAX_CHARACTERS:,} characters")
    text = unicodedata.normalize("NFC", text.replace("\ufeff", "").replace("\r\n", "\n"))
    try:
        tree = _parser().parse(text)
    except UnexpectedInput as error:
        raise _syntax_error(error, text) from None
    return _Reader(text).pattern(tree)


def parse_reference(text: str, pattern: Pattern) -> Reference:
    """What `--count-by` names: `V.Tense`; or `V`, for a predicate's lemma, a function's label or a link's status."""
    name, _, key = unicodedata.normalize("NFC", text).strip().partition(".")
    names = [*pattern.main.predicates, *pattern.main.named]
    if name not in names:
        raise LfgalignError(
            f"--count-by {text}: the pattern names no {name!r}; write one of {', '.join(names)}, "
            f"with a dot and a property, as in {names[0]}.lemma"
        )
    thing = pattern.main.thing(name)
    key = key or {Thing.PREDICATE: "lemma", Thing.FUNCTION: "label", Thing.LINK: "status"}[thing]
    if key not in _PROPERTIES.get(thing, [key]):
        raise unknown_name(f"property of a {thing}", key, _PROPERTIES[thing])
    return Reference(name, _layered(key))


@cache
def _parser() -> Lark:
    return Lark(grammar_file("query.lark").read_text(encoding="utf-8"), parser="lalr")


def _mistake(text: str, position: int, cause: str) -> LfgalignError:
    lines_before = text.count("\n", 0, position)
    column = position - text.rfind("\n", 0, position)
    return input_error("pattern", cause, lines_before + 1, column, text.split("\n")[lines_before])


def _syntax_error(error: UnexpectedInput, text: str) -> LfgalignError:
    """Lark's error in a user's words."""
    is_at_end = isinstance(error, UnexpectedToken) and error.token.type == "$END"
    position = len(text.rstrip()) if is_at_end else error.pos_in_stream or 0
    rest = text[position:]
    if rest.startswith('"') and text[:position].endswith("re"):
        return _mistake(text, position - 2, "there are no regular expressions; * stands for any letters, as in un*")
    if rest.startswith(('"', "“")) and not re.match('.[^\n]*["”]', rest):
        return _mistake(text, position, "this quotation never ends")
    terminals = error.accepts if isinstance(error, UnexpectedToken) else getattr(error, "allowed", None)
    expected = [words for terminal, words in _EXPECTED.items() if terminal in (terminals or ())]
    cause = "the pattern ends too early" if is_at_end else f"unexpected {rest[:1]!r}"
    if expected:
        cause += f"; expected {' or '.join(expected[:3])}"
    return _mistake(text, position, f"{cause}. A pattern looks like: {_EXAMPLE}")


def _layered(key: str) -> str:
    """Grew writes the feature `Number[psor]` as `Number__psor`."""
    return re.sub(r"(?<=[^\W_])__([a-z]+)$", r"[\1]", key)


def _is_yes_or_no(thing: Thing, key: str) -> bool:
    """For such a property, `thematic` is short for `thematic=yes`, and `!thematic` for `thematic=no`."""
    return YES in CLOSED.get((thing, key), ())


def _unquoted(word: Token) -> str:
    if word.type != "QUOTED":
        return str(word)
    return re.sub(r'\\(["\\])', r"\1", word[1:-1])


class _Reader:
    """Turns the parse tree into a `Pattern`, and checks what a grammar cannot: names, properties and values."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._pattern = Pattern(text)

    def _error(self, token: Token, cause: object) -> LfgalignError:
        return _mistake(self._text, token.start_pos or 0, str(cause))

    def pattern(self, tree: Branch) -> Pattern:
        pattern = self._pattern
        opening, *blocks = tree.children
        main_clauses = list(opening.children)
        for keyword, clauses in (block.children for block in blocks):
            if keyword.type == "PATTERN":
                main_clauses += clauses.children
        self._fill(pattern.main, main_clauses)
        if not pattern.main.predicates:
            raise _mistake(self._text, 0, f"the pattern names no predicate. A pattern looks like: {_EXAMPLE}")

        for keyword, clauses in (block.children for block in blocks):
            if keyword.type != "PATTERN":
                if not clauses.children:
                    raise self._error(keyword, f"there is nothing in this {keyword} {{ }}")
                block = Conjunction(named=dict(pattern.main.named))
                self._fill(block, clauses.children)
                (pattern.required if keyword.type == "WITH" else pattern.forbidden).append(block)
        take_sides_from_forbidden_links(pattern)
        return pattern

    def _fill(self, block: Conjunction, clauses: list[Branch]) -> None:
        """Comparisons and orders come last, as they may use a name before the clause that introduces it."""
        for clause in clauses:
            if clause.data == "node":
                self._predicate(block, clause)
            elif clause.data == "chain":
                self._chain(block, clause.children)
            elif clause.data == "named":
                self._named(block, *clause.children)
        for clause in clauses:
            if clause.data == "comparison":
                self._comparison(block, *clause.children)
            elif clause.data == "order":
                first, sign, second = clause.children
                for name in (first, second):
                    self._use(block, Reference(str(name), ""), name, only_predicate=True)
                block.orders.append(Order(str(first), str(second), is_adjacent=sign == "<"))

    def _predicate(self, block: Conjunction, end: Branch) -> str | None:
        """Add a predicate with its tests, and give its name; None for `*`."""
        name, *tests = end.children
        if name.type == "ANY":
            return None
        if name in block.named:
            raise self._error(name, f"{name} is already the name of a {block.thing(name)}")
        block.predicates.setdefault(str(name), []).extend(self._tests(tests, Thing.PREDICATE))
        return str(name)

    def _chain(self, block: Conjunction, parts: list[Branch]) -> None:
        """`A -> B <-> C` is `A -> B; B <-> C`."""
        names = [self._predicate(block, end) for end in parts[::2]]
        for arrow, left, right in zip(parts[1::2], names, names[1:], strict=False):
            *tests, sign = arrow.children
            thing = Thing(arrow.data)
            if left is None and right is None:
                raise self._error(sign, "at least one end of an arrow needs a name")
            if left == right:
                raise self._error(sign, "the two ends of an arrow need different names")
            block.relations.append(Relation(thing, left, right, tuple(self._tests(tests, thing)), sign == "->>"))

    def _named(self, block: Conjunction, name: Token, *parts: Branch) -> None:
        """In a chain, the name is that of the first arrow."""
        first = len(block.relations)
        self._chain(block, list(parts))
        relation = block.relations[first]
        if name in block.named or name in block.predicates or name in self._pattern.main.predicates:
            raise self._error(name, f"{name} is already the name of a {block.thing(name)}")
        if relation.thing == Thing.FUNCTION and len(relation.names) < 2:
            raise self._error(name, "a function with a name needs names at both ends, not *")
        block.named[str(name)] = relation

    def _comparison(self, block: Conjunction, left: Token, sign: Token, values: Branch) -> None:
        name, _, key = left.partition(".")
        reference = Reference(name, _layered(key))
        self._use(block, reference, left)
        is_negated = sign.type == "UNEQUAL"
        first, *further = values.children
        right = _LOOKS_LIKE_REFERENCE.fullmatch(first) if first.type == "WORD" and not further else None
        if right:
            other = Reference(right.group(1), _layered(right.group(2)))
            self._use(block, other, first)
            test = has_value(reference.key)._replace(is_negated=is_negated)
            block.comparisons.append(Comparison(reference, test, other))
        else:
            test = self._test_of_values(block.thing(name), reference.key, values, is_negated)
            block.comparisons.append(Comparison(reference, test))

    def _use(self, block: Conjunction, reference: Reference, place: Token, only_predicate: bool = False) -> None:
        """Check a reference, and make the block depend on the predicates behind it."""
        names = [*self._pattern.main.predicates, *block.predicates, *([] if only_predicate else block.named)]
        if reference.name not in names:
            known = f"; the names are {', '.join(dict.fromkeys(names))}" if names else ""
            raise self._error(place, f"no predicate has been given the name {reference.name}{known}")
        self._check_key(block.thing(reference.name), reference.key, place)
        for name in block.predicates_behind(reference):
            block.predicates.setdefault(name, [])

    def _check_key(self, thing: Thing, key: str, place: Token) -> None:
        if key not in _PROPERTIES.get(thing, [key]):
            raise self._error(place, unknown_name(f"property of a {thing}", key, _PROPERTIES[thing]))

    def _tests(self, brackets: list[Branch], thing: Thing) -> list[Test]:
        """The tests between a pair of brackets, if there is one."""
        return [self._test(test, thing) for bracket in brackets for test in bracket.children]

    def _test(self, test: Branch, thing: Thing) -> Test:
        if test.data in ("bare", "excluded"):
            (values,) = test.children
            if test.data == "bare" and len(values.children) == 1 and _is_yes_or_no(thing, values.children[0]):
                return Test(str(values.children[0]), frozenset([YES]))
            if thing != Thing.PREDICATE:
                return self._test_of_values(thing, "label", values, is_negated=test.data == "excluded")
            word, *further = values.children
            if further or test.data == "excluded":
                raise self._error(word, "say which property is meant, as in upos=NOUN|PROPN or upos<>VERB")
            return has_value(_layered(_unquoted(word)))
        word, *rest = test.children
        key = _layered(_unquoted(word))
        self._check_key(thing, key, word)
        if test.data == "absent":
            return Test(key, frozenset([NO])) if _is_yes_or_no(thing, key) else Test(key, is_absent=True)
        sign, values = rest
        return self._test_of_values(thing, key, values, is_negated=sign.type == "UNEQUAL")

    def _test_of_values(self, thing: Thing, key: str, values: Branch, is_negated: bool) -> Test:
        """A `*` outside quotation marks stands for any letters."""
        known = CLOSED.get((thing, key))
        literal, wildcards = set(), []
        for word in values.children:
            if word.type == "WORD" and "*" in word:
                wildcards.append(re.sub(r"[\[?]", r"[\g<0>]", word))
            elif known and not NO_VALUE.union(known).issuperset(_unquoted(word).split(JOINER)):
                raise self._error(word, unknown_name(f"value of {key}", _unquoted(word), known))
            else:
                literal.add(_unquoted(word))
        return Test(key, frozenset(literal), tuple(wildcards), is_negated)
