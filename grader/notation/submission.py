"""Dividing a student's files into one answer for each exercise."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath

from grader.encoding import NotText, decode
from grader.limits import Limits
from grader.notation.files import is_junk
from grader.notation.headings import Heading, Ids, find_headings
from grader.notation.lines import is_tex, without_comments
from grader.notation.structure import Answer
from grader.notation.text import excerpt, squeeze
from grader.results import Finding

_TEXT = frozenset({"", ".txt", ".text", ".md", ".markdown", ".tex", ".ltx", ".latex"})
_FOR_A_PERSON = {
    **dict.fromkeys((".pdf", ".ps"), "a PDF"),
    **dict.fromkeys((".doc", ".docx", ".odt", ".pages", ".rtf", ".one", ".pptx", ".xlsx"), "a word processor's file"),
    **dict.fromkeys((".png", ".jpg", ".jpeg", ".gif", ".heic", ".webp", ".tif", ".tiff", ".bmp", ".svg"), "an image"),
    **dict.fromkeys((".zip", ".gz", ".tgz", ".tar", ".7z", ".rar"), "an archive"),
    **dict.fromkeys((".typ", ".lyx", ".ipynb"), "in a format that is not read"),
}
# What staff put in a student's folder. Its headings are the questions', not the answers'.
_GIVEN_OUT = r"(?i)readme|licen[cs]e|handout|questions|instructions|spec|template|guide|feedback|requirements|makefile"
_MAYBE_GIVEN_OUT = r"(?i)(?:problem|question|exercise)?[ _-]?sheet[ _-]?\d*|assignment|notes|draft|scratch"
_DEFINES_MACROS = ("command", "\\def", "\\let", "\\Declare", "environment", "\\usepackage", "DocumentCommand")
_NO_CONTENT = (
    r"\\(?:begin|end)\{\w+\*?\}|\\(?:newpage|clearpage|maketitle|centering)|`{3,}\w*|[-_=*]{3,}|\\\[|\\\]|\$\$"
)
_PICTURE = r"\\includegraphics\s*(?:\[[^\]]*\])?\{[^{}]*\}|\\caption\{[^{}]*\}|!\[[^\]]*\]\([^()]*\)|\[[hHtb!]+\]"
_MOST_STRAYS = 50


@dataclass
class Submission:
    answers: dict[str, Answer] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)  # about the whole submission
    refused: dict[str, Finding] = field(default_factory=dict)  # `too-large`, or `undecided` for a person to choose
    not_text: list[Finding] = field(default_factory=list)


def read_submission(files: Mapping[str, bytes], ids: Sequence[str], limits: Limits) -> Submission:
    """Find each exercise's answer, by its heading or by its file's name."""
    sorter = _Sorter(ids, limits)
    names = sorted(name for name in files if len(files) == 1 or not is_junk(name))
    for name in names:
        sorter.decode(name, files[name], names)
    for rank in range(3):
        # A README or handout is searched only if there is nothing else.
        if rank < 2 or not (sorter.found or sorter.result.not_text):
            sorter.divide([name for name in sorter.texts if sorter.rank(name) == rank])
    return sorter.finish()


class _Sorter:
    def __init__(self, ids: Sequence[str], limits: Limits) -> None:
        self.order = ids
        self.ids = Ids(ids)
        self.limits = limits
        self.result = Submission()
        self.texts: dict[str, str] = {}
        self.cut_short: set[str] = set()
        self.included: set[str] = set()
        self.found: dict[str, list[Answer]] = {}
        self.headless: list[tuple[str, int, int]] = []
        self.counted: dict[str, tuple[int, int]] = {}  # for each file, an offset whose line number is known
        self.definitions: dict[str, list[tuple[int, str]]] = {}

    def id_of(self, name: str) -> str | None:
        """The exercise that a file is named after: `q1.txt`, `Question 1.md`, `ada_q1.tex`, `q1/answer.txt`."""
        path = PurePosixPath(name)
        stem = re.sub(r"(?i)\.(?:txt|md|tex)$| \(\d\)$", "", path.stem)
        if id := self.ids.named(stem) or self.ids.named(path.name):
            return id
        words = [word for word in re.split(r"[ _-]+", stem) if re.fullmatch(r"(?i)(?:q|question)\d+[a-z]?", word)]
        return (self.ids.named(words[0]) if len(words) == 1 else None) or self.ids.named(path.parent.name or "/")

    def rank(self, name: str) -> int:
        stem = PurePosixPath(name).stem
        if self.ids.named(stem):
            return 0
        return 2 if re.fullmatch(_GIVEN_OUT, stem) else 1 if re.fullmatch(_MAYBE_GIVEN_OUT, stem) else 0

    def decode(self, name: str, data: bytes, names: list[str]) -> None:
        path = PurePosixPath(name)
        suffix = path.suffix.lower()
        alone = len(names) == 1
        if not (alone or suffix in (*_TEXT, *_FOR_A_PERSON, ".sty") or self.ids.named(path.stem)):
            return
        try:
            text = decode(data[: self.limits.file_size])
            if suffix in _FOR_A_PERSON and (suffix not in (".pdf", ".doc", ".docx", ".rtf") or not text.strip()):
                raise NotText(f"it is {_FOR_A_PERSON[suffix]}")
            if re.match(r"(?i)\s{0,20}<(?:!doctype html|html)", text):
                raise NotText("it is a web page")
        except NotText as why:
            typeset = suffix == ".pdf" and any(str(path.with_suffix(source)) in names for source in (".tex", ".md"))
            if alone or not (typeset or self.rank(name) == 2):
                self._for_a_person(name, f"{name} cannot be checked, because {why}.")
            return
        self.texts[name] = text
        if len(data) > self.limits.file_size:
            self.cut_short.add(name)

    def _for_a_person(self, name: str, why: str, line: int | None = None) -> None:
        message = f"{why} A person will have to mark it. To have it checked, hand in .txt, .md or .tex."
        self.result.not_text.append(Finding("error", "not-text", message, name, line))

    def divide(self, names: list[str]) -> None:
        settled = {id for id, answers in self.found.items() if any(map(_has_content, answers))}
        for name in names:
            if not name.lower().endswith(".sty"):
                for id, answer in self._sections(name):
                    if id not in settled:
                        self.found.setdefault(id, []).append(answer)

    def _sections(self, name: str) -> list[tuple[str, Answer]]:
        text, own = self.texts[name], self.id_of(name)
        start, end = _body(text)
        headings = self._chosen(name, find_headings(text, start, end, self.ids), own)
        named = [heading for heading in headings if heading.id]
        if not named and not own and not any(heading.numbered for heading in headings):
            self.headless.append((name, start, end))
            return []
        preamble = text[: headings[0].start if headings else start]
        sections = []
        if own and all(heading.id != own for heading in named):
            top = self._answer(name, start, headings[0].start if headings else end, text[:start])
            if not named or (self.ids.named(PurePosixPath(name).stem) and not PurePosixPath(name).stem.isdigit()):
                sections.append((own, top))
        for index, heading in enumerate(headings):
            stop = headings[index + 1].start if index + 1 < len(headings) else end
            if heading.id:
                sections.append((heading.id, self._answer(name, heading.end, stop, preamble)))
            else:
                self._stray(name, heading, Answer(name, heading.line, text[heading.end : stop]))
        if name in self.cut_short:
            seen = {id for id, _ in sections[:-1]}
            self._too_large(name, [own] if own and not named else [id for id in self.order if id not in seen])
            return sections[:-1]
        return sections

    def _chosen(self, name: str, headings: list[Heading], own: str | None) -> list[Heading]:
        """The headings that divide the file. The rest are titles, or belong to an answer."""
        if any(heading.id and not heading.weak and heading.level < 8 for heading in headings) or own:
            headings = [heading for heading in headings if not heading.weak]
        elif len(self.order) == 1:
            headings = [heading for heading in headings if not heading.weak or not heading.title.isdigit()]
        else:
            headings = _counting_up(headings)
        if own and not any(heading.id for heading in headings):
            return []
        chosen: list[Heading] = []
        text = self.texts[name]
        level = next((heading.level for heading in headings if heading.id), -1)
        for heading in headings:
            last = chosen[-1] if chosen else None
            if heading.id or heading.numbered:
                is_part = (
                    last and last.id and not heading.id and heading.level > last.level and heading.title[0].isdigit()
                )
                if not is_part:
                    chosen.append(heading)
            elif last and heading.level <= last.level:
                comment = heading.level == 1 and heading.title[:1].islower() and " " in heading.title
                if not comment and _has_content(Answer(name, 1, text[last.end : min(heading.start, last.end + 9999)])):
                    chosen.append(heading)
            elif not last and heading.level == level and (heading is not headings[0] or level > 1):
                self._stray(name, heading, None)
        return chosen

    def _answer(self, name: str, start: int, end: int, preamble: str) -> Answer:
        text = self.texts[name]
        line_start = text.rfind("\n", 0, start) + 1
        line_end = text.find("\n", start, end)
        beside = start > line_start and bool(text[start : line_end if line_end >= 0 else end].strip())
        if start > line_start and not beside:
            start = line_start = line_end + 1 if line_end >= 0 else end
        counted = self.counted.get(name, (0, 1))
        offset, line = counted if counted[0] <= start else (0, 1)
        self.counted[name] = start, (line := line + text.count("\n", offset, start))
        return Answer(name, line, " " * (start - line_start) + text[start:end], preamble, beside_heading=beside)

    def _stray(self, name: str, heading: Heading, under: Answer | None) -> None:
        is_parent = heading.numbered and self.ids.opening(heading.title, ())[1] in self.ids.parents
        if (is_parent and under and not _has_content(under)) or len(self.result.findings) >= _MOST_STRAYS:
            return
        message = (
            f"The heading “{excerpt(heading.title)}” names no exercise, so what is under it was not marked. "
            f"The exercises are {self._listed()}."
        )
        self.result.findings.append(Finding("warning", "stray-heading", message, name, heading.line))

    def _listed(self) -> str:
        return ", ".join(self.order[:20]) + (", …" if len(self.order) > 20 else "")

    def _too_large(self, name: str, ids: Sequence[str]) -> None:
        size = self.limits.file_size
        limit = f"{size / 2**20:g} MB" if size >= 2**20 else f"{size:,} bytes"
        finding = Finding("error", "too-large", f"{name} is larger than {limit}, which is the limit for a file.", name)
        self.result.refused |= dict.fromkeys(ids, finding)

    def finish(self) -> Submission:
        answers = {id: [self._followed(answer) for answer in found] for id, found in self.found.items()}
        for name, start, end in self.headless:
            answer = self._answer(name, start, end, self.texts[name][:start])
            if name in self.included or not _has_content(answer) or (self.found and self.rank(name)):
                continue
            if name in self.cut_short:
                self._too_large(name, self.order)
            elif len(self.order) == 1 and not any(map(_has_content, self.found.get(self.order[0], ()))):
                if self.rank(name) < 2 or len(self.texts) == 1:
                    answers.setdefault(self.order[0], []).append(answer)
            elif "\\input" not in answer.text and not (is_tex(name) and "\\newcommand" in answer.text and self.found):
                message = (
                    f"{name} was not marked: neither its name nor any heading in it says which exercise it answers. "
                    f"Put a heading such as `## {self.order[0] if self.order else 'q1'}` above each answer."
                )
                self.result.findings.append(Finding("warning", "stray-heading", message, name, 1))
        for id in self.order:
            self._settle(id, answers.get(id, []))
        return self.result

    def _followed(self, answer: Answer) -> Answer:
        """The file that an answer consists of `\\input`ting, if it is part of the submission."""
        found = len(answer.text) < 2000 and re.fullmatch(r"\\(?:input|include)\{([^{}]+)\}", _content(answer))
        if not found:
            return answer
        target = str(PurePosixPath(answer.file).parent / found[1])
        name = next((name for name in (target, f"{target}.tex") if name in self.texts), None)
        if not name or name in self.cut_short:
            return answer
        self.included.add(name)
        return self._answer(name, *_body(self.texts[name]), "")

    def _settle(self, id: str, answers: list[Answer]) -> None:
        written = [answer for answer in answers if _has_content(answer)]
        for answer in written[:]:
            if len(answer.text) < 2000 and not re.sub(_PICTURE, "", _content(answer)).strip():
                self._for_a_person(answer.file, f"The answer to {id} is a picture.", answer.first_line)
                written.remove(answer)
                answers = []
        if len(written) > 1:
            first = squeeze(_content(written[0]))
            other = next((answer for answer in written if squeeze(_content(answer)) != first), None)
            places = " and at ".join(f"line {a.first_line} of {a.file}" for a in (written[0], other or written[1]))
            if other:
                message = f"{id} is answered twice, differently: at {places}. Delete one, or a person must choose."
                self.result.refused[id] = Finding("error", "undecided", message, other.file, other.first_line)
                return
            if (written[0].file, written[0].first_line) != (written[1].file, written[1].first_line):
                message = f"{id} is answered twice in the same way, at {places}. It is marked once."
                self.result.findings.append(
                    Finding("note", "stray-heading", message, written[1].file, written[1].first_line)
                )
        if written:
            self.result.refused.pop(id, None)
        if (written or answers) and id not in self.result.refused:
            answer = (written or answers)[0]
            self.result.answers[id] = replace(answer, macros=self._macros(answer)) if "\\" in answer.text else answer

    def _macros(self, answer: Answer) -> str:
        """The LaTeX definitions of the submission's other files, then those above this answer."""
        names = [name for name in self.texts if name != answer.file and is_tex(name) and self.rank(name) < 2]
        parts = []
        for name in [*names, answer.file]:
            if name not in self.definitions:
                self.definitions[name] = []
                if any(word in self.texts[name] for word in _DEFINES_MACROS):
                    from grader.notation.latex.tokens import definitions_in

                    self.definitions[name] = definitions_in(self.texts[name])
            parts += [text for line, text in self.definitions[name] if name != answer.file or line < answer.first_line]
        return "\n".join(parts)


def _body(text: str) -> tuple[int, int]:
    """Where a LaTeX document's own text starts and ends. All of any other file."""
    if "{document}" not in text:
        return 0, len(text)
    opening = re.search(r"(?m)^[^%\n]{0,2000}?\\begin\{document\}", text)
    start = opening.end() if opening else 0
    closing = re.compile(r"(?m)^[^%\n]{0,2000}?(\\end\{document\})").search(text, start)
    return start, closing.start(1) if closing else len(text)


def _content(answer: Answer) -> str:
    return re.sub(_NO_CONTENT, "", without_comments(answer.text, is_tex(answer.file))).strip()


def _has_content(answer: Answer) -> bool:
    return len(answer.text.strip()) > 100_000 or bool(_content(answer))


def _counting_up(headings: list[Heading]) -> list[Heading]:
    """Bare numbers are headings only if they never repeat. Otherwise some of them number an answer's lines."""
    bare = [heading.title for heading in headings if heading.weak and heading.title.isdigit()]
    if len(set(bare)) == len(bare):
        return headings
    return [heading for heading in headings if not (heading.weak and heading.title.isdigit()) or heading.alone]
