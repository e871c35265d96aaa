// Sorts and filters the table of students. Without scripts the table is still whole.
const table = document.querySelector(".roll table");
const body = table.tBodies[0];
const rows = [...body.rows];
const collator = new Intl.Collator(undefined, { numeric: true });

table.tHead.addEventListener("click", (event) => {
  const head = event.target.closest("th");
  if (!head) return;
  const sign = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of head.parentNode.cells) other.removeAttribute("aria-sort");
  head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const keyed = rows.map((row) => {
    const text = row.cells[head.cellIndex].textContent;
    return { row, text, mark: parseFloat(text.match(/[\d.]+/)?.[0] ?? "-1") };
  });
  keyed.sort((a, b) => sign * (head.cellIndex ? a.mark - b.mark : collator.compare(a.text, b.text)));
  body.replaceChildren();
  for (const { row } of keyed) body.append(row);
});

const find = document.getElementById("find");
find.hidden = false;
find.addEventListener("input", () => {
  const wanted = find.value.trim().toLowerCase();
  for (const row of rows) row.hidden = !row.cells[0].textContent.toLowerCase().includes(wanted);
});
