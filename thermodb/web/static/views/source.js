// The list of sources, and one source.

import { href } from "../address.js";
import { get } from "../api.js";
import { h, joined } from "../dom.js";
import { counted, label, number, rowsNamed } from "../format.js";
import { datasets } from "../tabs/datasets.js";
import { download } from "../tabs/download.js";
import { errata } from "../tabs/errata.js";
import { parameters } from "../tabs/parameters.js";
import { points } from "../tabs/points.js";
import {
  badge,
  details,
  empty,
  form,
  hint,
  input,
  pager,
  paging,
  paperLink,
  sourceLink,
  table,
} from "../widgets.js";
import { tabbed } from "./tabbed.js";

const samples = {
  title: "Samples",
  async content({ state, signal }) {
    const page = await get("samples", { source: state.source, ...paging(state) }, signal);
    if (!page.total) return empty("This source describes no samples.");
    const columns = [
      {
        title: "Compound",
        cell: (row) => h("a", { href: href({ components: [row.compound] }) }, row.compound),
      },
      { title: "Purity / %", kind: "number", cell: (row) => number(row.purity) },
      { title: "Basis", cell: (row) => row.purity_basis },
      { title: "Supplier", cell: (row) => row.supplier },
      { title: "Purification", kind: "prose", cell: (row) => row.purification },
      { title: "Note", kind: "prose", cell: (row) => row.note },
    ];
    return [table("Samples", columns, page.items), pager(state, page, "samples")];
  },
};

const audit = {
  title: "Audit",
  async content({ state, signal }) {
    const page = await get("audit", { source: state.source, ...paging(state) }, signal);
    if (!page.total) return empty("The automatic checks find nothing wrong in this source.");
    const columns = [
      { title: "Severity", cell: (row) => badge(row.severity) },
      { title: "Check", cell: (row) => label(row.check) },
      { title: "System", kind: "name", cell: (row) => row.system },
      { title: "Place", cell: (row) => joined([row.table, rowsNamed(row.rows)], ", ") },
      { title: "Finding", kind: "prose", cell: (row) => row.message },
      { title: "Erratum", cell: (row) => row.erratum && details("Explained", h("p", {}, row.erratum)) },
    ];
    return [
      hint("These come from automatic checks, which change no value. No person has reviewed them."),
      table("Findings", columns, page.items),
      pager(state, page, "findings"),
    ];
  },
};

function reference(source) {
  const place = [source.journal, source.volume, source.year && `(${source.year})`, source.pages];
  return [source.authors, place.filter(Boolean).join(" ")];
}

export async function sourcePage(state, signal) {
  const { items } = await get("sources", { source: state.source }, signal);
  const source = items.find((one) => one.key === state.source) ?? items[0];
  const listedOnly = !source.stored && source.kind !== "cited";
  const heading = h(
    "div",
    { class: "heading paper" },
    h("h1", {}, source.title ?? source.key),
    h("p", {}, joined([...reference(source), paperLink(source)], " · ")),
    source.edition_of && h("p", {}, "A second edition of ", sourceLink(source.edition_of), "."),
    source.kind === "cited" &&
      h("p", {}, "This work is not stored itself. Other sources quote values from it."),
    source.note && h("p", {}, source.note),
  );
  return tabbed({
    subject: source.key,
    heading,
    // A paper that only the library has opens with what it measured, and has no values to audit.
    tabs: listedOnly
      ? { datasets, points, parameters, errata, download }
      : { points, datasets, parameters, errata, samples, audit, download },
    kept: { source: state.source },
    context: { state, signal, compounds: [] },
  });
}

export async function sourceList(state, signal) {
  const page = await get("sources", { text: state.text, ...paging(state) }, signal);
  const item = (source) => {
    const sets = source.parameter_sets > 0 && counted(source.parameter_sets, "parameter set");
    const holdings = source.kind === "cited" ? ["only quoted"] : [counted(source.points, "value"), sets];
    return h(
      "li",
      {},
      h("a", { href: href({ source: source.key }) }, source.title ?? source.key),
      h("small", {}, joined([...reference(source), ...holdings], " · ")),
    );
  };
  const content = [
    h("h1", {}, "Sources"),
    form(
      state,
      { name: "Find a source", button: "Find" },
      input("Author, title, year or DOI", "text", state.text),
    ),
    page.total ? h("ul", { class: "hits wide" }, page.items.map(item)) : empty("No source fits."),
    pager(state, page, "sources"),
  ];
  return { title: "Sources", content };
}
