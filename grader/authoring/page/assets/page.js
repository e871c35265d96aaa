// The page: joins the exercises, the editor and the results.

import { Checker } from "./checker.js";
import { $, arrowKeys, element, notify } from "./dom.js";
import { Editor } from "./editor.js";
import { Results } from "./results.js";
import { download, upload } from "./transfer.js";
import { SHARED, STUDENT, Work } from "./work.js";

const PAUSE = 150; // milliseconds without a key before a check starts

const sheet = JSON.parse($("sheet").textContent);
const shared = {
  id: SHARED,
  label: "Shared definitions",
  question: `<header class="asking"><h2>Shared definitions</h2></header>
    <p>A line such as <code>def NAME = …</code> here gives an abbreviation that all your answers may use.</p>`,
  guide: "",
  symbols: [...new Map(sheet.exercises.flatMap(({ symbols }) => symbols))],
};
const pages = [...sheet.exercises, shared];
const checker = new Checker(sheet);
const work = new Work(sheet, {
  onUnsaved: () => notify("storage", "This browser is not saving your work. Download it before you leave."),
  onChangedElsewhere: (name) => (name === STUDENT ? identify() : select(current)),
});
const results = new Results(sheet, work, checker, { onResult, onNotStarted });
const editor = new Editor($("editor"), onEdit);
let current;
let timer;

function onEdit(text) {
  if (text === work.get(current.id)) return;
  work.set(current.id, text);
  notify("upload");
  $("panel").ariaBusy = String(current !== shared);
  if ($("start")) $("start").hidden = Boolean(text.trim());
  clearTimeout(timer);
  timer = setTimeout(() => results.refresh(), PAUSE);
}

function onResult(id) {
  notify("start");
  showMarks();
  if (id === current.id) showResult();
}

function onNotStarted(error) {
  const again = element("button", { type: "button", onclick: () => location.reload() }, "Try again");
  notify("start", `The checker could not be loaded (${error.message}). You can still write and download. `, again);
  say("missing", "Not checked.");
}

function select(page) {
  current = page;
  results.current = page.id;
  for (const other of pages) {
    other.tab.ariaSelected = String(other === page);
    other.tab.tabIndex = other === page ? 0 : -1;
  }
  $("panel").setAttribute("aria-labelledby", page.tab.id);
  history.replaceState(null, "", `#${encodeURIComponent(page.id)}`);
  const waiting = work.get(STUDENT) ? "Preparing your version…" : "Give your student id, above, to see your version.";
  $("question").innerHTML = page.question ?? `<p>${waiting}</p>`;
  $("guide").innerHTML = page.guide;
  $("reference").innerHTML = sheet.references[page.reference] ?? "";
  $("reference").hidden = !$("reference").innerHTML;
  $("desk").hidden = !page.question;
  const [text, first] = [work.get(page.id), work.file().starts.get(page.id)];
  editor.show({ name: page.id, text, first, label: page.label ?? `Your answer to ${page.id}`, prose: !!page.manual });
  showPalette(page, text);
  showResult();
  results.refresh();
}

function showPalette({ symbols, start }, text) {
  const button = (insert, properties, ...content) =>
    element("button", { type: "button", tabIndex: -1, onclick: () => editor.insert(insert), ...properties }, ...content);
  const buttons = symbols.map(([sign, keys]) =>
    button(
      sign,
      { ariaLabel: `Insert ${sign}`, title: keys ? `Insert ${sign}, or just type ${keys}` : `Insert ${sign}` },
      element("span", { className: "term" }, sign),
      element("kbd", {}, keys),
    ),
  );
  if (start) buttons.push(button(start, { id: "start", hidden: Boolean(text.trim()) }, "Copy in the question"));
  buttons[0].tabIndex = 0;
  $("palette").replaceChildren(...buttons);
}

function showMarks() {
  let [score, most] = [0, 0];
  for (const { id, marks, manual, tab } of sheet.exercises) {
    const result = results.latest(id);
    const status = result?.failure ? "error" : (result?.status ?? "missing");
    tab.className = status;
    tab.replaceChildren(
      element("span", { className: "sign", role: "img", ariaLabel: sheet.statuses[status] }, sheet.signs[status]),
      element("b", {}, id),
    );
    score += result?.score ?? 0;
    most += manual ? 0 : marks;
  }
  const rounded = (number) => String(Number(number.toFixed(4)));
  $("total").replaceChildren(element("strong", {}, rounded(score)), ` / ${rounded(most)}`);
  $("total").title = "Of the marks that are given automatically";
}

function showResult() {
  const isChecked = current !== shared && Boolean(current.question);
  const result = isChecked && results.isFresh(current.id) ? results.latest(current.id) : null;
  $("panel").ariaBusy = String(isChecked && !result);
  const isDrawn = result?.html && result.status !== "missing" && result.status !== "manual";
  $("feedback").innerHTML = isDrawn ? result.html : "";
  for (const model of $("feedback").querySelectorAll(".model")) model.open = false;
  const findings = result?.findings ? [...aboutFile(result), ...result.findings] : [];
  editor.mark(findings, result?.valid ?? []);
  if (!isChecked) say("missing", "");
  else if (!result) say("missing", checker.ready ? "Checking…" : "Loading the checker. You can start writing.");
  else if (result.failure) sayFailure(result.failure);
  else sayVerdict(result, findings);
}

function aboutFile({ aboutFile: findings, first, last, spills, lastLine }) {
  const own = findings.filter(({ line }) => line >= first && line <= last);
  if (!spills || own.length) return own;
  const message = "This line is read as an exercise's heading, so what follows it is no part of this answer.";
  return [{ severity: "warning", line: lastLine, message }];
}

function sayFailure(reason) {
  const advice = "It may be too deep or too long for a browser. Your work is kept: shorten it, or use grader check.";
  say("warning", `This answer could not be checked here. ${advice} (${reason})`);
}

function sayVerdict({ status, mark }, findings) {
  const errors = findings.filter(({ severity }) => severity === "error");
  const first = errors[0] ?? findings.find(({ severity }) => severity === "warning");
  const words = {
    correct: "Correct.",
    missing: "Each line is checked as you type.",
    manual: "Saved. A person will mark this.",
    incorrect: errors.length ? "" : "Not yet correct.",
  }[status];
  const place = first?.line ? `Line ${first.line}: ` : "";
  const more = errors.length > 1 ? ` (${errors.length - 1} more below)` : "";
  const isMarked = status !== "missing" && status !== "manual";
  const sentence = [words, first && place + first.message + more].filter(Boolean).join(" ");
  say(status, element("span", {}, sentence), ...(isMarked ? [element("b", {}, mark)] : []));
}

function say(tone, ...content) {
  $("verdict").className = tone;
  $("verdict").replaceChildren(...content);
}

async function identify() {
  const student = sheet.versionFor ? work.get(STUDENT) : "";
  select(current);
  if (!student) return;
  $("student").value = student;
  try {
    const own = await checker.ask({ action: "questions", student });
    own.forEach((exercise, position) => Object.assign(sheet.exercises[position], exercise));
    select(current);
  } catch (error) {
    onNotStarted(error);
  }
}

pages.forEach((page, position) => {
  page.tab = element("button", { type: "button", role: "tab", id: `tab-${position}` }, page.label ?? page.id);
  page.tab.setAttribute("aria-controls", "panel");
  page.tab.onclick = () => select(page);
  $("tabs").append(page.tab);
});
arrowKeys($("tabs"), (tab) => tab.click());
arrowKeys($("palette"));
$("download").onclick = () => download(work);
$("upload").onclick = () => $("file").click();
$("file").onchange = async ({ target }) => {
  const [file] = target.files;
  if (file && (await upload(file, work, checker))) identify();
  target.value = "";
};
$("identity")?.addEventListener("submit", (event) => {
  event.preventDefault();
  work.set(STUDENT, $("student").value.trim().replace(/\s+/g, " "));
  identify();
});
$("feedback").onclick = ({ target }) => {
  const step = target.closest(".view [data-line]");
  if (step && !target.closest("a, .model") && getSelection().isCollapsed) editor.goTo(Number(step.dataset.line));
};

const named = () => pages.find(({ id }) => location.hash === `#${encodeURIComponent(id)}`);
addEventListener("hashchange", () => named() && select(named()));
current = named() ?? pages[0];
$("unstarted").remove();
$("help").open = pages.every(({ id }) => !work.get(id));
checker.start().catch(onNotStarted);
showMarks();
identify();
