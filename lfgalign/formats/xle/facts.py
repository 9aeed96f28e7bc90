"""The facts of an `fstructure` term that lfgalign uses. XLE writes each as `cf(Context, Fact)`.

A variable, `var(3)`, is its number here. Nodes of the c-structure, and tokens, keep their ids as text.
"""

from dataclasses import dataclass, field
from typing import TypeVar

from msgspec import Struct

from lfgalign.formats.xle.contexts import Context
from lfgalign.model.fstructure import Value


class Fact(Struct, gc=False):
    """Something that holds in the readings in which its context does.

    A sentence has hundreds. A `Struct` is a record like a dataclass, but is made several times as fast.
    """

    context: Context


class Attribute(Fact):
    """`eq(attr(var(0),'SUBJ'),var(1))`: the f-structure `owner` has this attribute with this value."""

    owner: int
    name: str
    value: Value


class Equation(Fact):
    """`eq(var(1),var(2))`: the two values are the same."""

    one: Value
    other: Value


class Subsumption(Fact):
    """`subsume(var(1),var(2))`: whatever the general f-structure has, the specific one has too."""

    general: Value
    specific: Value


class Projection(Fact):
    """`eq(proj(var(0),'m::'),var(9))`: `top` is a structure of another projection, such as the morphological one."""

    top: Value


class Membership(Fact):
    """`in_set(var(4),var(3))`: the set `owner` has this member."""

    member: Value
    owner: int


class Subtree(Fact):
    """`subtree(7,'NP',6,5)`: a node with its last daughter.

    XLE's trees are binary. The earlier daughters hang under `partial`, a node of the same kind that is not drawn.
    It is `-` if there are none.
    """

    node: str
    category: str
    partial: str
    last_daughter: str


class Terminal(Fact):
    """`terminal(10,'cat',[20])`: a word, a stem or a morphological tag, with the tokens that it comes from."""

    node: str
    form: str
    tokens: tuple[str, ...]


class Phi(Fact):
    """`phi(7,var(1))`: the node projects this f-structure."""

    node: str
    variable: int


class Origin(Fact):
    """`semform_data(2,10,1,4)`: the semantic form with this instance number is introduced at this node.

    A semantic form is the value of a PRED. XLE numbers them, so that two uses of one lemma can be told apart.
    """

    instance: str
    node: str


class SurfaceForm(Fact):
    """`surfaceform(20,'cats',1,5)`: a token, and the characters of the sentence that it spans."""

    token: str
    text: str
    start: int
    end: int


@dataclass
class Facts:
    """The facts of a sentence, or of one of its readings. Those of each kind are in the file's order."""

    attributes: list[Attribute] = field(default_factory=list)
    equations: list[Equation] = field(default_factory=list)
    subsumptions: list[Subsumption] = field(default_factory=list)
    projections: list[Projection] = field(default_factory=list)
    memberships: list[Membership] = field(default_factory=list)
    subtrees: list[Subtree] = field(default_factory=list)
    terminals: list[Terminal] = field(default_factory=list)
    phi: list[Phi] = field(default_factory=list)
    origins: list[Origin] = field(default_factory=list)
    surface_forms: list[SurfaceForm] = field(default_factory=list)

    def all(self) -> list[Fact]:
        """The facts of every kind."""
        facts = []
        for of_one_kind in vars(self).values():
            facts += of_one_kind
        return facts

    def in_contexts(self, contexts: frozenset[Context]) -> "Facts":
        """The facts of the reading in which just these contexts hold."""
        return Facts(**{kind: _in_contexts(facts, contexts) for kind, facts in vars(self).items()})


_Fact = TypeVar("_Fact", bound=Fact)


def _in_contexts(facts: list[_Fact], contexts: frozenset[Context]) -> list[_Fact]:
    return [fact for fact in facts if fact.context in contexts]
