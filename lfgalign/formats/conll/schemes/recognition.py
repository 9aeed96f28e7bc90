"""Which scheme a file has, told from its labels."""

from collections import Counter
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from lfgalign.formats.conll.schemes.rules import UD_RELATIONS, Scheme, listed_label
from lfgalign.formats.conll.tokens import main_type
from lfgalign.formats.profiles import Profile, default_profile, load_profile

_SHIPPED = ("ud1", "stanford", "spacy-en", "sud", "spacy-de", "copenhagen", "proiel")  # the first of equals wins
_MOST_UNKNOWN = 0.25  # the share of the words with labels that a scheme may lack, and still be the file's


class Recognised(NamedTuple):
    """How to read a file.

    Attributes:
        scheme: Rewrites its trees; None if they are taken as they are.
        profile: Makes predicates of the outcome.
        is_known: False if no profile fits the labels.
        name: That of the shipped profile which has the scheme, if one does.
    """

    scheme: Scheme | None
    profile: Profile
    is_known: bool = True
    name: str = ""

    def unknown_labels(self, labels: Counter[str]) -> Counter[str]:
        """Those of these labels that nothing is known of."""
        unknown = self.unlisted_labels(labels)
        return Counter({label: count for label, count in unknown.items() if main_type(label) not in UD_RELATIONS})

    def unlisted_labels(self, labels: Counter[str]) -> Counter[str]:
        """Those of these labels that are not the scheme's, though they may be of Universal Dependencies."""
        return Counter({label: count for label, count in labels.items() if not self._lists(label)})

    def _lists(self, label: str) -> bool:
        if self.scheme:
            return label.lower() == "root" or listed_label(label, self.scheme) is not None
        return label.lower() == "root" or main_type(label) in UD_RELATIONS or _is_named(label, self.profile)


def recognise(labels: Counter[str], root_labels: set[str], profiles: Sequence[Profile]) -> Recognised:
    """The scheme that knows the most of a file's labels. `labels` are those of the words that have a head.

    One of the user's `profiles` is taken if it fits at all; as both sides get the same ones, it may not. One without a
    scheme is for labels as they stand if it names any that the file has and Universal Dependencies has not. Or else it
    applies to the rewritten trees.
    """
    general = general_profile(profiles)
    as_they_stand = Recognised(None, general)
    if any(main_type(label) not in UD_RELATIONS and _is_named(label, general) for label in labels):
        return as_they_stand

    def unlisted(candidate: Recognised) -> int:
        return candidate.unlisted_labels(labels).total()

    def misfit(candidate: Recognised) -> tuple[int, bool]:
        """Where labels cannot tell two schemes apart, `root` or `ROOT` may."""
        return unlisted(candidate), bool(candidate.scheme and not root_labels <= candidate.scheme.labels.keys())

    given = min((Recognised(each.scheme, each) for each in profiles if each.scheme), key=unlisted, default=None)
    if given and not unlisted(given):
        return given
    if not unlisted(as_they_stand):
        return as_they_stand
    shipped = [Recognised(_shipped_scheme(name), general, name=name) for name in _SHIPPED]
    best = min([as_they_stand, *shipped], key=misfit)
    fits = unlisted(best) <= _MOST_UNKNOWN * labels.total()
    if given and given.unknown_labels(labels).total() <= unlisted(best):
        return given
    return best if fits else Recognised(None, general, is_known=False)


def general_profile(profiles: Sequence[Profile]) -> Profile:
    """The first of the user's profiles that is not for one scheme; or else the shipped one."""
    for profile in profiles:
        if profile.scheme is None:
            return profile
    return default_profile("conllu")


def _is_named(label: str, profile: Profile) -> bool:
    names = {label, main_type(label)}
    return any(names.intersection(listed) for listed in (profile.kinds, *profile.lists.values()))


@cache
def _shipped_scheme(name: str) -> Scheme | None:
    return load_profile(name).scheme
