"""Cuts a proof tree into parts that fit a page, as one would on paper.

A subtree that makes its parent too wide or too tall is left as a stub, and drawn as a part of its own.
"""

from collections.abc import Container, Sequence
from dataclasses import dataclass, field

from grader.reports.text import TERM
from grader.results import WHERE, TreeStep

WIDTH = 136  # in average characters
HEIGHT = 12  # in steps, which also bounds how deeply the page's elements nest
_GAP = 4
_BADGE = 6
_SLACK = 8
_NARROWEST = 20


@dataclass(slots=True, eq=False)
class Node:
    index: int
    step: TreeStep
    premises: list["Node"] = field(default_factory=list)
    label: int = 0  # the width of what stands beside the bar
    width: int = 0
    height: int = 1
    cut: bool = False  # is it a stub where it is a premise?
    wrap: int | None = None  # the width to which its text is wrapped where it is a premise

    @property
    def text_width(self) -> int:
        return min(max(map(len, self.step.text.split(WHERE, 1))), TERM) + 2

    @property
    def room(self) -> int:
        """The width it takes up in its parent."""
        return self.text_width if self.cut else self.width


def fold(steps: Sequence[TreeStep], badged: Container[int]) -> list[Node]:
    """The roots of the trees, with their cuts chosen."""
    nodes = [Node(index, step) for index, step in enumerate(steps)]
    roots: list[Node] = []
    path: list[Node] = []
    for node in nodes:
        while path and path[-1].step.depth >= node.step.depth:
            path.pop()
        (path[-1].premises if path else roots).append(node)
        path.append(node)
    for node in reversed(nodes):  # premises before their conclusions
        node.label = min(len(node.step.rule or ""), 30) + 1 + (_BADGE if node.index in badged else 0)
        node.width = max(min(node.text_width, WIDTH - node.label), _fit(node)) + node.label
    return roots


def _fit(node: Node) -> int:
    """Make a node's premises fit side by side, and give their width."""
    if not node.premises:
        return 0
    gaps = _GAP * (len(node.premises) - 1)
    # Cutting off a lone premise saves almost nothing, so put it off.
    room = WIDTH - node.label - gaps + (_SLACK if len(node.premises) == 1 else 0)
    for premise in node.premises:
        premise.cut = premise.height >= HEIGHT
    used = sum(premise.room for premise in node.premises)
    if used > room:
        for premise in sorted(node.premises, key=lambda p: p.text_width - p.room):
            if used > room and premise.premises and not premise.cut:
                premise.cut = True
                used -= premise.width - premise.text_width
    if used > room:
        used = _wrap(node.premises, room)
    node.height = 1 + max(1 if premise.cut else premise.height for premise in node.premises)
    return used + gaps


def _wrap(premises: Sequence[Node], room: int) -> int:
    """Share the room among stubs and axioms. The narrow keep what they need, and the wide take several lines."""
    used = 0
    for done, premise in enumerate(sorted(premises, key=lambda p: p.room)):
        label = 0 if premise.cut else premise.label
        share = max((room - used) // (len(premises) - done), _NARROWEST + label)
        if premise.room > share:
            premise.wrap = share - label
        used += min(premise.room, share)
    return used
