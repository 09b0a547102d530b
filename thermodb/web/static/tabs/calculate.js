// A property at the user's own state.

import { href } from "../address.js";
import { apiUrl, get } from "../api.js";
import { h, joined } from "../dom.js";
import { label, modelName, number, unit, withUncertainty } from "../format.js";
import {
  checkbox,
  copyButton,
  facts,
  failure,
  form,
  hint,
  input,
  select,
  sourceLink,
  otherNotes,
  warningsOf,
} from "../widgets.js";
import { appliesTo, modelChoice, sourceChoice } from "./filters.js";

const BASES = [
  ["mole", "Mole"],
  ["mass", "Mass"],
  ["volume", "Volume"],
];
const ROOM_K = 298.15;
const MOST_CITED = 100; // in one request for BibTeX

/** The address's state, with a start for whatever it lacks. Its T and p are the other tabs' filters. */
function withDefaults({ state, compounds, properties }) {
  const calculable = properties.filter((entry) => appliesTo(compounds, entry));
  const chosen = calculable.find((entry) => entry.property === state.property) ?? calculable[0];
  const [low, high] = chosen.T_range;
  const evenShare = String(Number((1 / compounds.length).toFixed(2)));
  const defaults = {
    property: chosen.property,
    temperature: state.temperature ?? (low > ROOM_K || (high && high < ROOM_K) ? `${low} K` : "25 °C"),
    pressure: state.pressure ?? "1 atm",
    fraction: compounds.slice(1).map((_, index) => state.fraction[index] ?? evenShare),
    // A unit that came along with another property would not fit.
    unit: chosen.property === state.property ? state.unit : null,
  };
  return { state: { ...state, ...defaults }, calculable, chosen };
}

function controls(context) {
  const { compounds } = context;
  const { state, calculable, chosen } = withDefaults(context);
  const names = compounds.map(({ name }) => name);
  const fraction = (share, index) =>
    input(`Fraction of ${names[index]}`, "fraction", share, {
      id: `field-fraction-${index}`,
      required: true,
    });
  const component = select(
    "Of component",
    "component",
    state.component,
    names.map((name) => [name, name]),
  );
  component.hidden = !chosen.partial;
  const usualUnit = (entry) => (entry.unit === "1" ? "none" : entry.unit);
  function onchange({ target }) {
    const entry = calculable.find(({ property }) => property === target.value);
    component.hidden = !entry.partial;
    target.form.elements.unit.placeholder = usualUnit(entry);
  }
  const choices = calculable.map(({ property }) => [property, label(property)]);
  return form(
    state,
    { name: "State", button: "Calculate" },
    select("Property", "property", state.property, choices, { onchange }),
    component,
    state.fraction.map(fraction),
    names.length > 1 && select("Fractions by", "basis", state.basis, BASES),
    input("Temperature", "temperature", state.temperature, { required: true }),
    input("Pressure", "pressure", state.pressure, { required: true }),
    input("Unit of the result", "unit", state.unit, { placeholder: usualUnit(chosen) }),
    modelChoice(context, "model", "Model", "Best model"),
    sourceChoice(context),
    checkbox("Allow extrapolation", "extrapolate", state.extrapolate),
    checkbox("Refuse predictions", "measured", state.measured),
  );
}

function resultCard(result) {
  const value = `${withUncertainty(result.value, result.uncertainty)} ${unit(result.unit)}`.trim();
  const fractions = result.components.map((name, index) => `x(${name}) = ${number(result.x[index], 5)}`);
  const state = [
    `${number(result.T_K, 7)} K`,
    `${number(result.p_MPa, 7)} MPa`,
    ...(fractions.length > 1 ? fractions : []),
  ];
  const parts = Object.entries(result.parts).map(([name, part]) => [
    label(name),
    `${number(part, 5)} ${unit(result.unit)}`,
  ]);
  const citation = (key, index) => h("li", {}, result.citations[index], " (", sourceLink(key), ")");
  const notes = otherNotes(result);
  const bibtex = apiUrl("bibtex", { cited: result.sources });
  return h(
    "article",
    { class: "card result" },
    h("h3", {}, label(result.property)),
    h("p", { class: "value" }, value),
    hint(joined(state, " · ")),
    warningsOf(result),
    result.sources.length > 0 && hint("From ", sourceLink(result.sources[0]), result.sources.length > 1 && " and others"),
    facts([
      ["Uncertainty", result.uncertainty === null ? "unknown" : "standard (k = 1)"],
      ["Evidence", result.evidence],
      ["Model", result.model.split(", ").map(modelName).join(", ")],
      ...parts,
    ]),
    notes.length > 0 && [h("h4", {}, "Notes"), h("ul", {}, notes)],
    result.sources.length > 0 && [
      h("h4", {}, "Cite"),
      h("ul", {}, result.sources.map(citation)),
      h(
        "p",
        { class: "actions" },
        result.sources.length <= MOST_CITED &&
          h("a", { class: "button", href: bibtex, download: "thermodb.bib" }, "Save as BibTeX"),
        copyButton("Copy citations", () => result.citations.join("\n")),
      ),
    ],
  );
}

async function content(context) {
  const { state, chosen } = withDefaults(context);
  const names = context.compounds.map(({ name }) => name);
  const { property, basis, model, source, extrapolate } = state;
  const parameters = {
    ...{ property, basis, model, source, extrapolate, unit: state.unit },
    predict: state.measured && "false",
    mixture: names.map((name, index) =>
      index < state.fraction.length ? `${name}=${state.fraction[index]}` : name,
    ),
    T: state.temperature,
    p: state.pressure,
    component: chosen.partial && (state.component ?? names[0]),
  };
  const remainder =
    names.length > 1 &&
    hint(`The rest is ${names.at(-1)}. Type any usual unit: K, °C, °F, bar, MPa, psi, g/cm3.`);
  try {
    return [remainder, resultCard(await get("calculate", parameters, context.signal))];
  } catch (error) {
    if (error.kind !== "OutOfRangeError" || extrapolate) throw error;
    const beyond = h(
      "a",
      { class: "button", href: href({ ...state, extrapolate: "true" }) },
      "Extrapolate anyway",
    );
    return [remainder, failure(error), h("p", {}, beyond)];
  }
}

export const calculate = { title: "Calculate", controls, content };
