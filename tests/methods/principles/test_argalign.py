from lfgalign.methods.principles.argalign import Variable, argalign, most_pairings
from lfgalign.model.sides import Sides


def test_pairings_and_their_bound():
    argument, adjunct = Variable(0, True, partners=(0, 1)), Variable(1, False, partners=(0, 1))
    variables = Sides((argument, adjunct), (Variable(0, True, partners=(0, 1, 2)),))
    assert argalign(variables) == (((0, 0),), ((0, 0), (1, 1)), ((0, 1), (1, 0)), ((0, 1), (2, 0)))
    assert most_pairings(variables) == 2 * 3 * 2


def test_an_argument_without_an_lpt_leaves_no_pairing():
    assert argalign(Sides((Variable(0, True, partners=()),), ())) == ()
