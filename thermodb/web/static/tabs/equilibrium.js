// A mixture's phase diagram, azeotropes, bubble point and measured tie lines.

import { get } from "../api.js";
import { h } from "../dom.js";
import { modelName, number, withUncertainty } from "../format.js";
import {
  badge,
  details,
  empty,
  facts,
  form,
  hint,
  input,
  pager,
  paging,
  select,
  sourceLink,
  table,
  otherNotes,
  warningsOf,
} from "../widgets.js";
import { programFiles } from "./download.js";
import { picture, saveButtons } from "./plot.js";
import { numeric } from "./points.js";

const PRESSURE = /pa\b|bar|atm|psi|torr|mmhg/i;
const MODELS = ["nrtl", "uniquac", "wilson"];
const DIAGRAMS = [
  ["", "T-x-y or p-x-y"],
  ["xy", "x-y"],
];

function withDefaults({ state, compounds }) {
  const evenShare = String(Number((1 / compounds.length).toFixed(2)));
  const fraction = compounds.slice(1).map((_, index) => state.fraction[index] ?? evenShare);
  return { ...state, at: state.at || "1 atm", fraction };
}

function controls(context) {
  const state = withDefaults(context);
  const names = context.compounds.map(({ name }) => name);
  const fraction = (share, index) =>
    input(`x(${names[index]})`, "fraction", share, { id: `field-fraction-${index}`, required: true });
  return [
    form(
      state,
      { name: "State", button: "Show", live: true },
      input("Pressure or temperature", "at", state.at, { required: true }),
      state.fraction.map(fraction),
      names.length === 2 && select("Diagram", "kind", state.kind, DIAGRAMS),
      select("Model", "model", state.model, [["", "Best"], ...MODELS.map((name) => [name, modelName(name)])]),
    ),
    hint("Type one value with its unit, such as 1 atm, 50 kPa or 60 °C."),
  ];
}

function basis(answer) {
  const citation = (key, index) => h("li", {}, answer.citations[index], " (", sourceLink(key), ")");
  const notes = otherNotes(answer);
  const title = `Notes and ${answer.sources.length} sources`;
  return details(title, h("ul", {}, notes), h("ul", { class: "citations" }, answer.sources.map(citation)));
}

const kilo = (value) => value && value * 1000;

function azeotropes(answer, names) {
  const measure = (title, field, scale = (value) => value) => ({
    title,
    kind: "number",
    cell: (row) => withUncertainty(scale(row[field]), scale(row[`u_${field}`])),
  });
  const columns = [
    ...names.slice(0, -1).map((name, index) => measure(`x(${name})`, `x_${index + 1}`)),
    measure("T / K", "T_K"),
    measure("p / kPa", "p_MPa", kilo),
    { title: "Kind", kind: "words", cell: (row) => row.kind + (row.heterogeneous ? ", two liquids" : "") },
  ];
  const shown = answer.items.length ? table("Azeotropes", columns, answer.items) : empty("There is none.");
  return [warningsOf(answer), shown, !answer.items.length && basis(answer)];
}

function bubblePoint(answer) {
  const { uncertainty: u, components } = answer;
  const phase = (symbol, shares, errors) =>
    components
      .slice(0, -1)
      .map((name, index) => `${symbol}(${name}) = ${withUncertainty(shares[index], errors[index])}`)
      .join(", ");
  return h(
    "article",
    { class: "card result" },
    warningsOf(answer),
    facts([
      ["Temperature", `${withUncertainty(answer.T_K, u.T_K)} K`],
      ["Pressure", `${withUncertainty(kilo(answer.p_MPa), kilo(u.p_MPa))} kPa`],
      ["Liquid", phase("x", answer.x, u.x)],
      ["Its two layers", answer.liquids?.map((x, index) => phase("x", x, u.liquids[index])).join("; ")],
      ["Vapour", phase("y", answer.y, u.y)],
      ["Model", `${modelName(answer.model)}, ${answer.vapor} vapour`],
    ]),
    basis(answer),
  );
}

function tieLines(answer, kind, state, names) {
  const other = kind === "vle" ? "y" : "x″";
  const fractions = (symbol, field) =>
    names.slice(0, -1).map((name, index) => numeric(`${symbol}(${name})`, `${field}_${index + 1}`, 6));
  const columns = [
    numeric("T / K", "T_K"),
    { title: "p / kPa", kind: "number", cell: (row) => number(kilo(row.p_MPa)) },
    ...fractions(kind === "vle" ? "x" : "x′", "x"),
    ...fractions(other, "y"),
    { title: "Status", cell: (row) => badge(row.status) },
    numeric("Grade", "grade", 2),
    { title: "Source", cell: (row) => sourceLink(row.source) },
    { title: "Notes", cell: (row) => row.note && details("Notes", h("p", {}, row.note)) },
  ];
  const title = kind === "vle" ? "Measured vapour–liquid tie lines" : "Measured liquid–liquid tie lines";
  return (
    answer.items.length > 0 && [
      h("h3", {}, title),
      table(title, columns, answer.items),
      pager(state, answer, `${kind.toUpperCase()} tie lines`),
    ]
  );
}

async function content(context) {
  const { signal, compounds } = context;
  const state = withDefaults(context);
  const { components, model, kind } = state;
  const names = compounds.map(({ name }) => name);
  const asked = { model, [PRESSURE.test(state.at) ? "p" : "T"]: state.at };
  const mixture = names.map((name, n) => (n < state.fraction.length ? `${name}=${state.fraction[n]}` : name));
  const figure = { property: "vle", components, kind, ...asked };
  const alt = `Vapour–liquid diagram of ${names.join(" + ")} at ${state.at}`;
  const measured = (which) =>
    get("tie-lines", { components, kind: which, ...paging(state) }, signal).then((answer) =>
      tieLines(answer, which, state, names),
    );
  const parts = await Promise.allSettled([
    names.length === 2 && picture(figure, alt, signal).then((image) => [image, saveButtons(figure)]),
    get("azeotropes", { components, ...asked }, signal).then((answer) => azeotropes(answer, names)),
    get("equilibrium", { mixture, ...asked }, signal).then(bubblePoint),
    measured("vle"),
    measured("lle"),
  ]);
  signal.throwIfAborted();
  // Each part stands by itself, and a reason that several share is given once.
  const told = new Set();
  function section(title, { value, reason }) {
    if (reason && told.has(reason.message)) return null;
    if (reason) told.add(reason.message);
    return [title && h("h3", {}, title), reason ? h("p", { class: "empty", role: "alert" }, reason.message) : value];
  }
  return [
    [null, "Azeotropes", "Bubble point", null, null].map((title, index) => section(title, parts[index])),
    parts.slice(1, 3).some(({ value }) => value) && programFiles({ components, model }, signal),
  ];
}

export const equilibrium = { title: "Equilibrium", controls, content };
