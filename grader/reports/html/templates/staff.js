// Sorts and filters the table of students. Without scripts the table is still whole.
const table = document.querySelector(".roll table");
const body = table.tBodies[0];
const find = document.getElementById("find");
const rest = document.getElementById("rest");
const collator = new Intl.Collator(undefined, { numeric: true });
let rows = [...body.rows];
let limit = 500; // laying out thousands of rows takes seconds

function draw() {
  const wanted = find.value.trim().toLowerCase();
  const found = rows.filter((row) => row.cells[0].textContent.toLowerCase().includes(wanted));
  body.replaceChildren(...found.slice(0, limit));
  rest.hidden = found.length <= limit;
  rest.textContent = `These are the first ${limit}. Show all ${found.length}`;
}

function showAll() {
  limit = Infinity;
  draw();
}

function sortBy(head) {
  const sign = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of head.parentNode.cells) other.removeAttribute("aria-sort");
  head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const keyed = rows.map((row) => {
    const text = row.cells[head.cellIndex].textContent;
    return { row, text, mark: parseFloat(text.match(/[\d.]+/)?.[0] ?? "-1") };
  });
  keyed.sort((a, b) => sign * (head.cellIndex ? a.mark - b.mark : collator.compare(a.text, b.text)));
  rows = keyed.map(({ row }) => row);
  draw();
}

for (const head of table.tHead.rows[0].cells) head.addEventListener("click", () => sortBy(head));
find.addEventListener("input", draw);
rest.addEventListener("click", showAll);
addEventListener("beforeprint", showAll);
find.hidden = false;
draw();
