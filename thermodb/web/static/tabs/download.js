// Files of the selection, and what to cite for it.

import { selection } from "../address.js";
import { apiUrl, get, request } from "../api.js";
import { fill, h } from "../dom.js";
import { checkbox, copyButton, failure, hint, pager, paging, sourceLink, warning } from "../widgets.js";
import { filters } from "./filters.js";

const FILES = [
  { format: "xlsx", title: "Excel", about: "The values, for a spreadsheet.", takesUnit: true },
  { format: "csv", title: "CSV", about: "The values, for any program.", takesUnit: true },
  { format: "parquet", title: "Parquet", about: "The values, for DuckDB, pandas or Spark.", takesUnit: true },
  { format: "thermoml", title: "ThermoML", about: "The values, in IUPAC's format, one file a paper." },
  {
    format: "json",
    title: "Parameters",
    about: "The parameter sets of every property, as JSON.",
    whole: true,
  },
  { format: "bibtex", title: "BibTeX", about: "The citations, for LaTeX or a reference manager." },
];

const PROGRAMS = [
  { format: "aspen", title: "Aspen Plus", about: "aij, bij and cij, as CSV." },
  { format: "dwsim", title: "DWSIM", about: "In cal/mol, as CSV." },
  { format: "clapeyron", title: "Clapeyron.jl", about: "Its own database files." },
  { format: "phasepy", title: "phasepy", about: "The matrices, as JSON." },
];

/** Fetched rather than linked, so that an error or a notice shows on the page. */
async function save(parameters, outcome, signal) {
  fill(outcome, h("p", { class: "loading" }, "Preparing the file…"));
  try {
    const response = await request(apiUrl("export", parameters), signal);
    const name = response.headers.get("Content-Disposition").split('"')[1];
    const url = URL.createObjectURL(await response.blob());
    h("a", { href: url, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(url), 60_000);
    const notices = JSON.parse(response.headers.get("Thermodb-Notices"));
    fill(
      outcome,
      hint(`Saved as ${name}.`),
      notices.map((notice) => warning("Note.", notice)),
    );
  } catch (error) {
    fill(outcome, failure(error));
  }
}

/** The activity model of a mixture, for other programs. */
export function programFiles(selected, signal) {
  const outcome = h("div", { role: "status" });
  function choice({ format, title, about }) {
    const onclick = () => save({ ...selected, format }, outcome, signal);
    return h("li", {}, h("button", { type: "button", onclick }, title), h("small", {}, about));
  }
  return [h("h3", {}, "Parameters for a simulator"), h("ul", { class: "files" }, PROGRAMS.map(choice)), outcome];
}

async function content({ state, signal, stored }) {
  const { components, source } = state;
  const property = stored?.length && !state.all ? state.property : null;
  const cited = await get("sources", { property, components, source, ...paging(state) }, signal);
  const outcome = h("div", { role: "status" });
  function choice({ format, title, about, takesUnit, whole }) {
    const selected = whole ? { components, source } : { ...selection(state), property };
    const unit = takesUnit && property && state.unit;
    const onclick = () => save({ ...selected, format, unit }, outcome, signal);
    return h("li", {}, h("button", { type: "button", onclick }, title), h("small", {}, about));
  }
  const citations = cited.items.map((paper) => h("li", {}, paper.citation, " (", sourceLink(paper.key), ")"));
  return [
    h("h3", {}, "Files"),
    h("ul", { class: "files" }, FILES.map(choice)),
    outcome,
    cited.total > 0 && [
      h("h3", {}, "Cite"),
      (state.T || state.p) &&
        hint("These cover all temperatures and pressures. The BibTeX file follows the filters."),
      h("ul", { class: "citations" }, citations),
      h(
        "p",
        {},
        copyButton("Copy these citations", () => cited.items.map((paper) => paper.citation).join("\n")),
      ),
      pager(state, cited, "sources"),
    ],
  ];
}

export const download = {
  title: "Download",
  controls: (context) =>
    filters(context, context.stored?.length > 1 && checkbox("All properties", "all", context.state.all)),
  content,
};
