"""Write small XLE analyses from a short notation.

A tree is `(IP:0 (NP:1 (N:1 *Ana)) (V:0 *sleeps))`: each node has its φ, and `*` marks a word that introduces a PRED.
F-structures stand between semicolons: `0 sleep<1> SUBJ=1 TENSE=pres; 1 Ana; 2 - COORD-FORM=and {3,4}`.
A semantic form lists its non-thematic arguments after the `>`. `ADJUNCT={3,4}` is a set.
"""

import re
from itertools import count


def quote(text):
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'"


def _value(text):
    return f"var({text})" if text.isdigit() else quote(text.lstrip("#"))


def _structure_facts(structures):
    for structure in structures.split(";"):
        number, form, *rest = structure.split()
        if form != "-":
            slots = re.fullmatch(r"(.+?)(?:<((?:\d+|NULL|,)*)>([\d,]*))?", form)
            thematic, other = (
                ",".join(map(_value, filter(None, (part or "").split(",")))) for part in slots.groups()[1:]
            )
            yield f"eq(attr(var({number}),'PRED'),semform({quote(slots[1])},{number},[{thematic}],[{other}]))"
        for place, item in enumerate(rest):
            path, _, value = item.rpartition("=")
            owner = int(number)
            *above, name = path.split(".")
            for step in above:
                inner = 100 + 10 * int(number) + next(n for n, other in enumerate(rest) if other.startswith(step))
                yield f"eq(attr(var({owner}),{quote(step)}),var({inner}))"
                owner = inner
            if value.startswith("{"):
                members = 100 + 10 * int(number) + place if name else owner
                if name:
                    yield f"eq(attr(var({owner}),{quote(name)}),var({members}))"
                yield from (f"in_set({_value(member)},var({members}))" for member in value[1:-1].split(","))
            else:
                yield f"eq(attr(var({owner}),{quote(name)}),{_value(value)})"


def _tree_facts(tree, ids, words):
    numbers, stack = count(1), []
    offset = 1
    for token in re.findall(r"\([^\s()]+|\)|[^\s()]+", tree):
        if token == ")":
            label, daughters = stack.pop()
            category, _, variable = label.rpartition(":")
            left = "-"
            for place, daughter in enumerate(daughters):
                node = ids.setdefault((category, left, daughter, place + 1 == len(daughters)), 1000 + len(ids))
                yield f"subtree({node},{quote(category)},{left},{daughter})"
                yield f"phi({node},var({variable}))"
                left = node
            if stack:
                stack[-1][1].append(left)
        elif token.startswith("("):
            stack.append((token[1:], []))
        else:
            form, number = token.removeprefix("*"), next(numbers)
            words[number] = form
            yield f"terminal({number},{quote(form)},[{number}])"
            yield f"surfaceform({number},{quote(form)},{offset},{offset + len(form)})"
            if token.startswith("*"):
                yield f"semform_data({stack[-1][0].rpartition(':')[2]},{number},{offset},{offset + len(form)})"
            stack[-1][1].append(number)
            offset += len(form) + 1


def xle(structures, tree="", *others, select=None):
    """Further structures and trees, in turn, are further readings: A1, A2 and so on."""
    readings = list(zip((structures, *others[::2]), (tree, *others[1::2]), strict=True))
    ids, words, sections = {}, {}, []
    for facts in (
        [list(_structure_facts(s)) for s, _ in readings],
        [list(_tree_facts(t, ids, words)) for _, t in readings],
    ):
        lines = []
        for fact in dict.fromkeys(fact for own in facts for fact in own):
            names = [f"A{number}" for number, own in enumerate(facts, 1) if fact in own]
            context = "1" if len(names) == len(facts) else names[0] if len(names) == 1 else f"or({','.join(names)})"
            lines.append(f"cf({context},{fact})")
        sections.append(lines)
    choices = [f"choice([{','.join(f'A{n + 1}' for n in range(len(readings)))}], 1)"] if others else []
    properties = [f"'statistics'('{len(readings)} solutions')"]
    titles = ("Properties", "Choices", "Equivalences", "Constraints", "C-Structure")
    lists = (properties, choices, [f"select({select}, 1)"] if select else [], *sections)
    body = ",\n".join(
        f"\t% {title}:\n\t[\n" + ",\n".join(f"\t{line}" for line in lines) + "\n\t]"
        for title, lines in zip(titles, lists, strict=True)
    )
    sentence = re.sub(r" (?=[.,?!]$)", "", " ".join(words.values()))
    return f"% -*- coding: utf-8 -*-\n\nfstructure({quote(sentence)},\n{body}).\n"
