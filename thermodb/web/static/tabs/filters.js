// The form that narrows the points of a system.

import { h } from "../dom.js";
import { count, label, modelName, sourceName } from "../format.js";
import { empty, form, hint, input, select } from "../widgets.js";

/** Whether a property can be calculated for so many compounds. */
export const appliesTo = (compounds, { calculable, excess, partial }) =>
  calculable && (compounds.length > 1 || !(excess || partial));

export function sourceChoice({ state, sources }) {
  const option = (paper) => [paper.key, sourceName(paper) === paper.key ? paper.key : `${sourceName(paper)} [${paper.key}]`];
  const options = sources.map(option).sort(([, a], [, b]) => a.localeCompare(b));
  return select("Source", "source", state.source, [["", "All"], ...options]);
}

/** `choices` are the properties on offer: by default, the stored ones. */
export function filters({ state, stored, properties, sources, choices = stored }, ...extra) {
  if (!choices?.length) return null;
  const option = ({ property, points }) => [
    property,
    `${label(property)} (${points ? count(points) : "no values"})`,
  ];
  // A property that came along from another tab may have no values here.
  const offered = properties.filter((entry) => choices.includes(entry) || entry.property === state.property);
  const options = offered.sort((a, b) => !a.points - !b.points).map(option);
  const usualUnit = properties.find((entry) => entry.property === state.property)?.unit;
  const fields = form(
    state,
    { name: "Filters", button: "Apply", live: true },
    select("Property", "property", state.property, options),
    h("button", { type: "button", class: "unfold", onclick: unfold }, "Filters"),
    input("Temperature", "T", state.T, { placeholder: "any" }),
    input("Pressure", "p", state.p, { placeholder: "any" }),
    input("Unit", "unit", state.unit, { placeholder: usualUnit === "1" ? "none" : usualUnit }),
    sourceChoice({ state, sources }),
    extra,
  );
  // On a phone, filters that are not in use fold away, so that the data are on the first screen.
  const inUse = [...new FormData(fields)].some(([name, value]) => value && name !== "property");
  fields.classList.toggle("folded", !inUse);
  return [fields, hint("Type a value or a range with its unit, such as 25 °C, 290 to 310 K or 1 to 50 bar.")];
}

function unfold({ target }) {
  target.form.classList.remove("folded");
  target.form.elements.T.focus();
}

export function modelChoice({ state, about }, name, title, usual) {
  return select(title, name, state[name], [
    ["", usual],
    ...about.models.map((model) => [model, modelName(model)]),
  ]);
}

export const noPoints = () =>
  empty("No values are stored for this system. Plot and Calculate can use a model, if one applies.");
