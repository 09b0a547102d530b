// The form that narrows the points of a system.

import { count, label, modelName } from "../format.js";
import { empty, form, input, select } from "../widgets.js";

export function filters({ state, stored, properties, sources }, ...extra) {
  if (!stored?.length) return null;
  const choices = stored.map((entry) => [entry.property, `${label(entry.property)} (${count(entry.points)})`]);
  const usualUnit = properties.find((entry) => entry.property === state.property)?.unit;
  return form(
    state,
    { name: "Filters", button: "Apply", live: true },
    select("Property", "property", state.property, choices),
    input("Temperature", "T", state.T, { placeholder: "e.g. 20 to 40 °C" }),
    input("Pressure", "p", state.p, { placeholder: "e.g. 1 atm" }),
    input("Unit", "unit", state.unit, { placeholder: usualUnit === "1" ? "none" : usualUnit }),
    select("Source", "source", state.source, [["", "All"], ...sources.map(({ key }) => [key, key])]),
    extra,
  );
}

export function modelChoice({ state, about }, name, title, usual) {
  return select(title, name, state[name], [["", usual], ...about.models.map((model) => [model, modelName(model)])]);
}

export const noPoints = () => empty("No values are stored for this system. See Parameters and Calculate.");
