// What the pages with charts share, on top of d3.
"use strict";

const MARGIN = { top: 12, right: 22, bottom: 42, left: 58 };
const MIB = 2 ** 20;

/** A chart, by default as wide as the page, which `draw` fills again whenever that width changes. */
function chart(id, label, height, draw, widthNow = () => main.clientWidth) {
  const element = svg("svg", { id, class: "chart", role: "img", "aria-label": label, height });
  element.redraw = () => {
    const width = widthNow();
    element.replaceChildren();
    draw(d3.select(element).attr("width", width),
      [MARGIN.left, width - MARGIN.right], [height - MARGIN.bottom, MARGIN.top]);
  };
  element.redraw();
  // Browsers pass through a width of nothing, to print or to take a screenshot.
  addEventListener("resize", () => main.clientWidth > 2 * MARGIN.left && element.redraw());
  return element;
}

function axes(canvas, xAxis, xTitle, yAxis, yTitle) {
  const [left, right] = xAxis.scale().range();
  const [bottom, top] = yAxis.scale().range();
  canvas.append("g").attr("transform", `translate(0,${bottom})`).call(xAxis);
  canvas.append("g").attr("transform", `translate(${left},0)`).call(yAxis)
    .selectAll(".tick").append("line").attr("class", "grid").attr("x1", 1).attr("x2", right - left);
  const title = (text) => canvas.append("text").attr("text-anchor", "middle").text(text);
  title(xTitle).attr("x", (left + right) / 2).attr("y", bottom + 36);
  title(yTitle).attr("transform", `translate(12,${(top + bottom) / 2}) rotate(-90)`);
}

function legend(entries) {
  return html("div", { class: "legend" }, Object.entries(entries).map(([name, sample]) =>
    html("span", {}, svg("svg", { width: 32, height: 14, "aria-hidden": true }, sample), name)));
}

/** Nanoseconds, to three digits. */
function time(nanos) {
  const [size, unit] = [[1e9, "s"], [1e6, "ms"], [1e3, "µs"]].find(([least]) => nanos >= least) ?? [1, "ns"];
  return nanos === 0 ? "0" : `${+(nanos / size).toPrecision(3)} ${unit}`;
}

/** How many labels a scale has room for. */
function roomFor(scale, pixelsEach = 80) {
  const [from, to] = scale.range();
  return Math.abs(to - from) / pixelsEach;
}

/** The powers of ten on a logarithmic scale, or every second or third if they would crowd. */
function decades(scale, pixelsEach) {
  const [from, to] = scale.domain().map(Math.log10);
  const step = Math.ceil((to - from) / roomFor(scale, pixelsEach));
  return d3.range(Math.ceil(from - 1e-9), to + 1e-9, step).map((power) => 10 ** power);
}

/** Series differ in dashes and symbol as well as in colour. */
function styleOf(index) {
  const colors = ["#0b5cad", "#a84a00", "#176f2c", "#7b3294", "#1c2128", "#b3261e", "#007c89",
    "#7a6a00", "#c2187a", "#4d5fd1", "#5c6670", "#5d3a1a", "#4b7f00"];
  const dashes = ["none", "7 4", "2 3", "10 3 2 3", "14 4"];
  return {
    color: colors[index % colors.length],
    dashes: dashes[index % dashes.length],
    symbol: d3.symbol(d3.symbolsFill[index % d3.symbolsFill.length], 45)(),
  };
}

/** A series as a line through pixels, with symbols on as many of them as there is room for. Returns its group. */
function plot(canvas, index, pixels) {
  const { color, dashes, symbol } = styleOf(index);
  const series = canvas.append("g").attr("class", "series");
  series.append("path").attr("d", d3.line()(pixels)).attr("fill", "none")
    .attr("stroke", color).attr("stroke-width", 1.5).attr("stroke-dasharray", dashes);
  const every = Math.ceil(pixels.length / 14);
  series.append("g").attr("fill", color)
    .selectAll("path").data(pixels.filter((_, i) => (pixels.length - 1 - i) % every === 0)).join("path")
    .attr("d", symbol).attr("transform", (pixel) => `translate(${pixel})`);
  return series;
}

function seriesLegend(names) {
  return legend(Object.fromEntries(names.map((name, index) => {
    const { color, dashes, symbol } = styleOf(index);
    return [name, [svg("path", { d: "M0,7H32", stroke: color, "stroke-width": 1.5, "stroke-dasharray": dashes }),
      svg("path", { d: symbol, fill: color, transform: "translate(16,7)" })]];
  })));
}

/** Draws the frame of a utilisation curve, and returns its scales. */
function utilisationAxes(canvas, across, up) {
  const x = d3.scaleLog([1e5, 1e9], across);
  const y = d3.scaleLinear([0, 1], up).clamp(true);
  axes(canvas, d3.axisBottom(x).tickValues(decades(x, 50)).tickFormat(time), "window",
    d3.axisLeft(y).ticks(4, "%"), "utilisation");
  return [x, y];
}
