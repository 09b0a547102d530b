// The search field, as an ARIA combobox.

import { go, href } from "./address.js";
import { get } from "./api.js";
import { announce, fill, h, joined } from "./dom.js";
import { counted, formula } from "./format.js";

const PAUSE_MS = 120;
const field = document.getElementById("search-text");
const list = document.getElementById("suggestions");
let hits = [];
let active = -1;
let pending = new AbortController();

function describeHit(hit) {
  const holdings = [
    [Math.max(hit.points, hit.library_points), "value"],
    [hit.parameter_sets, "parameter set"],
    [hit.mixtures, "mixture"],
  ]
    .filter(([number]) => number)
    .map(([number, noun]) => counted(number, noun));
  const formulas = hit.formulas.every(Boolean) && joined(hit.formulas.map(formula), " + ");
  const matched = hit.matched.filter((spelling) => !hit.formulas.includes(spelling));
  return joined([formulas, ...matched, holdings.join(", ") || "not measured"], " · ");
}

export function hitList(hits) {
  const item = (hit) =>
    h(
      "li",
      {},
      h("a", { href: href({ components: hit.components }) }, hit.system),
      h("small", {}, describeHit(hit)),
    );
  return h("ul", { class: "hits" }, hits.map(item));
}

function activate(index) {
  active = index;
  [...list.children].forEach((option, at) => option.setAttribute("aria-selected", String(at === index)));
  if (index < 0) return field.removeAttribute("aria-activedescendant");
  field.setAttribute("aria-activedescendant", list.children[index].id);
  list.children[index].scrollIntoView({ block: "nearest" });
}

function show(page) {
  hits = page;
  const options = hits.map((hit, index) =>
    h(
      "li",
      { id: `suggestion-${index}`, role: "option", onclick: () => choose(hit) },
      h("strong", {}, hit.suggestion ? `Did you mean ${hit.system}?` : hit.system),
      h("small", {}, describeHit(hit)),
    ),
  );
  fill(list, options).hidden = !hits.length;
  field.setAttribute("aria-expanded", String(hits.length > 0));
  activate(-1);
}

function close() {
  pending.abort();
  show([]);
}

function choose(hit) {
  close();
  go(href({ components: hit.components }));
}

async function suggest() {
  pending.abort();
  const { signal } = (pending = new AbortController());
  activate(-1);
  if (!field.value.trim()) return show([]);
  await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  try {
    const page = await get("search", { text: field.value, limit: 8 }, signal);
    show(page.items);
    announce(counted(page.items.length, "suggestion"));
  } catch {
    if (!signal.aborted) show([]); // a search that is submitted will say what is wrong
  }
}

function press(event) {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step && hits.length) activate((Math.max(active, step < 0 ? 0 : -1) + step + hits.length) % hits.length);
  else if (step) suggest();
  else if (event.key === "Escape" && hits.length) close();
  else if (event.key === "Enter" && active >= 0) choose(hits[active]);
  else return;
  event.preventDefault();
}

export function startSearchBox() {
  field.addEventListener("input", suggest);
  field.addEventListener("keydown", press);
  field.addEventListener("blur", close);
  list.addEventListener("mousedown", (event) => event.preventDefault()); // the field keeps the focus
  field.form.addEventListener("submit", (event) => {
    event.preventDefault();
    close();
    go(href({ text: field.value.trim() }));
  });
  const showSearched = () => {
    const query = new URLSearchParams(location.search);
    field.value = query.has("view") ? "" : (query.get("text") ?? "");
  };
  addEventListener("navigated", showSearched);
  addEventListener("popstate", showSearched);
  showSearched();
}
