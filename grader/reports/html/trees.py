"""Draws proof trees, with premises above an inference bar and the rule's name beside it."""

from collections import deque
from collections.abc import Sequence

from grader.reports import text
from grader.reports.html.folding import WIDTH, Node, fold
from grader.reports.html.steps import Links, attributes, badges, omission, safe, scroller
from grader.results import WHERE, TreeStep, TreeView

_STEPS = 400
_CHARACTERS = 40_000
_OPEN_PARTS = 4  # with more parts than this, those without a fault start closed
_EM = 0.42  # an average character's width


def tree_html(view: TreeView, links: Links, anchor: str, omitted: int) -> str:
    steps = _first(view.steps)
    marked = badges(steps, links)
    drawing = _Drawing(marked, anchor)
    html = []
    for position, root in enumerate(fold(steps, marked)):
        name = view.names[position] if position < len(view.names) else None
        caption = f'<p class="tree-name">{safe(name, text.NAME)} =</p>' if name else ""
        html.append(caption + drawing.tree(root))
    if view.closing:
        closing = safe(view.closing.removeprefix("contradiction:").strip())
        html.append(f'<p class="closing">Contradiction: <span class="term">{closing}</span></p>')
    return "".join(html) + omission(omitted + len(view.steps) - len(steps))


def _first(steps: Sequence[TreeStep]) -> Sequence[TreeStep]:
    room = _CHARACTERS
    for index, step in enumerate(steps[:_STEPS]):
        room -= min(len(step.text), text.TERM)
        if room < 0:
            return steps[:index]
    return steps[:_STEPS]


class _Drawing:
    def __init__(self, marked: dict[int, str], anchor: str) -> None:
        self._marked = marked
        self._anchor = anchor
        self._waiting: deque[tuple[int, Node]] = deque()
        self._parts = 0

    def tree(self, root: Node) -> str:
        """A tree, and then the parts that were cut from it."""
        html = [self._part(root)[0]]
        parts = []
        while self._waiting:
            number, node = self._waiting.popleft()
            parts.append((number, node, *self._part(node)))
        for number, node, part, flawed in parts:
            state = " open" if flawed or len(parts) <= _OPEN_PARTS else ""
            html.append(
                f'<details class="part"{state}><summary>Part {number} '
                f'<span class="term">{safe(node.step.text, 90)}</span></summary>'
                f'<div id="{self._anchor}-part-{number}">{part}</div></details>'
            )
        return "".join(html)

    def _part(self, root: Node) -> tuple[str, bool]:
        """One piece of a tree, and whether anything in it is marked."""
        html = []
        flawed = False
        stack: list[Node | str] = [root]
        while stack:
            node = stack.pop()
            if isinstance(node, str):
                html.append(node)
            elif node.cut and node is not root:
                html.append(self._stub(node))
            else:
                badge = self._marked.get(node.index, "")
                flawed = flawed or bool(badge)
                html.append(f'<div {attributes(node.step, "step")}><div class="premises">')
                wrap = WIDTH - node.label if node is root else node.wrap
                rule = safe(node.step.rule, 30) if node.step.rule else ""
                stack.append(f'</div>{_conclusion(node, wrap)}<div class="label">{rule}{badge}</div></div>')
                stack.extend(reversed(node.premises))
        return scroller(f'<div class="tree">{"".join(html)}</div>', "Proof tree"), flawed

    def _stub(self, node: Node) -> str:
        self._parts += 1
        self._waiting.append((self._parts, node))
        link = f'<a href="#{self._anchor}-part-{self._parts}">Part {self._parts}</a>'
        return f'<div class="stub">{link}{_conclusion(node, node.wrap)}</div>'


def _conclusion(node: Node, wrap: int | None) -> str:
    style = f' style="max-width:{wrap * _EM:.0f}em"' if wrap and node.text_width > wrap else ""
    judgement, _, note = node.step.text.partition(WHERE)
    condition = f'<span class="condition">where {safe(note)}</span>' if note else ""
    return f'<div class="conclusion"><span{style}>{safe(judgement)}{condition}</span></div>'
