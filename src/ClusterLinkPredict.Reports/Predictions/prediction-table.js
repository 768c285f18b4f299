// Shows one list as a table that sorts and saves, and has the chosen row drawn.

const ROWS_AT_ONCE = 200;
const body = document.querySelector("#pane tbody");
const table = { node: null, list: [], columns: [], best: 0, chosen: null };

function scoreCell(link) {
  if (link.score === null) return [element("span", "badge", link.status.replace("_", " "))];
  const bar = element("span", "bar");
  bar.style.width = `${Math.max(0, 100 * link.score / table.best) || 0}%`;
  return [brief(link.score), bar];
}

// A node's list needs only the other end's name.
function columnsFor(node) {
  const names = (heading, end) =>
    ({ heading, kind: "names", value: link => labelOf(end(link)), cell: link => [nameOf(end(link))] });
  const number = (heading, kind, value, cell = link => [brief(value(link))]) =>
    ({ heading, kind: `number ${kind}`, value, cell });
  const other = link => link.source === node ? link.target : link.source;
  const weightCell = link => [brief(link.weight), element("small", "", intervalOf(link))];
  const weight = number("Weight", "weights", link => link.weight, weightCell);
  const hasBothEnds = node === null || (about.directed && !about.perNode);
  const role = !about.directed ? "Partner" : node?.links.length > 0 ? "Target" : "Source";
  return [
    number("Rank", "rank", link => link.rank),
    hasBothEnds && names(about.sides?.[0] ?? "Source", link => link.source),
    hasBothEnds && names(about.sides?.[1] ?? "Target", link => link.target),
    !hasBothEnds && names(node.side === null ? role : about.sides[1 - node.side], other),
    number("Score", "score", link => link.score, scoreCell),
    about.hasWeights && { ...weight, detail: links[0].low === null ? "" : "80% interval" },
    about.hasWeightsInFile && number("Weight in file", "in-file", link => link.inFile),
    !about.sides && number("Common neighbours", "extra", link => link.common),
  ].filter(Boolean);
}

function choose(row) {
  table.chosen?.removeAttribute("aria-current");
  table.chosen?.setAttribute("tabindex", -1);
  table.chosen = row;
  row.setAttribute("aria-current", "true");
  row.tabIndex = 0;
  draw(table.list[row.sectionRowIndex], table.node);
}

const fitTable = () => fit(byId("pane"), ["tight", "stacked", "wrapped", "broken"]);

function addRows() {
  const next = table.list.slice(body.rows.length, body.rows.length + ROWS_AT_ONCE);
  const cells = link => table.columns.map(column => element("td", column.kind, ...column.cell(link)));
  body.append(...next.map(link => element("tr", "", ...cells(link))));
  const left = table.list.length - body.rows.length;
  byId("more").hidden = left === 0;
  byId("more").textContent = `Show more of the other ${whole(left)}`;
  fitTable();
}

function fill() {
  body.replaceChildren();
  addRows();
  byId("pane").scrollTop = 0;
  choose(body.rows[0]);
}

// Figures start from the largest, and ranks and names from the first. Equal rows keep their order, and blanks go last.
function sortBy(column, heading) {
  const [before, isName] = [heading.ariaSort, column.kind === "names"];
  const ascending = before === null ? isName || heading.cellIndex === 0 : before === "descending";
  const compare = isName ? collator.compare : (a, b) => a - b;
  [...heading.parentNode.cells].forEach(other => other.removeAttribute("aria-sort"));
  heading.ariaSort = ascending ? "ascending" : "descending";
  table.list = listOf(table.node).map(link => [column.value(link), link])
    .sort(([a], [b]) => (a === null) - (b === null) || (ascending ? 1 : -1) * compare(a, b)).map(([, link]) => link);
  fill();
}

function headingOf(column) {
  const button = element("button", "", column.heading);
  const heading = element("th", column.kind, button, element("small", "", column.detail ?? ""));
  heading.scope = "col";
  button.onclick = () => sortBy(column, heading);
  return heading;
}

function countOf(node) {
  const count = counted(listOf(node).length, about.hasPairs ? "pair" : "predicted link");
  if (node === null || node.degree === null) return count;
  const isPart = !about.perNode && node.links.length < links.length;
  const where = isPart ? ` of the ${whole(links.length)} here` : node.links.length > 0 ? "" : " in others' lists";
  const id = node.id === node.name ? "" : `${node.id}: `;
  return `${id}${count}${where}, and ${counted(node.degree, "known link")}`;
}

function showParts(isShown) {
  ["pane", "save", "chosen"].forEach(id => byId(id).hidden = !isShown);
}

// Null stands for all the links.
function showList(node) {
  const list = listOf(node);
  const best = list.reduce((most, link) => Math.max(most, link.score), 0);
  Object.assign(table, { node, list, best, columns: columnsFor(node) });
  byId("whose").replaceChildren(...node === null ? ["All links"] : titled([node]));
  byId("count").textContent = countOf(node);
  const headings = table.columns.map(headingOf);
  if (!about.perNode || node?.links.length > 0) headings[0].ariaSort = "ascending";
  document.querySelector("#pane thead tr").replaceChildren(...headings);
  showParts(true);
  fill();
}

function showNoList(heading, why) {
  byId("whose").textContent = heading;
  byId("count").textContent = why;
  body.replaceChildren();
  showParts(false);
}

function focusRow(row) {
  choose(row);
  row.focus({ preventScroll: true });
  row.scrollIntoView({ block: "nearest" });
}

body.onclick = event => event.target.closest("tr") && focusRow(event.target.closest("tr"));
body.onkeydown = event => {
  const [at, last] = [table.chosen.sectionRowIndex, body.rows.length - 1];
  const place = at + { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, Home: -at, End: last - at }[event.key];
  if (Number.isNaN(place)) return;
  event.preventDefault();
  if (place > last) addRows();
  focusRow(body.rows[Math.max(0, Math.min(place, body.rows.length - 1))]);
};
byId("more").onclick = () => {
  const first = body.rows.length;
  addRows();
  focusRow(body.rows[first]);
};
new IntersectionObserver(seen => seen.at(-1).isIntersecting && addRows()).observe(byId("more"));
addEventListener("resize", fitTable);
byId("save").onclick = () => {
  const href = URL.createObjectURL(new Blob([csvOf(table.list, table.node)], { type: "text/csv" }));
  const download = `${about.network}-${table.node === null ? "links" : titleOf(table.node)}.csv`;
  Object.assign(element("a"), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
};
