// Parameter sets, each with its status and range.

import { get } from "../api.js";
import { h, joined } from "../dom.js";
import { label, modelName, number, span, unit } from "../format.js";
import {
  badge,
  details,
  empty,
  facts,
  form,
  hint,
  pager,
  paging,
  select,
  sourceLink,
  warning,
} from "../widgets.js";

const CAUTIONS = {
  suspect: ["Suspect.", "Use this set with care."],
  rejected: ["Rejected.", "Do not use this set. It is never chosen for a calculation."],
};

function figures(named) {
  return Object.entries(named).map(([name, { value, uncertainty, unit: unitName }]) => [
    name,
    `${number(value)}${uncertainty ? ` ± ${number(uncertainty, 2)}` : ""} ${unit(unitName)}`,
  ]);
}

function card(set) {
  const caution = CAUTIONS[set.status];
  const composition = set.x?.map((share, index) => `x(${set.components[index]}) = ${number(share, 6)}`);
  const state = [span(set.T_range, "K"), span(set.p_range, "MPa"), composition?.[0]];
  const title = [modelName(set.model), set.property && label(set.property).toLowerCase(), set.variant];
  const place = [sourceLink(set.source), set.refit ? "refitted to its points" : set.table];
  return h(
    "article",
    { class: "card" },
    h("h3", {}, h("span", {}, joined(title, ", ")), badge(set.status)),
    hint(joined([set.components.join(" + "), ...state], " · ")),
    caution && warning(caution[0], set.status_reason ?? caution[1]),
    facts(figures(set.values)),
    h("p", {}, joined([...place, set.quoted_from && `quoted from ${set.quoted_from}`], ", ")),
    details(
      set.errata.length ? "Equation, notes and errata" : "Equation and notes",
      h("p", {}, h("code", {}, set.equation)),
      facts(
        [...Object.entries(set.conventions), ...figures(set.reported)].map(([name, text]) => [
          label(name),
          text,
        ]),
      ),
      [!caution && set.status_reason, set.note, ...set.errata]
        .filter(Boolean)
        .map((text) => h("p", {}, text)),
    ),
  );
}

function controls({ state, sets }) {
  if (!(sets?.length > 1)) return null;
  const options = (field, text) => [
    ["", "All"],
    ...new Map(sets.map((set) => [set[field], text(set[field])])),
  ];
  return form(
    state,
    { name: "Filters", button: "Apply", live: true },
    select("Model", "model", state.model, options("model", modelName)),
    select("Status", "status", state.status, options("status", label)),
  );
}

async function content({ state, signal }) {
  const scope = state.components.length ? { components: state.components } : { source: state.source };
  const { model, status } = state;
  const found = await get("parameters", { ...scope, model, status, ...paging(state) }, signal);
  if (!found.total)
    return empty(model || status ? "No parameter set fits." : "No parameter sets are stored here.");
  return [
    hint(
      "A validated set reproduces the data that it can be checked against. An unchecked one has no such data.",
    ),
    h("div", { class: "cards" }, found.items.map(card)),
    pager(state, found, "parameter sets"),
  ];
}

export const parameters = { title: "Parameters", controls, content };
