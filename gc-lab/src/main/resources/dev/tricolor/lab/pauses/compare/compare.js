// Draws the result of `compare`: each figure's means with their intervals, and the utilisation.
"use strict";

const { rows, headings, tables, remarks, notes, warnings, costs } = data;
const ROW = 36;
const UNITS = {
  COUNT: { scale: 1, format: d3.format("~s") },
  MILLIS: { scale: 1e6, format: time },
  MICROS: { scale: 1e3, format: time },
  BYTES: { scale: 1 / MIB, format: (mebibytes) => `${mebibytes} MiB` },
  SHARE: { scale: 1, format: d3.format("~%") },
};

/** A row for each setting, on one axis. It is logarithmic if the means are far apart. */
function drawIntervals(canvas, [, right], [bottom], { figure, unit, cells }) {
  const { scale, format } = UNITS[unit];
  const estimates = rows.map((row) => row.figures[figure]);
  const [least, most] = d3.extent(estimates, (estimate) => estimate?.mean * scale);
  const highest = d3.max(estimates, (estimate) => (estimate?.high ?? estimate?.mean) * scale);
  const isLog = least > 0 && most > 30 * least;
  const x = (isLog ? d3.scaleLog([least, highest], [24, right - 8]) : d3.scaleLinear([0, highest || 1], [24, right - 8]))
    .nice().clamp(true);
  canvas.append("g").attr("transform", `translate(0,${bottom})`).call(
    d3.axisBottom(x).tickValues(isLog ? decades(x, 60) : x.ticks(roomFor(x))).tickFormat(format));
  if (isLog) {
    canvas.append("text").attr("x", right).attr("y", bottom + 34).attr("text-anchor", "end").text("logarithmic scale");
  }
  estimates.forEach((estimate, index) => {
    const y = (index + 1) * ROW - 10;
    canvas.append("text").attr("y", y - 12).text(`${cells[index][0]}: ${cells[index][1]}`);
    canvas.append("path").attr("class", "grid").attr("d", `M${x.range()[0]},${y}H${x.range()[1]}`);
    if (estimate?.low != null) {
      whisker(canvas, index, [x(estimate.low * scale), y], [x(estimate.high * scale), y]);
    }
    if (estimate) {
      plot(canvas, index, [[x(estimate.mean * scale), y]]);
    }
  });
}

function whisker(canvas, index, [x1, y1], [x2, y2]) {
  const cap = (x, y) => y1 === y2 ? `M${x},${y - 5}v10` : `M${x - 4},${y}h8`;
  canvas.append("path").attr("class", "interval").attr("stroke", styleOf(index).color).attr("stroke-width", 1.5)
    .attr("d", `M${x1},${y1}L${x2},${y2}${cap(x1, y1)}${cap(x2, y2)}`);
}

function drawUtilisation(canvas, across, up) {
  const [x, y] = utilisationAxes(canvas, across, up);
  rows.forEach((row, index) => {
    const windows = Object.entries(row.utilisation).map(([micros, share]) => [x(micros * 1e3), share]);
    windows.filter(([, share]) => share.low != null)
      .forEach(([at, share]) => whisker(canvas, index, [at, y(share.low)], [at, y(share.high)]));
    plot(canvas, index, windows.map(([at, share]) => [at, y(share.mean)]));
  });
}

function showFigures() {
  const sections = [];
  if (rows.some((row) => Object.keys(row.utilisation).length > 0)) {
    sections.push(section("Minimum mutator utilisation", seriesLegend(rows.map((row, index) => `#${index + 1} ${row.name}`)),
      chart("utilisation", "Each setting's utilisation, with 95% intervals", 300, drawUtilisation)));
  }
  return sections.concat(tables.map((figure) => section(figure.title[0].toUpperCase() + figure.title.slice(1),
    chart(figure.figure, `${figure.title}, as in the table below`, rows.length * ROW + MARGIN.bottom,
      (...frame) => drawIntervals(...frame, figure)),
    table(headings, figure.cells))));
}

const paragraphs = (texts, kind) => texts.map((text) => html("p", { class: kind }, text));
main.append(...paragraphs(notes, "bad"));
if (costs) {
  main.append(html("ul", { id: "findings" }, costs.details.map((finding) => html("li", {}, finding))));
  showCosts(costs, rows);
  if (warnings.length > 0) {
    section("Warnings", paragraphs(warnings, "faint"));
  }
  main.append(html("details", {}, html("summary", {}, "Every other figure"), paragraphs(remarks, "faint"), showFigures()));
} else {
  main.append(...paragraphs(warnings, "bad"), ...paragraphs(remarks, "faint"));
  showFigures();
}
