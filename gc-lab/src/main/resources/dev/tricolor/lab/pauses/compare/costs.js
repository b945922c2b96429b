// Draws cost against memory: overhead by heap size, latency by percentile, and one against the other.
"use strict";

const PERCENTILES = { P50Us: "50", P99Us: "99", P999Us: "99.9", P9999Us: "99.99", MaxUs: "max" };
const PANEL_GAP = 16;
const MOST_WITH_VALUES = 4; // A panel has no room for more long labels.
const WIDE_TICKS = 12; // An axis with long labels needs this much more for its title.
const times = (multiple) => `${+multiple.toPrecision(3)}×`;
const micros = (value) => time(value * 1e3);

/** What the heap really was, which is more than was asked for if that was below the smallest heap. */
function multipleOf({ config }) {
  return +(config.heap / config.peakLiveBytes).toPrecision(3);
}

/** Charts side by side, as many to a row as have `least` pixels each. */
function panels(kind, titles, least, height, draw) {
  const width = () => {
    const across = Math.max(1, Math.min(titles.length, Math.floor(main.clientWidth / least)));
    return Math.min(720, Math.floor((main.clientWidth - (across - 1) * PANEL_GAP) / across));
  };
  return html("div", { class: "panels" }, titles.map((title, index) => html("div", { class: kind }, html("h3", {}, title),
    chart(null, `${title}: ${kind}, as in the tables below`, height, (...frame) => draw(index, ...frame), width))));
}

function captioned(kind, charts, lead, ...caption) {
  const number = main.querySelectorAll("figure").length + 1;
  return main.appendChild(html("figure", { class: `${kind}-figure` }, charts,
    html("figcaption", {}, html("strong", {}, `Figure ${number}. ${lead}. `), caption.filter(Boolean).join(" "))));
}

/** A logarithmic axis with round ticks, however few decades it spans. */
function logAxis(orient, [least, most], range, format, pixelsEach) {
  const scale = d3.scaleLog([least, most], range).clamp(true);
  const within = (steps) => d3.cross(d3.range(Math.floor(Math.log10(least)), Math.log10(most)), steps,
    (power, step) => step * 10 ** power).filter((tick) => tick >= least && tick <= most);
  const fits = (ticks) => d3.pairs(ticks).every(([one, next]) => Math.abs(scale(next) - scale(one)) >= pixelsEach);
  const choices = [scale.ticks(12), d3.ticks(least, most, 6), within([1, 1.2, 1.5, 2, 3, 4, 6]), within([1, 1.5, 2, 3, 5, 7]),
    within([1, 2, 5]), within([1, 3]), decades(scale, pixelsEach), d3.ticks(least, most, 3)];
  return orient(scale).tickValues(d3.greatest(choices.filter(fits), (ticks) => ticks.length) ?? []).tickFormat(format);
}

/** Room for a column of the lines' names. */
function namesWidth(lines) {
  return LEADER + 12 + Math.min(200, d3.max(lines, ({ name }) => labelWidth(name)));
}

/** Such as "1.25× (1.2× to 1.3×)". */
function withInterval({ mean, low, high }, format) {
  return format(mean) + (low == null ? "" : ` (${format(low)} to ${format(high)})`);
}

/** Makes a point say its value to a pointer that rests on it. */
function tellValue(series, [x, y], text) {
  series.append("circle").attr("class", "target").attr("cx", x).attr("cy", y).attr("r", 6).append("title").text(text);
}

/** Writes each point's value above it or below it, wherever that covers no other point or value. */
function writeValues(points, [bottom, top]) {
  const taken = points.map(({ pixel }) => pixel);
  for (const { series, style, pixel: [x, y], text } of points) {
    const height = [y - 14, y + 14].find((at) => at > top - 6 && at < bottom - 6
      && taken.every(([otherX, otherY]) => Math.abs(otherX - x) > labelWidth(text) || Math.abs(otherY - at) > 12));
    if (height !== undefined) {
      taken.push([x, height]);
      series.append("text").attr("class", "value").attr("x", x).attr("y", height + 4).attr("text-anchor", "middle")
        .attr("fill", styleOf(style).color).text(text);
    }
  }
}

function interval(series, style, from, to) {
  series.append("path").attr("class", "spread").attr("stroke", styleOf(style).color).attr("d", `M${from}L${to}`);
}

function drawOverhead(canvas, [margin, right], up, lines, sizes, cost) {
  const left = margin + WIDE_TICKS;
  const highest = d3.max(lines.flatMap((line) => line.rows), ({ overhead }) => Math.max(overhead.wall, overhead.cpu));
  const room = namesWidth(lines) + labelWidth(" 1.23×");
  const bothEnds = sizes.length > 1 && right - left > 2 * room + 200;
  const frame = [left, right + MARGIN.right - room];
  const x = d3.scaleLog(d3.extent(sizes), [left + (bothEnds ? room : 12), frame[1] - 10]);
  const yAxis = logAxis(d3.axisLeft, [1, highest * 1.12], up, times, 24);
  const y = yAxis.scale();
  const ticks = sizes.reduce((kept, size) => kept.length && x(size) - x(kept.at(-1)) < 34 ? kept : [...kept, size], []);
  axes(canvas, d3.axisBottom(x.copy().domain(sizes.length > 1 ? frame.map(x.invert) : x.domain()).range(frame))
    .tickValues(ticks).tickFormat(times).tickSizeOuter(0), "heap, in multiples of the peak live bytes", yAxis, "lower-bound overhead");
  const drawn = lines.map((line, place) => {
    // A little apart, or the intervals would hide each other.
    const at = (row) => x(multipleOf(row)) + (place - (lines.length - 1) / 2) * Math.min(3, 18 / lines.length);
    const pixels = line.rows.map((row) => [at(row), y(row.overhead[cost])]);
    const series = plot(canvas, line.style, pixels);
    for (const row of line.rows.filter(({ overhead }) => overhead.wallInterval.low != null)) {
      const { low, high } = row.overhead[`${cost}Interval`];
      interval(series, line.style, [at(row), y(low)], [at(row), y(high)]);
    }
    const points = line.rows.map((row, index) => {
      const text = times(row.overhead[cost]);
      tellValue(series, pixels[index], `${line.name} at ${times(multipleOf(row))}: ${withInterval(row.overhead[`${cost}Interval`], times)}`);
      return { series, style: line.style, pixel: pixels[index], text, name: `${line.name} ${text}`, size: multipleOf(row) };
    });
    return points;
  });
  const lasts = drawn.map((points) => points.at(-1));
  const firsts = bothEnds ? drawn.map(([first]) => first).filter(({ size }) => size === sizes[0]) : [];
  labelEnds(lasts, frame[1], 1, up);
  labelEnds(firsts, x(sizes[0]) - 10, -1, up);
  writeValues(drawn.flat().filter((point) => !lasts.includes(point) && !firsts.includes(point)), up);
}

/** `reading` has the percentiles to show, a row's value at each, their extent, and the axis's format and title. */
function drawLatency(canvas, [left, right], up, entrants, { shown, valueOf, extent, format, title }) {
  const x = d3.scalePoint(shown, [left + WIDE_TICKS, right + MARGIN.right - namesWidth(entrants) - labelWidth(" 12.3 ms")]).padding(0.12);
  const yAxis = logAxis(d3.axisLeft, extent, up, format, 28);
  axes(canvas, d3.axisBottom(x).tickFormat((key) => PERCENTILES[key]).tickSizeOuter(0), "percentile", yAxis, title);
  labelEnds(entrants.map((entrant) => {
    const pixels = shown.map((key) => [x(key), yAxis.scale()(valueOf(entrant.row, key))]);
    const series = plot(canvas, entrant.style, pixels);
    shown.forEach((key, index) =>
      tellValue(series, pixels[index], `${entrant.name}, ${PERCENTILES[key]}: ${format(valueOf(entrant.row, key))}`));
    return { ...entrant, series, pixel: pixels.at(-1), name: `${entrant.name} ${format(valueOf(entrant.row, shown.at(-1)))}` };
  }), x.range()[1], 1, up);
}

function drawTradeOff(canvas, [left, right], up, entrants, { latency, latencyTitle }) {
  const across = [left + WIDE_TICKS, right];
  const [least, most] = d3.extent(entrants, ({ row }) => row.overhead.wall);
  const [soonest, latest] = d3.extent(entrants, ({ row }) => row.figures[latency].mean);
  const xAxis = logAxis(d3.axisBottom, [Math.max(1, least / 1.15), most * 1.15], across, times, 38);
  const yAxis = logAxis(d3.axisLeft, [Math.max(1e-3, soonest / 1.3), Math.max(1e-2, latest * 1.3)], up, micros, 28);
  const [x, y] = [xAxis.scale(), yAxis.scale()];
  axes(canvas, xAxis, "wall-clock overhead", yAxis, latencyTitle);
  labelPoints(d3.sort(entrants, ({ row }) => !row.unbeaten).map((entrant) => {
    const [cost, wait] = [entrant.row.overhead.wallInterval, entrant.row.figures[latency]];
    const pixel = [x(cost.mean), y(wait.mean)];
    const series = plot(canvas, entrant.style, [pixel]).classed(entrant.row.unbeaten ? "unbeaten" : "beaten", true)
      .attr("color", styleOf(entrant.style).color);
    if (cost.low != null && wait.low != null) {
      interval(series, entrant.style, [x(cost.low), pixel[1]], [x(cost.high), pixel[1]]);
      interval(series, entrant.style, [pixel[0], y(wait.low)], [pixel[0], y(wait.high)]);
    }
    tellValue(series, pixel, `${entrant.name}: ${withInterval(cost, times)}, ${withInterval(wait, micros)}`);
    const values = entrants.length > MOST_WITH_VALUES ? "" : ` ${times(cost.mean)}, ${micros(wait.mean)}`;
    return { ...entrant, series, pixel, name: entrant.name + values };
  }), across, up);
}

/** Such as "semispace at 1.5× and 2×", for each line that has rows with this status. */
function listed(lines, status) {
  return lines.map(({ name, rows }) => [name, rows.filter((row) => row.status === status).map(multipleOf).map(times)])
    .filter(([, sizes]) => sizes.length > 0).map(([name, sizes]) => `${name} at ${sizes.join(" and ")}`).join("; ");
}

function showOverhead(lines, height) {
  const rows = lines.flatMap((line) => line.rows);
  const sizes = d3.sort(new Set(rows.map(multipleOf)));
  const costed = lines.map((line) => ({ ...line, rows: line.rows.filter((row) => row.overhead) })).filter((line) => line.rows.length > 0);
  const { workload, mutators, peakLiveBytes, rate } = rows[0].config;
  const [noFit, failed] = [listed(lines, "does-not-fit"), listed(lines, "failed")];
  const [fewest, runs] = d3.extent(rows.filter((row) => row.overhead), (row) => row.runs);
  if (costed.length > 0) {
    captioned("overhead", panels("overhead", ["Wall-clock time", "CPU time"], 460, height,
      (index, ...frame) => drawOverhead(...frame, costed, sizes, ["wall", "cpu"][index])),
    "Overhead against heap size",
    `${workload} on ${mutators} mutator${mutators > 1 ? "s" : ""}, with a peak of ${+(peakLiveBytes / MIB).toPrecision(3)} MiB live.`,
    "Each run's cost is divided by the least that any setting took outside its pauses and its collector's threads,",
    "so the true overhead is higher (Cai, Blackburn, Bond and Maas, 2022). Both axes are logarithmic.",
    rate && "The runs keep to a schedule, which hides most of their cost.",
    runs > 1 ? `Points are means of ${fewest < runs ? `${fewest} to ` : ""}${runs} runs, with 95% intervals.` : "Each point is one run.",
    noFit && `Does not fit: ${noFit}.`, failed && `Failed: ${failed}.`);
  }
}

/** A panel for each size of heap, which `draw` fills with its entrants. */
function panelsBySize(kind, entrants, height, draw) {
  const sizes = d3.sort(d3.groups(entrants, ({ row }) => row.config.heapMultiple), ([size]) => size).map(([, own]) => own);
  return panels(kind, sizes.map(([{ row }]) => `Heap of ${times(multipleOf(row))}`), 340, height,
    (index, ...frame) => draw(...frame, sizes[index]));
}

/** Results from before latency was metered have only the plain kind. */
function showLatency(timed, height) {
  const isMetered = timed.every(({ row }) => row.figures.meteredLatencyMaxUs);
  const figureOf = (row, key) => row.figures[(isMetered ? "meteredLatency" : "latency") + key];
  const known = Object.keys(PERCENTILES).filter((key) => timed.every(({ row }) => figureOf(row, key)?.samples === row.runs));
  // The median lies so far below the tail that it would squeeze the lines together.
  const shown = known.length > 3 ? known.slice(1) : known;
  const latency = (row, key) => Math.max(1e-3, figureOf(row, key).mean);
  const relative = (row, key) => latency(row, key) / d3.min(timed, (other) => latency(other.row, key));
  const drawn = (kind, valueOf, below, format, title) => {
    const [least, most] = d3.extent(d3.cross(timed, shown, ({ row }, key) => valueOf(row, key)));
    return panelsBySize(kind, timed, height,
      (...frame) => drawLatency(...frame, { shown, valueOf, extent: [least / below, most * 1.2], format, title }));
  };
  const medians = known.includes("P50Us") && d3.extent(timed, ({ row }) => latency(row, "P50Us")).map(micros);
  captioned("latency", [drawn("latency", latency, 1.2, micros, "latency"), drawn("relative-latency", relative, 1, times, "over the lowest")],
    `${isMetered ? "Metered" : "Plain"} latency by percentile`,
    "Above: the time of one operation of the workload, with its own work and every pause, assist and barrier that it met.",
    isMetered && "Operations fall due at an even pace, and one that starts late counts from when it was due.",
    "Below: the same, divided by the lowest that any setting had at that percentile.",
    "The scales are logarithmic.", medians && `The medians are ${medians.join(" to ")}.`);
}

function showTradeOff(entrants, height, costs) {
  captioned("trade-off", panelsBySize("trade-off", entrants, height, (...frame) => drawTradeOff(...frame, costs)),
    "Overhead against latency", "Lower left is better, and each panel has its own logarithmic scales.",
    costs.knowsTheNoise ? "A hollow point is clearly beaten on both by another, round for round."
      : "The rounds are too few to say that any point is beaten.");
}

function showCosts(costs, rows) {
  const names = [...new Set(costs.studies.flatMap((study) => study.lines.map((line) => line.name)))];
  for (const study of costs.studies) {
    const lines = study.lines.map((line) =>
      ({ name: line.name, style: names.indexOf(line.name), rows: d3.sort(line.rows.map((index) => rows[index]), multipleOf) }));
    const height = Math.max(360, (lines.length + 2) * LABEL_HEIGHT + MARGIN.top + MARGIN.bottom);
    main.append(study.title && html("h2", {}, study.title));
    const entrants = lines.flatMap((line) => line.rows.map((row) => ({ ...line, row })));
    const timed = entrants.filter(({ row }) => row.figures.meteredLatencyMaxUs ?? row.figures.latencyMaxUs);
    const judged = entrants.filter(({ row }) => row.unbeaten != null);
    showOverhead(lines, height + 120);
    if (timed.length > 0) {
      showLatency(timed, height);
    }
    if (judged.length > 0) {
      showTradeOff(judged, height + 40, costs);
    }
  }
  section("Every setting", table(costs.table[0], costs.table.slice(1))).classList.add("settings");
}
