// Parts that several views use.

import { go, href } from "./address.js";
import { announce, h } from "./dom.js";
import { count, sourceName } from "./format.js";

export const PAGE_SIZE = 50;

export const badge = (status) => h("span", { class: "badge", "data-status": status }, status);

export const empty = (...text) => h("p", { class: "empty" }, text);

export const hint = (...text) => h("p", { class: "hint" }, text);

export const warning = (title, ...text) => h("p", { class: "warning" }, h("strong", {}, title), " ", text);

/** The warnings of a calculated result, under the words that sum them up. */
export function warningsOf(result) {
  const titles = [
    result.suspect && "Suspect.",
    result.extrapolated && "Extrapolated.",
    result.evidence === "predicted" && "Predicted.",
  ].filter(Boolean);
  const items = result.warnings.map((text) => h("li", {}, text));
  return (
    titles.length + items.length > 0 &&
    h("div", { class: "warning" }, h("strong", {}, titles.join(" ") || "Take care."), h("ul", {}, items))
  );
}

/** A result's notes without its warnings, as items of a list. */
export const otherNotes = (result) =>
  result.notes.filter((note) => !result.warnings.includes(note)).map((note) => h("li", {}, note));

export const failure = (error) => h("p", { class: "failure", role: "alert" }, error.message);

/** It shows the author and year if the source is among `sources`, and else the key. */
export function sourceLink(key, sources = []) {
  const source = sources.find((listed) => listed.key === key);
  return h("a", { href: href({ source: key }), title: source?.citation }, source ? sourceName(source) : key);
}

export const details = (summary, ...content) => h("details", {}, h("summary", {}, summary), content);

export function facts(pairs) {
  const shown = pairs.filter(([, value]) => value && value.length !== 0);
  const items = shown.map(([name, value]) => h("div", {}, h("dt", {}, name), h("dd", {}, value)));
  return h("dl", { class: "facts" }, items);
}

/** A link to the paper itself. Stored addresses are followed only if they are the web's. */
export function paperLink({ doi, url }) {
  if (doi)
    return h(
      "a",
      { href: `https://doi.org/${encodeURIComponent(doi).replaceAll("%2F", "/")}` },
      `doi:${doi}`,
    );
  return /^https?:\/\//i.test(url) ? h("a", { href: url }, url) : url;
}

/** Columns are {title, cell, kind}. One that is empty in every row is left out. */
export function table(caption, columns, rows) {
  const filled = columns.map((column) => ({ ...column, cells: rows.map((row) => column.cell(row)) }));
  const shown = filled.filter(({ cells }) => cells.some((cell) => cell === 0 || (cell && cell.length !== 0)));
  const head = shown.map(({ title, kind }) => h("th", { scope: "col", class: kind }, title));
  const line = (index) => shown.map(({ cells, kind }) => h("td", { class: kind }, cells[index]));
  return h(
    "div",
    { class: "scroll", role: "region", "aria-label": caption, tabindex: 0 },
    h(
      "table",
      {},
      h("thead", {}, h("tr", {}, head)),
      h(
        "tbody",
        {},
        rows.map((_, index) => h("tr", {}, line(index))),
      ),
    ),
  );
}

export const paging = (state) => ({ limit: PAGE_SIZE, offset: state.offset });

export function pager(state, { total, offset, limit, items }, noun) {
  if (total <= limit && !offset) return null;
  const step = (text, to, possible) =>
    possible && h("a", { class: "button", id: `page-${text}`, href: href({ ...state, offset: to }) }, text);
  const last = Math.max(0, Math.ceil(total / limit) - 1) * limit;
  const place = items.length ? `${count(offset + 1)} to ${count(offset + items.length)}` : "None";
  return h(
    "nav",
    { class: "pager", "aria-label": "Pages" },
    h("span", {}, `${place} of ${count(total)} ${noun}`),
    step("Previous", Math.min(last, Math.max(0, offset - limit)), offset > 0),
    step("Next", offset + limit, offset < last),
    step("Last", last, offset + limit < last),
  );
}

const labelled = (title, control) =>
  h("div", { class: "field" }, h("label", { for: control.id }, title), control);

export function input(title, name, value, attributes = {}) {
  const typing = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };
  return labelled(title, h("input", { id: `field-${name}`, name, value, ...typing, ...attributes }));
}

/** Options are [value, text]. A chosen value that is not among them is added, so the form never misleads. */
export function select(title, name, chosen, options, attributes = {}) {
  const all =
    !chosen || options.some(([value]) => value === chosen) ? options : [...options, [chosen, chosen]];
  const items = all.map(([value, text]) => h("option", { value, selected: value === chosen }, text));
  return labelled(title, h("select", { id: `field-${name}`, name, ...attributes }, items));
}

export function checkbox(title, name, checked) {
  const box = h("input", {
    id: `field-${name}`,
    type: "checkbox",
    name,
    value: "true",
    checked: Boolean(checked),
  });
  return h("label", { class: "check" }, box, title);
}

/** A form whose fields go into the address. With `live`, a choice applies at once. */
export function form(state, { name, button, live }, ...fields) {
  function submit(event) {
    event.preventDefault();
    const data = new FormData(event.target);
    const next = { ...state, offset: null };
    for (const { name: field } of event.target.elements) {
      if (field) next[field] = Array.isArray(state[field]) ? data.getAll(field) : data.get(field)?.trim();
    }
    go(href(next));
  }
  function change({ target }) {
    if (target.name === "property") {
      // The last property's unit, source and model would not fit.
      for (const stale of ["unit", "source", "model", "models", "kind"]) {
        if (target.form.elements[stale]) target.form.elements[stale].value = "";
      }
    }
    if (live && target.matches("select, [type=checkbox]")) target.form.requestSubmit();
  }
  const action = h("button", { id: "submit", class: live ? null : "primary" }, button);
  return h(
    "form",
    { class: "fields", "aria-label": name, onsubmit: submit, onchange: change },
    fields,
    action,
  );
}

export function copyButton(title, getText) {
  async function copy({ target }) {
    try {
      await navigator.clipboard.writeText(getText());
      target.textContent = "Copied";
    } catch {
      target.textContent = "Select the text and copy it";
    }
    announce(target.textContent);
    setTimeout(() => (target.textContent = title), 2500);
  }
  // Browsers have no clipboard for pages that come over plain HTTP from another machine.
  return navigator.clipboard && h("button", { type: "button", onclick: copy }, title);
}
