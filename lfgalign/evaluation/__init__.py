"""Score an alignment against gold links.

`nodes` scores against TreeAligner gold, and `links` against gold in any other format. `scores` has the measures.
"""

from pathlib import Path

from lfgalign.evaluation.links import evaluate_links
from lfgalign.evaluation.nodes import evaluate_nodes
from lfgalign.evaluation.scores import Evaluation
from lfgalign.formats.links.treealigner import is_treealigner
from lfgalign.formats.text.files import check_encoding
from lfgalign.model.errors import input_error
from lfgalign.model.options import FilePath


def evaluate(gold: FilePath, output: FilePath, *, common: bool = False, encoding: str | None = None) -> Evaluation:
    """Compare an aligner's links with gold links.

    Pairs are matched by their ids if both files have them, and else by their position. Of several candidates for
    a pair, the best is scored.

    Args:
        gold: A file of links: Pharaoh, TreeAligner XML, JSON results, decisions, links by lemma, or a list of word ids.
        output: The links to score, in one of the same formats. TreeAligner XML needs TreeAligner gold.
        common: Score only the pairs that both files have. Otherwise a pair of the gold that the output lacks counts
            as missed, with a warning.
        encoding: For files that are not in UTF-8 or UTF-16.

    Returns:
        An `Evaluation`, with `scores` for each kind of link that the gold has, and the `differences` pair by pair.

    Raises:
        LfgalignError: If a file cannot be read, or the two have no pair or no kind of link in common.

    Example:
        >>> import tempfile
        >>> from pathlib import Path
        >>> import lfgalign
        >>> results = lfgalign.align("samples/en/09-addition.pl", "samples/es/09-addition.pl")
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     gold, output = Path(folder, "gold.txt"), Path(folder, "output.jsonl")
        ...     _ = gold.write_text("0-0 1-1 2-2 2-3 3-4")
        ...     _ = lfgalign.write(results, "json", output)
        ...     evaluation = lfgalign.evaluate(gold, output)
        >>> evaluation.scores["words"].precision, evaluation.scores["words"].recall
        (100.0, 80.0)
        >>> evaluation.differences
        [Difference(pair='09-addition', level='words', missing=[(2, 3)], extra=[])]
    """
    gold, output = Path(gold), Path(output)
    if encoding:
        check_encoding(encoding)
    if is_treealigner(gold):
        return evaluate_nodes(gold, output, common, encoding)
    if is_treealigner(output):
        raise input_error(output, "TreeAligner output needs TreeAligner gold; align with --format json for this gold")
    return evaluate_links(gold, output, common, encoding)
