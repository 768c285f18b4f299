"use strict";
// Draws one predicted link and its routes. Names reach the page only as text nodes, so none can become markup.

const drawing = document.getElementById("drawing");
const WIDTH = 460, TOP = 34, ROW = 38;

function shape(parent, tag, attributes, text) {
  const made = parent.appendChild(document.createElementNS(drawing.namespaceURI, tag));
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.textContent = text ?? "";
  return made;
}

const brief = number => String(Number(number.toPrecision(4)));

function shorten(name, most) {
  const letters = [...name];
  return letters.length <= most ? name : letters.slice(0, most - 1).join("") + "…";
}

// The two ends stand at the top. Each route that brings a new node takes the next row. A node stands on the left if
// routes reach it from the source only, on the right if from the target only, and in the middle if from both.
function layOut(link) {
  const nodes = new Map([
    ["source", { name: link.source, x: 14, y: TOP, end: "start" }],
    ["target", { name: link.target, x: WIDTH - 14, y: TOP, end: "end" }],
  ]);
  const nearSource = new Set(link.routes.map(route => route.nodes[0]));
  const nearTarget = new Set(link.routes.map(route => route.nodes.at(-1)));
  let y = TOP + 14;
  for (const route of link.routes) {
    let columns = null;
    route.nodes.forEach((id, step) => {
      if (nodes.has(id)) return;
      const x = WIDTH * (!nearTarget.has(id) ? 0.29 : !nearSource.has(id) ? 0.71 : 0.5);
      if (columns === null || columns.some(other => Math.abs(other - x) < WIDTH / 3)) {
        columns = [];
        y += ROW;
      }
      columns.push(x);
      nodes.set(id, { name: route.names[step], x, y });
    });
  }
  return { nodes, height: y + 26 };
}

// Links from an end fall and then level out. One within a column bows sideways, to miss the nodes between.
function curve(a, b) {
  const [high, low] = a.y <= b.y ? [a, b] : [b, a];
  const bend = high.end ? `${high.x} ${low.y}`
    : a.x === b.x ? `${a.x + 30 + (low.y - high.y) / 2} ${(a.y + b.y) / 2}`
    : `${(a.x + b.x) / 2} ${(a.y + b.y) / 2}`;
  return `M${high.x} ${high.y}Q${bend} ${low.x} ${low.y}`;
}

// Returns each route's paths. A link that routes share is drawn once, the thicker the heavier it is.
function drawLinks(link, nodes) {
  const heaviest = Math.max(...link.routes.flatMap(route => route.weights)) || 1;
  const drawn = new Map();
  return link.routes.map(route => {
    const ids = ["source", ...route.nodes, "target"];
    return route.weights.map((weight, step) => {
      const key = [ids[step], ids[step + 1]].sort().join();
      if (!drawn.has(key)) {
        const [a, b] = [nodes.get(ids[step]), nodes.get(ids[step + 1])];
        const path = shape(drawing, "path", { d: curve(a, b), "stroke-width": 1 + 3 * weight / heaviest });
        shape(path, "title", {}, `${a.name} and ${b.name}: weight ${brief(weight)}`);
        drawn.set(key, path);
      }
      return drawn.get(key);
    });
  });
}

function drawNode(node) {
  const group = shape(drawing, "g", { class: node.end ? "node end" : "node" });
  shape(group, "title", {}, node.name);
  shape(group, "circle", { cx: node.x, cy: node.y, r: node.end ? 9 : 6 });
  const x = node.end === "start" ? 2 : node.end === "end" ? WIDTH - 2 : node.x;
  const label = shape(group, "text", { x, y: node.y + (node.end ? -17 : 20) }, shorten(node.name, 22));
  label.style.textAnchor = node.end ?? "middle";
}

function listRoute(route, paths) {
  const item = document.createElement("li");
  const figures = document.createElement("small");
  figures.textContent = `weights ${route.weights.map(brief).join(", ")}; reliability ${brief(route.reliability)}`;
  item.append(`via ${route.names.join(", then ")} `, figures);
  item.onpointerenter = () => paths.forEach(path => path.classList.add("lit"));
  item.onpointerleave = () => paths.forEach(path => path.classList.remove("lit"));
  return item;
}

function draw(link) {
  const { nodes, height } = layOut(link);
  document.getElementById("pair").textContent = `${link.source} and ${link.target}`;
  document.getElementById("about").textContent = link.routes.length === 0
    ? "No route of up to three steps joins them."
    : "The dotted link is predicted. Under it are the most reliable routes of up to three steps; thicker is heavier.";
  drawing.replaceChildren();
  drawing.setAttribute("viewBox", `0 0 ${WIDTH} ${height}`);
  const paths = drawLinks(link, nodes);
  shape(drawing, "path", { class: "predicted", d: `M14 ${TOP}H${WIDTH - 14}` });
  shape(drawing, "text", { class: "predicted", x: WIDTH / 2, y: TOP + 18 }, `weight ${link.weight}`);
  nodes.forEach(drawNode);
  document.getElementById("routes").replaceChildren(...link.routes.map((route, i) => listRoute(route, paths[i])));
}
