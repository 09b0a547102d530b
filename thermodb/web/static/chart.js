// Points that name their paper, and the evaluated curve with its band. Chart.js draws them.

import { href } from "./address.js";
import { get } from "./api.js";
import { h } from "./dom.js";
import { count, counted, label, number, unit } from "./format.js";
import { hint } from "./widgets.js";

const COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#8c6bb1", "#7f7f7f"];
const SHAPES = ["circle", "rect", "triangle", "rectRot"];
const NAMED_IN_LEGEND = 8;

function series(plotted) {
  const byPaper = Map.groupBy(plotted.points, (point) => point.source);
  const papers = [...byPaper.values()].sort((a, b) => b.length - a.length);
  const marks = papers.map((data, index) => ({
    label: data[0].paper,
    data,
    named: papers.length <= NAMED_IN_LEGEND,
    borderColor: COLOURS[index % COLOURS.length],
    backgroundColor: "transparent",
    pointStyle: data.map(({ doubt }) => (doubt ? "crossRot" : SHAPES[(index >> 3) % SHAPES.length])),
    pointRadius: 3.5,
    pointHitRadius: 8,
  }));
  const ink = getComputedStyle(document.body).color;
  const lines = plotted.curves.flatMap((curve, index) => {
    const line = (name, style) => ({
      data: curve.x.map((x, at) => ({ x, y: curve[name][at] })),
      ...{ showLine: true, pointRadius: 0, pointHitRadius: 0, borderWidth: 0, ...style },
    });
    const stroke = { borderColor: ink, borderWidth: 1.5, borderDash: [[], [7, 3], [2, 3], [9, 3, 2, 3]][index] };
    return [
      line("y", { label: curve.label, named: true, pointStyle: "line", ...stroke }),
      line("low"),
      line("high", { fill: "-1", backgroundColor: "#88888840" }),
    ];
  });
  return [...lines, ...marks];
}

function describe(point, plotted) {
  const state = `${number(point.T_K, 6)} K, ${number(point.p_MPa, 4)} MPa`;
  return `${number(point.y, 6)} ${unit(plotted.unit)} at ${state}`;
}

function draw(canvas, plotted, titles, chosen) {
  const [min, max] = plotted.limits ?? [];
  const ink = getComputedStyle(document.body).color;
  const axis = (text) => ({ title: { display: true, text, color: ink }, grid: { color: "#88888830" } });
  const pointAt = (element) => element.element.$context.raw;
  const tooltip = {
    filter: ({ raw }) => Boolean(raw.paper),
    callbacks: { title: (items) => items[0]?.raw.paper, label: ({ raw }) => describe(raw, plotted) },
  };
  const ticks = { color: ink, includeBounds: false, callback: (value) => number(value, 6), maxTicksLimit: 9 };
  new Chart(canvas, {
    type: "scatter",
    data: { datasets: series(plotted) },
    options: {
      animation: false,
      maintainAspectRatio: false,
      interaction: { mode: "nearest", intersect: true },
      onHover: (_, elements) => elements.map(pointAt).filter((point) => point.paper).slice(0, 1).forEach(chosen),
      scales: {
        x: { ...axis(titles.x), ticks, ...(plotted.against === "x" && { min: 0, max: 1 }) },
        y: { ...axis(titles.y), ticks, min, max, type: plotted.logarithmic ? "logarithmic" : "linear" },
      },
      plugins: {
        tooltip,
        legend: {
          labels: { color: ink, usePointStyle: true, filter: (item, data) => data.datasets[item.datasetIndex].named },
        },
      },
    },
  });
}

export async function chart(parameters, compounds, signal) {
  const [plotted] = await Promise.all([get("chart", parameters, signal), import("./vendor/chart.umd.min.js")]);
  const name = parameters.deviations ? "Deviation from the evaluation" : label(parameters.property);
  const titles = {
    x: { T: "T / K", p: "p / MPa", x: `x(${compounds[0].name})` }[plotted.against],
    y: plotted.unit === "1" ? name : `${name} / ${unit(plotted.unit)}`,
  };
  const canvas = h("canvas", { role: "img", "aria-label": `${titles.y} against ${titles.x}` });
  const picked = h("p", { class: "picked", "aria-live": "polite" });
  picked.textContent = plotted.points.length ? "Point at a value, or tap it, to see its paper." : "";
  function chosen(point) {
    const link = h("a", { href: href({ source: point.source }) }, point.paper);
    picked.replaceChildren(link, `: ${describe(point, plotted)}. ${point.doubt ?? ""}`);
  }
  const frame = h("div", { class: "chart" }, canvas);
  draw(canvas, plotted, titles, chosen);
  const [low, high] = plotted.limits ?? [];
  const beyond = plotted.points.filter(({ y }) => y < low || y > high).length;
  const notes = [
    plotted.curves.length > 0 && "The band is twice the standard uncertainty of the evaluation. ",
    plotted.points.length < plotted.selected &&
      `${count(plotted.points.length)} of ${counted(plotted.selected, "value")} are drawn. Filter for the others. `,
    beyond > 0 && `Off the scale: ${counted(beyond, "outlier")}. `,
    plotted.points.some(({ doubt }) => doubt) && "A cross is a suspect value.",
  ];
  return [frame, picked, hint(notes)];
}
