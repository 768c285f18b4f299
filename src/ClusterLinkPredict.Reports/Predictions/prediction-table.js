// Sorts and filters the table, and has the chosen row drawn.

const body = document.querySelector("tbody");
const headings = [...document.querySelectorAll("thead th")];
const rows = [...body.rows];
const search = document.getElementById("search");
const collator = new Intl.Collator(undefined, { numeric: true });
let chosen = null;

function choose(row) {
  chosen?.removeAttribute("aria-current");
  chosen?.removeAttribute("tabindex");
  chosen = row;
  row.setAttribute("aria-current", "true");
  row.tabIndex = 0;
  const [, source, target, , weight] = [...row.cells].map(cell => cell.textContent);
  draw({ source, target, weight, routes: JSON.parse(row.dataset.routes) });
}

// Figures start from the largest, and ranks and names from the first. Equal rows stay in the order of their ranks.
function sortBy(heading) {
  const column = heading.cellIndex;
  const numeric = heading.classList.contains("number");
  const before = heading.getAttribute("aria-sort");
  const ascending = before === null ? !numeric || column === 0 : before === "descending";
  const compare = numeric
    ? (a, b) => a.dataset.value - b.dataset.value
    : (a, b) => collator.compare(a.textContent, b.textContent);
  headings.forEach(other => other.removeAttribute("aria-sort"));
  heading.setAttribute("aria-sort", ascending ? "ascending" : "descending");
  body.replaceChildren(...[...rows].sort((a, b) => (ascending ? 1 : -1) * compare(a.cells[column], b.cells[column])));
}

function filter() {
  const wanted = search.value.trim().toLowerCase();
  for (const row of rows) {
    row.hidden = ![row.cells[1], row.cells[2]].some(cell => cell.textContent.toLowerCase().includes(wanted));
  }
  const first = body.querySelector("tr:not([hidden])");
  if (chosen.hidden && first) choose(first);
}

function step(event) {
  const direction = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const shown = [...body.rows].filter(row => !row.hidden);
  const next = direction && shown[shown.indexOf(chosen) + direction];
  if (next) {
    event.preventDefault();
    choose(next);
    next.focus();
  }
}

headings.forEach(heading => heading.addEventListener("click", () => sortBy(heading)));
search.addEventListener("input", filter);
body.addEventListener("keydown", step);
body.addEventListener("click", event => {
  const row = event.target.closest("tr");
  if (row) {
    choose(row);
    row.focus();
  }
});
search.hidden = document.getElementById("chosen").hidden = false;
choose(rows[0]);
