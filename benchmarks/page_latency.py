"""How long after a key the self-check page shows its feedback. Run as `python -m benchmarks.page_latency`."""

import shutil
import statistics
import tempfile
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

import grader
from tests.authoring.serving import replace_answer, served, settle

SHEET = """
calculus: crole/ul
definitions: {R: "rec f. λx. if x = 1 then 1 else x + f (x - 1)"}
exercises:
  - {id: tree, kind: derivation, goal: "R 3 ⇓ ?"}
  - {id: sequence, kind: reduction, term: R 4}
  - {id: trace, kind: trace, calculus: crole/secd, term: (λf. λx. f (f x)) (λy. y * 2) (1 + 2)}
"""
EDITS = 20

# Measured inside the page, from the key to the frame that shows the result.
STOPWATCH = """() => {
  const panel = document.getElementById("panel");
  let pressed;
  window.delays = [];
  addEventListener("keydown", () => (pressed = performance.now()), true);
  new MutationObserver(() => {
    if (panel.ariaBusy === "false") requestAnimationFrame(() => delays.push(performance.now() - pressed));
  }).observe(panel, { attributeFilter: ["aria-busy"] });
}"""


def delay(page, key):
    page.evaluate("delays.length = 0")
    page.keyboard.press(key)
    settle(page)
    page.evaluate("() => new Promise(requestAnimationFrame)")
    return page.evaluate("delays[0]")


def measure(page, spec, exercise):
    """Each edit puts a new wrong number into the middle of the model answer, or takes it out."""
    lines = grader.solve(spec, only=exercise).split(f"## {exercise}")[1].strip("\n").split("\n")
    page.get_by_role("tab", name=exercise).click()
    replace_answer(page, "\n".join(lines))
    delays = []
    for edit in range(EDITS // 2):
        row = len(lines) // 3 + edit
        column = max(index for index, sign in enumerate(lines[row].split(" by ")[0]) if sign.isalnum())
        keys = ["ControlOrMeta+Home", *["ArrowDown"] * row, *["ArrowRight"] * (column + 1)]
        for key in keys:
            page.keyboard.press(key)
        delays.append(delay(page, "7"))
        assert page.locator(".line-error").count()
        delays.append(delay(page, "Backspace"))
        assert page.inner_text("#verdict").startswith("Correct.")
    print(f"{exercise}, {len(lines)} lines: median {statistics.median(delays):.0f} ms, worst {max(delays):.0f} ms")


def main():
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as driver:
        spec = Path(folder, "sheet.yaml")
        spec.write_text(SHEET, encoding="utf-8")
        with served(spec, Path(folder)) as address:
            page = driver.chromium.launch(executable_path=shutil.which("chromium")).new_page()
            start = time.perf_counter()
            page.goto(address)
            settle(page)
            print(f"start: {time.perf_counter() - start:.1f} s")
            page.evaluate(STOPWATCH)
            for exercise in grader.load_spec(spec).ids:
                measure(page, spec, exercise)


if __name__ == "__main__":
    main()
