// Draws one predicted link and the routes that made its score. The browser lays out the names, whole, and the lines
// are then drawn between them.

const drawing = byId("drawing");
const STATUSES = {
  linked: "These two are linked already.",
  reverse_linked: "The file links these two only the other way round. With --directed, this link would have a score.",
  unknown_node: "The network lacks one of these nodes.",
  same_node: "This is a node paired with itself.",
  same_side: "These two are of one side.",
};
let drawLines = () => {};

const percent = share => share === null ? "" : share > 0 && share < 0.5 ? "<1%" : `${Math.round(share)}%`;

function boxOf(part) {
  const [box, frame] = [part.getBoundingClientRect(), drawing.getBoundingClientRect()];
  const [left, y] = [box.left - frame.left, box.top + box.height / 2 - frame.top];
  const x = left + box.width / 2;
  return { left, right: left + box.width, x, y, middle: `${x} ${y}` };
}

function line(d, className, width) {
  const path = document.createElementNS(drawing.firstChild.namespaceURI, "path");
  Object.entries({ d, class: className, "stroke-width": width }).forEach(pair => path.setAttribute(...pair));
  return drawing.firstChild.appendChild(path);
}

// An arrowhead stands in the gap from one box to another, and points to the second.
function arrow(a, b, kind) {
  const [from, to] = a.x < b.x ? [a.right, b.left] : [a.left, b.right];
  const head = line("M-5 -5L6 0L-5 5Z", `arrow ${kind}`, 1);
  const [x, angle] = Math.abs(a.y - b.y) < 4
    ? [(from + to) / 2, to < from ? 180 : 0]
    : [(a.x + b.x) / 2, Math.atan2(b.y - a.y, b.x - a.x) * 180 / Math.PI];
  head.setAttribute("transform", `translate(${x} ${(a.y + b.y) / 2}) rotate(${angle})`);
  return head;
}

// A route is as thick as its share, beside the largest.
const widthOf = (route, routes) => routes[0].share ? 1 + 4.5 * route.share / routes[0].share : 1.5;

const signOf = weight => weight < 0 ? " negative" : "";
const classOf = route => `route${signOf(Math.min(...route.weights))}`;

function light(item, paths) {
  item.onpointerenter = () => paths.forEach(path => path.parentNode.appendChild(path).classList.add("lit"));
  item.onpointerleave = () => paths.forEach(path => path.classList.remove("lit"));
}

function endOf(node) {
  const button = nameOf(node, "button");
  button.classList.add("end");
  button.title = `Show the list of ${titleOf(node)}`;
  button.onclick = () => pickFromDrawing(node);
  return button;
}

// The ends stand at the top, and each route has a row under them.
function drawRows(ends, routes) {
  const buttons = ends.map(endOf);
  const weight = value => element("small", `weight${signOf(value)}`, about.hasWeights ? brief(value) : "");
  const items = routes.map(route => {
    const steps = route.via.flatMap((node, step) => [weight(route.weights[step]), nameOf(node)]);
    const row = element("span", "steps", ...steps, weight(route.weights.at(-1)));
    return element("li", "", row, element("b", "share", percent(route.share)));
  });
  const heading = element("small", "", routes[0]?.share == null ? "" : "share");
  drawing.append(element("div", "ends", ...buttons, heading), element("ol", "routes rows", ...items));
  return () => {
    const [a, b] = buttons.map(boxOf);
    const [from, to] = [a.left + 12, b.right - 12];
    routes.forEach((route, i) => {
      const names = [...items[i].querySelectorAll(".name")].map(boxOf);
      const [u, v] = [names[0], names.at(-1)];
      const down = `M${from} ${a.y}C${from} ${u.y} ${from} ${u.y} ${u.left} ${u.y}`;
      const up = `H${v.right}C${to} ${v.y} ${to} ${v.y} ${to} ${b.y}`;
      const path = line(`${down}L${u.middle}L${v.middle}${up}`, classOf(route), widthOf(route, routes));
      const beside = (x, y) => ({ left: x, right: x, x, y });
      const middle = u === v ? [] : [route.turns ? [v, u] : [u, v]];
      const steps = [[beside(u.left - 14, u.y), u], ...middle, [v, beside(v.right + 16, v.y)]];
      light(items[i], [path, ...about.directed ? steps.map(step => arrow(...step, "known")) : []]);
    });
    return [a, b];
  };
}

// Each side has a column, with its end at the top, and every link crosses between the two.
function drawSides(ends, routes) {
  const names = new Map(ends.map(node => [node, endOf(node)]));
  routes.flatMap(route => route.via).forEach(node => names.set(node, names.get(node) ?? nameOf(node)));
  const columns = ends.map(end => {
    const own = [...names].filter(([node]) => node.side === end.side).map(([, name]) => name);
    const column = element("div", "side", element("h4", "", sideOf(end)), ...own);
    column.dataset.side = end.side;
    return column;
  });
  const items = routes.map(route => {
    const weights = element("small", "", about.hasWeights ? `weights ${route.weights.map(brief).join(", ")}` : "");
    const steps = element("span", "", "via ", ...titled(route.via, ", then "), " ", weights);
    return element("li", "", steps, element("b", "share", percent(route.share)));
  });
  drawing.append(element("div", "sides", ...columns), element("ol", "routes", ...items));
  return () => {
    const box = node => boxOf(names.get(node));
    routes.forEach((route, i) => {
      const [second, first] = route.via;
      const paths = [[ends[0], second], [first, second], [first, ends[1]]].map(pair => pair.map(box))
        .map(([a, b]) => line(`M${a.right} ${a.y}L${b.left} ${b.y}`, classOf(route), 0.6 * widthOf(route, routes)));
      light(items[i], paths);
    });
    return ends.map(box);
  };
}

function whatIsDrawn(link, routes) {
  if (link.score === null) return STATUSES[link.status];
  if (!about.showsRoutes) return "The network is another user's, so the known links behind this one are not shown.";
  const degrees = about.directed
    ? `${whole(link.source.linksOut)} out and ${whole(link.target.degree - link.target.linksOut)} in`
    : `${whole(link.source.degree)} and ${whole(link.target.degree)}`;
  const noSum = {
    degrees: `${about.index} is the product of their numbers of links, ${degrees}, so no route adds to it. `,
    model: `The ${about.index} score weighs many signs together, and is no sum of routes. `,
  }[about.parts] ?? "";
  if (routes.length === 0) return `${noSum}No route of up to three steps ${noSum ? "joins them" : "adds to it"}.`;
  const signs = routes.some(route => Math.min(...route.weights) < 0) ? " A dashed route has a negative link." : "";
  const weights = (about.hasWeights && !about.sides ? " Small numbers are the known links' weights." : "") + signs;
  if (routes[0].share === null) return `${noSum}These are the most reliable routes between them.${weights}`;
  const rest = Math.max(0, 100 - routes.reduce((sum, route) => sum + route.share, 0));
  const more = link.common - routes.length;
  const others = about.parts === "walks"
    ? rest < 0.1 ? "" : ` Other walks add ${percent(rest)}.`
    : more === 0 ? "" : ` ${whole(more)} more ${more === 1 ? "adds" : "add"} ${percent(rest)}.`;
  const what = about.parts === "walks" ? "routes" : "common neighbours";
  const [opening, index] = noSum ? [`${noSum}As a guide, these`, "rWRA"] : ["These", about.index];
  return `${opening} ${what} add most to the ${index} score, each as thick as its share.${others}${weights}`;
}

function draw(link, node) {
  const ends = endsOf(link, node);
  const routes = routesOf(link, ends[0]);
  const figures = [
    link.score !== null && `Score ${brief(link.score)}`,
    link.common !== null && !about.sides && counted(link.common, "common neighbour"),
    link.hasReverse && "the reverse link is known",
    about.hasWeights && link.weight !== null && `weight ${brief(link.weight)}`,
    link.low !== null && `80% interval ${intervalOf(link)}`,
    link.inFile !== null && `the file has it, with weight ${brief(link.inFile)}`,
  ];
  byId("pair").replaceChildren(...titled(ends, about.directed ? " → " : " and "));
  byId("figures").replaceChildren(...figures.filter(Boolean).map(text => element("span", "", text)));
  byId("evidence").textContent = link.evidence?.length ? `Beside the routes: ${link.evidence.join("; ")}.` : "";
  byId("about").textContent = whatIsDrawn(link, routes);
  drawing.replaceChildren(document.createElementNS("http://www.w3.org/2000/svg", "svg"));
  drawing.firstChild.ariaHidden = true;
  const drawRoutes = (about.sides && link.score !== null ? drawSides : drawRows)(ends, routes);
  drawLines = () => {
    drawing.firstChild.replaceChildren();
    drawing.querySelectorAll(".ends, .steps, .sides").forEach(part => fit(part, ["small", "stairs", "broken"]));
    const [a, b] = drawRoutes();
    if (link.score !== null) line(`M${a.middle}L${b.middle}`, `predicted${signOf(link.weight)}`, 3);
    if (link.score !== null && about.directed) arrow(a, b, "missing");
  };
  drawLines();
}

addEventListener("resize", () => drawLines());
matchMedia("print").addEventListener("change", () => drawLines());
