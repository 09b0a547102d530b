// Parameter sets, each with its status and range.

import { apiUrl, get } from "../api.js";
import { h, joined } from "../dom.js";
import { counted, label, modelName, number, span, unit } from "../format.js";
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

const PAPERS_SHOWN = 6;

function figures(named, digits) {
  return Object.entries(named).map(([name, { value, uncertainty, unit: unitName }]) => [
    name,
    `${number(value, digits)}${uncertainty ? ` ± ${number(uncertainty, 2)}` : ""} ${unit(unitName)}`,
  ]);
}

/** Where the set is printed, or the papers that it is fitted to. */
function origin(set) {
  if (!set.evaluated) {
    const place = [sourceLink(set.source), set.refit ? "refitted to its points" : set.table];
    return h("p", {}, joined([...place, set.quoted_from && `quoted from ${set.quoted_from}`], ", "));
  }
  if (!set.sources.length) return h("p", {}, "Built from the evaluated sets of its parts.");
  const links = (keys) => joined(keys.map((key) => sourceLink(key)), ", ");
  const others = set.sources.slice(PAPERS_SHOWN);
  return [
    h("p", {}, "Evaluated from ", links(set.sources.slice(0, PAPERS_SHOWN))),
    others.length > 0 && details(counted(others.length, "more paper"), h("p", {}, links(others))),
  ];
}

function card(set) {
  const caution = CAUTIONS[set.status];
  const composition = set.x?.map((share, index) => `x(${set.components[index]}) = ${number(share, 6)}`);
  const stretches = set.x_ranges.map((ends) => ends.map((end) => number(end, 3)).join(" to ")).join(" or ");
  const fractions = stretches ? `x(${set.components[0]}) = ${stretches}` : composition?.[0];
  const state = [span(set.T_range, "K"), span(set.p_range, "MPa"), fractions];
  const title = set.evaluated
    ? [label(set.property), modelName(set.model), set.variant === "tait" && "Tait"]
    : [modelName(set.model), set.property && label(set.property).toLowerCase(), set.variant];
  return h(
    "article",
    { class: "card" },
    h("h3", {}, h("span", {}, joined(title, ", ")), badge(set.status)),
    hint(joined([set.components.join(" + "), ...state], " · ")),
    caution && warning(caution[0], set.status_reason ?? caution[1]),
    // The terms of a long series nearly cancel, so whoever copies them needs every digit.
    facts(figures(set.values, set.evaluated ? 15 : 10)),
    origin(set),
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

/** A system shows its evaluated sets unless papers print some, or the address says which. */
const showsEvaluated = ({ state, sets }) =>
  state.components.length > 0 && (state.sets ? state.sets === "evaluated" : !sets?.length);

function controls(context) {
  const { state, sets } = context;
  if (!state.components.length) return null;
  const evaluated = showsEvaluated(context);
  const options = (field, text) => [
    ["", "All"],
    ...new Map(sets.map((set) => [set[field], text(set[field])])),
  ];
  const kinds = [
    ["printed", "Printed in papers"],
    ["evaluated", "Evaluated by thermodb"],
  ];
  return form(
    state,
    { name: "Filters", button: "Apply", live: true },
    select("Sets", "sets", evaluated ? "evaluated" : "printed", kinds),
    !evaluated &&
      sets.length > 1 && [
        select("Model", "model", state.model, options("model", modelName)),
        select("Status", "status", state.status, options("status", label)),
      ],
  );
}

async function content(context) {
  const { state, signal } = context;
  const { components, source, model, status } = state;
  const evaluated = showsEvaluated(context);
  const scope = components.length ? { components } : { source };
  const wanted = evaluated ? { evaluated } : { model, status };
  const page = await get("parameters", { ...scope, ...wanted, ...paging(state) }, signal);
  if (!page.total)
    return empty(wanted.model || wanted.status ? "No parameter set fits." : "No parameter sets are stored here.");
  const file = { format: "json", components, evaluated, include_suspect: true };
  return [
    evaluated
      ? hint(
          "Each set is fitted to all the screened measurements. A mixture's set adds to those of its parts. ",
          h("a", { href: apiUrl("export", file), download: "" }, "Download them as JSON"),
          ", with their parts and covariances.",
        )
      : hint(
          "A validated set reproduces the data that it can be checked against. An unchecked one has no such data.",
        ),
    h("div", { class: "cards" }, page.items.map(card)),
    pager(state, page, "parameter sets"),
  ];
}

export const parameters = { title: "Parameters", controls, content };
