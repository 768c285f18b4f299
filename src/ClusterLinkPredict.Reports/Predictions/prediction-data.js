"use strict";
// Reads what PageData.cs wrote. Names reach the page only as text nodes, so none can become markup.

const byId = id => document.getElementById(id);
const blocks = kind => [...document.querySelectorAll(`script.${kind}`)];
const parsed = kind => blocks(kind).map(block => JSON.parse(block.textContent));
const [about] = parsed("about");
const collator = new Intl.Collator("en", { numeric: true });

// A node's own list is in links. Under --per-node, the links that name it in others' lists are in mentions.
const nodes = new Map();
const namesakes = new Map();
for (const [number, id, shown, degree, idCell, nameCell, linksOut] of parsed("nodes").flat()) {
  const name = shown ?? id;
  const side = about.sides && degree !== null ? Number(number >= about.firstSideNodes) : null;
  const cells = [idCell ?? id, shown === null ? idCell ?? id : nameCell ?? name];
  nodes.set(number, { id, name, side, degree, linksOut, cells, links: [], mentions: [] });
  if (about.hasNames) namesakes.set(`${side} ${name}`, namesakes.has(`${side} ${name}`));
}

const reasonBlocks = blocks("reasons");
const links = parsed("links").flatMap((rows, block) => rows.map((row, place) => {
  const [first, second, rank, score, weight, low, high, common, status, inFile, evidence, hasReverse] = row;
  const [source, target] = [nodes.get(first), nodes.get(second)];
  const figures = { rank, score, weight, low, high, common, status, inFile, evidence, hasReverse };
  const link = { source, target, ...figures, block, place };
  source.links.push(link);
  if (target !== source) target[about.perNode ? "mentions" : "links"].push(link);
  return link;
}));

const listOf = node => node === null ? links : node.links.length > 0 ? node.links : node.mentions;
const sideOf = node => about.sides?.[node.side] ?? "";
const labelOf = node => namesakes.get(`${node.side} ${node.name}`) ? `${node.name} (${node.id})` : node.name;
const titleOf = node => `${sideOf(node)} ${labelOf(node)}`.trimStart();

// In a node's list, that node comes first, unless the sides or the arrows decide.
const isOrdered = about.sides || about.directed || about.perNode;
const endsOf = (link, node) =>
  link.target === node && !isOrdered ? [link.target, link.source] : [link.source, link.target];

// Each route has its nodes and weights from the given end on. One that turns has its middle link pointing back.
function routesOf(link, start) {
  return JSON.parse(reasonBlocks[link.block].textContent)[link.place].map(([share, ...steps]) => {
    if (start !== link.source) steps.reverse();
    const numbers = steps.filter((_, i) => i % 2 === 1);
    const via = numbers.map(number => nodes.get(number < 0 ? ~number : number));
    return { share, via, turns: numbers.at(-1) < 0, weights: steps.filter((_, i) => i % 2 === 0) };
  });
}

const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 }).format;
const counted = (count, noun) => `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;

function brief(number) {
  if (number === null) return "–";
  const [size, rounded] = [Math.abs(number), Number(number.toPrecision(4))];
  if (size >= 1e9 || (size > 0 && size < 1e-4)) return rounded.toExponential();
  return size >= 1000 ? whole(number) : String(rounded);
}

const intervalOf = link => link.low === null ? "" : `${brief(link.low)} to ${brief(link.high)}`;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

// Takes each of these classes in turn, for as long as the frame's content is too wide.
function fit(frame, steps) {
  frame.classList.remove(...steps);
  for (const step of steps) {
    if (frame.scrollWidth > frame.clientWidth) frame.classList.add(step);
  }
}

// A line may break at a name's spaces, and in a very long word after its punctuation.
function nameOf(node, tag = "span") {
  const label = labelOf(node);
  const parts = /\S{21}/.test(label) ? label.split(/(?<=[_/|:;,.])/) : [label];
  const made = element(tag, "name", ...parts.flatMap(part => [element("wbr"), part]).slice(1));
  made.dataset.side = node.side ?? "";
  made.title = node.id === node.name ? titleOf(node) : `${titleOf(node)}: ${node.id}`;
  return made;
}

// Gives the nodes by their sides and names, with some words between them.
const titled = (some, between) =>
  some.flatMap(node => [between, `${sideOf(node)} `.trimStart(), nameOf(node)]).slice(1);

// The mark at the start tells a spreadsheet that the file is UTF-8.
function csvOf(list, node) {
  const columns = [
    ["rank", link => link.rank],
    ["source", link => endsOf(link, node)[0].cells[0]],
    ["target", link => endsOf(link, node)[1].cells[0]],
    ["score", link => link.score],
    ["weight", link => link.weight],
    ["weight_low", link => link.low],
    ["weight_high", link => link.high],
    about.hasNames && ["source_name", link => endsOf(link, node)[0].cells[1]],
    about.hasNames && ["target_name", link => endsOf(link, node)[1].cells[1]],
    about.hasPairs && ["status", link => link.status],
    about.hasWeightsInFile && ["weight_in_file", link => link.inFile],
    !about.sides && ["common_neighbours", link => link.common],
  ].filter(Boolean);
  const rows = list.map(link => columns.map(([, value]) => value(link)).join());
  return `\ufeff${columns.map(([name]) => name).join()}\n${rows.join("\n")}\n`;
}
