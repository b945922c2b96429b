// Draws the result of `run`: the heap, the timeline, percentiles, utilisation and the spans.
"use strict";

const { result, heap, distributions, spans } = data;
const runNanos = (result.wallMs - result.verifyMs) * 1e6;
const HEAP_LINES = {
  heap: heap.flatMap((cycle) => [[cycle.start, cycle.atStart], [cycle.time, cycle.heap], [cycle.time, cycle.live]]),
  goal: heap.flatMap((cycle, index) => [[heap[index - 1]?.time ?? 0, cycle.goal], [cycle.time, cycle.goal]]),
  live: heap.map((cycle) => [cycle.time, cycle.live]),
};

const hasGoal = heap.some((cycle) => cycle.goal > 0);
if (!hasGoal) {
  delete HEAP_LINES.goal;
}

function drawHeap(canvas, across, up) {
  const x = d3.scaleLinear([0, Math.max(runNanos, heap.at(-1).time) / 1e9], across);
  const y = d3.scaleLinear([0, d3.max(heap, (point) => Math.max(point.heap, point.goal)) / MIB], up).nice();
  axes(canvas, d3.axisBottom(x).ticks(roomFor(x)), "seconds", d3.axisLeft(y).ticks(5), "MiB");
  Object.values(HEAP_LINES).forEach((line, index) =>
    plot(canvas, index, line.map(([nanos, bytes]) => [x(nanos / 1e9), y(bytes / MIB)])));
}

function drawPercentiles(canvas, across, up) {
  const points = Object.values(distributions).flat();
  const [shortest, longest] = d3.extent(points, (point) => Math.max(100, point.nanos));
  const x = d3.scaleLog([1, Math.max(10, d3.max(points, (point) => point.oneIn))], across);
  const y = d3.scaleLog([shortest, longest * 1.01], up).nice().clamp(true);
  const percentile = (oneIn) => `${+(100 - 100 / oneIn).toFixed(8)}%`;
  axes(canvas, d3.axisBottom(x).tickValues(decades(x, 70)).tickFormat(percentile), "percentile",
    d3.axisLeft(y).tickValues(decades(y, 20)).tickFormat(time), "");
  Object.values(distributions).forEach((curve, index) =>
    plot(canvas, index, curve.map((point) => [x(point.oneIn), y(point.nanos)])));
}

function drawUtilisation(canvas, across, up) {
  const [x, y] = utilisationAxes(canvas, across, up);
  plot(canvas, 0, result.utilisation.map(({ windowUs, minimum }) => [x(windowUs * 1e3), y(minimum)]));
}

/** Each cell is filled from the bottom as far as it is taken. */
function drawSpans(canvas) {
  const cells = spans.percentTaken;
  const size = Math.max(6, Math.min(20, Math.floor(Math.sqrt(main.clientWidth * 300 / cells.length))));
  const columns = Math.floor(main.clientWidth / size);
  canvas.attr("height", Math.ceil(cells.length / columns) * size).attr("shape-rendering", "crispEdges");
  const cell = canvas.selectAll("g").data(cells).join("g").attr("transform",
    (_, index) => `translate(${index % columns * size},${Math.floor(index / columns) * size})`);
  const side = size - 1;
  cell.append("rect").attr("width", side).attr("height", side).attr("fill", "var(--line)");
  cell.append("rect").attr("class", "taken").attr("fill", "var(--accent)").attr("width", side)
    .attr("y", (taken) => side * (1 - taken / 100)).attr("height", (taken) => side * taken / 100);
  cell.append("title").text((taken, index) => `span ${index * spans.spansPerCell}: ${taken}% taken`);
}

const note = (text) => html("p", { class: "faint" }, text);

main.append(...result.warnings.map((warning) => html("p", { class: "bad" }, `Warning: ${warning}.`)));
if (heap.length > 0) {
  section(hasGoal ? "The heap against its goal" : "The heap at each collection", seriesLegend(Object.keys(HEAP_LINES)),
    chart("heap", "The heap, its goal and the live set over time", 260, drawHeap),
    note("The heap drops to the live set when tracing ends. It is drawn straight between the moments that are known." +
      (heap.length < result.cycles ? " Each tooth is the tallest of a group of cycles." : "")));
}
if (data.timeline.overview.length > 0) {
  const { elements, showDelay } = timeline(data.timeline, runNanos, result.worstDelay?.why ?? "");
  section("Timeline", elements);
  if (data.timeline.longestDelay) {
    document.getElementById("answer").after(
      html("p", {}, html("button", { id: "show-delay", click: showDelay }, "Show the longest delay")));
  }
}
if (Object.keys(distributions).length > 0) {
  section("Percentiles", seriesLegend(Object.keys(distributions)),
    chart("percentiles", "Lengths by percentile, on logarithmic axes", 300, drawPercentiles),
    note("A delay is anything that held one mutator up. Each curve ends at its longest sample."));
}
if (result.utilisation.length > 0) {
  section("Minimum mutator utilisation",
    chart("utilisation", "The least share of each window that a mutator had", 240, drawUtilisation),
    note("The least share of any window of each length that a mutator had to itself."));
}
if (spans?.percentTaken.length > 0) {
  section("The spans when the run ended", chart("spans", "How full each span is", 0, drawSpans),
    note(`In address order, ${spans.spansPerCell * spans.spanBytes / 1024} KiB to a cell. ` +
      "A cell is filled as far as its slots are taken, by live objects or by garbage."));
}
section("Figures", html("div", { class: "scrolls" }, html("pre", { id: "summary" }, data.summary)));
