// Finds and picks a node. The address holds what was typed and what was picked, and the box, the nodes on offer and
// the table are all made from it, so they agree after Back and in a copied link.

const MOST_OFFERED = 200;
const search = byId("search");
const listed = [...nodes.values()].filter(node => listOf(node).length > 0);
const owners = about.perNode
  ? [...new Set(links.map(link => link.source))].sort((a, b) => collator.compare(a.name, b.name))
  : listed.sort((a, b) => b.links.length - a.links.length);
const asked = listed.find(node => node === nodes.get(about.asked));
const first = asked ?? (about.perNode ? owners[0] : null);
let state = { query: "", node: null, offered: [], isTyping: false };

// Case and accents make no difference, nor do strokes, which Unicode does not count as accents.
const PLAIN = { ø: "o", ł: "l", đ: "d", ı: "i", ß: "ss", æ: "ae", œ: "oe", ς: "σ" };
const folded = text =>
  text.normalize("NFKD").toLowerCase().replace(/[\u0300-\u036f]/g, "").replace(/[øłđıßæœς]/g, letter => PLAIN[letter]);

// The very name or id comes first, then one that folds to it, one that starts with it, and one that holds it.
function matches(query) {
  const wanted = folded(query);
  const tiers = [[], [], [], []];
  for (const node of listed) {
    node.keys ??= [...new Set([node.name, node.id, labelOf(node)])].map(folded);
    const tier = [
      node.name === query || node.id === query,
      node.keys.includes(wanted) || (about.sides !== null && wanted.includes(" ") && folded(titleOf(node)) === wanted),
      node.keys.some(key => key.startsWith(wanted)),
      node.keys.some(key => key.includes(wanted)),
    ].indexOf(true);
    tiers[tier]?.push(node);
  }
  return tiers.flatMap(tier => tier.sort((a, b) => (b.links.length > 0) - (a.links.length > 0)));
}

function optionOf(node, place) {
  const name = node === null ? ["All links"] : [element("small", "", sideOf(node)), " ", nameOf(node)];
  const count = element("small", "", whole(listOf(node).length));
  const option = element("li", "", element("span", "", ...name), count);
  Object.assign(option, { id: `node-${place}`, role: "option", ariaSelected: node === state.node });
  option.onclick = () => pick(node, node === null ? "" : state.query);
  return option;
}

function offer(found) {
  const offered = found.slice(0, MOST_OFFERED);
  state.offered = [...new Set([null, ...state.node && !offered.includes(state.node) ? [state.node] : [], ...offered])];
  const list = byId("nodes");
  list.replaceChildren(...state.offered.map(optionOf));
  byId("other-nodes").textContent =
    found.length > MOST_OFFERED ? `Type to find ${counted(found.length - MOST_OFFERED, "other node")}.` : "";

  // Only the list scrolls, so that the page stays where the reader has it.
  const option = list.children[state.offered.indexOf(state.node)];
  search.setAttribute("aria-activedescendant", option?.id ?? "");
  if (!option) return;
  const [box, frame] = [option.getBoundingClientRect(), list.getBoundingClientRect()];
  const beyond = (start, end) => Math.min(box[start] - frame[start], Math.max(0, box[end] - frame[end]));
  list.scrollBy(beyond("left", "right"), beyond("top", "bottom"));
}

function show(address) {
  const query = address.get("q") ?? "";
  const found = query.trim() === "" ? owners : matches(query.trim());
  const picked = address.has("node") || address.has("q")
    ? listed.find(node => node.id === address.get("node") && (node.side === 1) === address.has("second"))
    : first;
  state = { query, node: picked ?? (query.trim() === "" ? null : found[0]), isTyping: false };
  const text = picked ? titleOf(picked) : query;
  if (search.value !== text) search.value = text;
  offer(found);
  if (state.node !== undefined) showList(state.node);
  else showNoList(`No node matches “${query.trim()}”`, "No link on this page has a node with that in its name or id.");
}

// A run of keystrokes is one step of the history.
function go(fields, isTyping) {
  const [address, replaces] = [new URLSearchParams(fields), isTyping && state.isTyping];
  show(address);
  state.isTyping = isTyping;
  history[replaces || location.hash === `#${address}` ? "replaceState" : "pushState"](null, "", `#${address}`);
}

function pick(node, q, isTyping = false) {
  go({ ...node && { node: node.id }, ...node?.side === 1 && { second: "" }, ...(q || !node) && { q } }, isTyping);
}

function pickFromDrawing(node) {
  pick(node, "");
  focusRow(body.rows[0]);
}

search.onfocus = () => search.select();
search.oninput = () => go({ q: search.value }, true);
search.onkeydown = event => {
  const place = state.offered.indexOf(state.node) + { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (place in state.offered) {
    event.preventDefault();
    pick(state.offered[place], place === 0 ? "" : state.query, true);
  } else if (event.key === "Enter" && !event.isComposing && state.node !== undefined) {
    pick(state.node, state.query, true);
    focusRow(body.rows[0]);
  }
};

// The address is the list's, so a link within the page only scrolls.
document.querySelector("#asked a").onclick = event => {
  event.preventDefault();
  byId("trust").scrollIntoView();
};

const showAddress = () => show(new URLSearchParams(location.hash.slice(1)));
addEventListener("popstate", showAddress);
addEventListener("pageshow", event => event.persisted && showAddress());
document.querySelector("main").hidden = false;
showAddress();
