// Draws the result of `scale`: the speed-up curve, the markers' time, and the graph's levels.
"use strict";

const { result, columns, rows, notes, thread } = data;
const points = result.points;
const hasModel = result.criticalPath !== undefined;
const TIMES = { busy: "busyMs", idle: "idleMs", termination: "terminationMs" };
const IDLE_BY_CAUSE = {
  depth: "starved behind a chain",
  "wide-object": "starved behind a wide object",
  "no-stealing": "starved, with no stealing",
};
const { plateau, flattensAt, shortfalls } = result.conclusion;
const whole = d3.format(",");

/** Ticks at whole numbers, as many as the scale has room for. */
function wholeTicks(scale) {
  return scale.ticks(roomFor(scale)).filter(Number.isInteger);
}

function drawCurve(canvas, across, up) {
  const most = Math.max(2, points.at(-1).markers);
  const [slowest, fastest] = d3.extent(points, (point) => point.speedup);
  const x = d3.scaleLog([1, most], across).base(2);
  const y = d3.scaleLog([Math.min(1, slowest) / 1.2, Math.max(most, fastest)], up).base(2).clamp(true);
  const powers = d3.range(Math.floor(Math.log2(most)) + 1).map((power) => 2 ** power);
  const roomy = (across[1] - across[0]) / powers.length > 36;
  axes(canvas,
    d3.axisBottom(x).tickValues(powers.filter((_, i) => roomy || i % 2 === 0)).tickFormat(whole),
    `${thread}s`, d3.axisLeft(y).tickValues(powers).tickFormat(whole), "speed-up");

  const line = (style, pairs) => canvas.append("path").attr("class", style)
    .attr("d", d3.line(([markers]) => x(markers), ([, speedup]) => y(speedup))(pairs));
  if (hasModel) {
    const limit = points.at(-1).bound;
    line("bound", [[1, 1], [limit, limit], [points.at(-1).markers, limit]]);
    line("curve modelled", points.map((p) => [p.markers, p.modelledSpeedup ?? p.speedup]));
  }
  line("ideal", [[1, 1], [most, most]]);
  if (plateau !== undefined) {
    line("plateau", [[1, plateau], [most, plateau]]);
    canvas.append("text").attr("id", "plateau").attr("x", across[0] + 8).attr("y", y(plateau) - 12)
      .text(`levels off at ${plateau.toFixed(2)}×`);
  }
  const measured = points.filter((point) => point.kind === "measured");
  line("curve measured", measured.filter((point) => !point.doubtful).map((point) => [point.markers, point.speedup]));
  for (const { markers, speedup, markMs, minMs, maxMs, doubtful } of measured) {
    line(doubtful ? "repeats doubtful" : "repeats measured", [minMs, maxMs].map((ms) => [markers, speedup * markMs / ms]));
  }
  const place = (point) => `translate(${x(point.markers)},${y(point.speedup)})`;
  canvas.selectAll(".point").data(points).join("path")
    .attr("class", (point) => `point ${point.kind}`).classed("doubtful", (point) => point.doubtful)
    .attr("d", (point) => symbol(point.kind)).attr("transform", place)
    .append("title").text((point) => `${point.markers} ${thread}s: ${point.speedup.toFixed(2)}x, ${kindOf(point)}`);
  canvas.selectAll(".doubt").data(points.filter((point) => point.doubtful)).join("text")
    .attr("class", "doubt").attr("transform", place).attr("x", 8).attr("y", 4).text("?");
}

function kindOf(point) {
  return point.doubtful ? "measured but doubtful" : point.kind;
}

function symbol(kind) {
  return d3.symbol(kind === "measured" ? d3.symbolCircle : d3.symbolSquare, 70)();
}

function drawTimes(canvas, across, up, point) {
  const x = d3.scaleLinear([-0.5, point.markers - 0.5], across);
  const y = d3.scaleLinear([0, 1], up);
  const step = x(1) - x(0);
  const width = step > 6 ? 0.85 * step : step;
  canvas.append("pattern").attr("id", "hatch").attr("patternUnits", "userSpaceOnUse")
    .attr("width", 5).attr("height", 5).attr("patternTransform", "rotate(45)")
    .append("rect").attr("width", 2).attr("height", 5).attr("fill", "#a84a00");
  axes(canvas, d3.axisBottom(x).tickValues(wholeTicks(x)).tickFormat(whole), thread,
    d3.axisLeft(y).ticks(4, "%"), "share of the phase");
  const layers = d3.stack().keys(Object.values(TIMES)).offset(d3.stackOffsetExpand);
  canvas.selectAll(".layer").data(layers(point.perMarker)).join("g")
    .attr("class", (_, index) => Object.keys(TIMES)[index]).attr("shape-rendering", "crispEdges")
    .selectAll("rect").data((layer) => layer).join("rect")
    .attr("x", (_, marker) => x(marker) - width / 2).attr("width", width)
    .attr("y", ([, top]) => y(top)).attr("height", ([bottom, top]) => y(bottom) - y(top))
    .append("title").text(({ data: figures }, marker) =>
      `${thread} ${marker}: ${whole(figures.scanned)} objects, ` +
      `${whole(figures.stealsWon)} of ${whole(figures.stealsTried)} steals won`);
}

function drawLevels(canvas, across, up) {
  const bands = result.graph.widthByLevel;
  const width = (band) => band.objects / band.levels;
  const x = d3.scaleLinear([-0.5, result.graph.depth - 0.5], across);
  const y = d3.scaleLog([0.5, Math.max(10, d3.max(bands, width) ?? 0)], up);
  const decades = y.ticks().filter((tick) => Number.isInteger(Math.log10(tick)));
  axes(canvas, d3.axisBottom(x).tickValues(wholeTicks(x)).tickFormat(d3.format("~s")),
    "steps from a root", d3.axisLeft(y).tickValues(decades).tickFormat(d3.format("~s")), "objects");
  canvas.selectAll(".busy").data(bands).join("rect").attr("class", "busy")
    .attr("x", (band) => x(band.firstLevel - 0.5) + 1)
    .attr("width", (band) => Math.max(1, x(band.levels) - x(0) - 1))
    .attr("y", (band) => y(width(band))).attr("height", (band) => up[0] - y(width(band)));
}

const stroke = (style) => svg("path", { class: style, d: "M0,7H32" });
const series = (kind) => [stroke(`curve ${kind}`),
  svg("path", { class: kind, d: symbol(kind), transform: "translate(16,7)" })];

const doubtKeys = {
  "doubtful, and left out": svg("path", { class: "doubtful", d: symbol("measured"), transform: "translate(16,7)" }),
};
const modelKeys = { modelled: series("modelled"), "the graph's bound": stroke("bound") };

main.append(...result.warnings.map((text) => html("p", { class: "bad" }, `Warning: ${text}.`)));
section("Speed-up",
  legend({ "measured, from the slowest repeat to the fastest": series("measured"),
    ...(points.some((point) => point.doubtful) ? doubtKeys : {}), ...(hasModel ? modelKeys : {}), ideal: stroke("ideal") }),
  chart("curve", `Speed-up against ${thread}s, as in the table below`, 380, drawCurve),
  table(columns, rows),
  html("p", { class: "faint" }, notes.join(" ")));

/** The legend and the reason for one point's lost time. */
function explainTimes(point) {
  const shortfall = shortfalls.find(({ markers }) => markers === point.markers);
  const idle = IDLE_BY_CAUSE[shortfall?.cause] ?? (point.kind === "measured" ? "without work or without a core" : "waking, or looking for work");
  const names = { busy: "busy", idle, termination: "termination, after the last scan of all" };
  return [
    html("p", {}, point.doubtful ? "This point is doubtful, so its lost time may be the machine's." : shortfall?.text),
    legend(Object.fromEntries(Object.keys(TIMES).map((layer) => [names[layer], svg("rect", { class: layer, width: 32, height: 14 })]))),
  ];
}

const shown = flattensAt ?? points.at(-1).markers;
const choice = html("select", { change: showTimes }, points.map((point) =>
  html("option", { selected: point.markers === shown }, `${point.markers} (${kindOf(point)})`)));
const lostTime = html("div", { id: "lost-time" });
const times = chart("times", `Each ${thread}'s busy, idle and termination time`, 260,
  (...frame) => drawTimes(...frame, points[choice.selectedIndex]));

function showTimes() {
  lostTime.replaceChildren(...explainTimes(points[choice.selectedIndex]));
  times.redraw();
}

showTimes();
section(`Where each ${thread}'s time went`, html("label", {}, `Number of ${thread}s: `, choice), lostTime, times);

section("The graph's width by level", chart("levels", "Objects on each level", 240, drawLevels));
