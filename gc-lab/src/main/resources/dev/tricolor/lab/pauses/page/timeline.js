// The zoomable timeline: a lane for each thread, and in it a row for each thing that it did.
"use strict";

/** Returns its elements, and `showDelay`, which brings the longest delay into view. */
function timeline({ tracks, activities, overview, longestPause, longestDelay }, runNanos, whyDelay) {
  const ROW = 15;
  const LABELS = 96;
  const NARROWEST_NANOS = 2000;
  const read = ([track, activity, start, nanos, busy, events, steals]) =>
    ({ track, name: activities[activity], start, end: start + nanos, busy, events, steals });
  const whole = overview.map(read);
  const end = Math.max(runNanos, d3.max(whole, (slice) => slice.end) ?? 0);
  const isExact = whole.every((slice) => slice.events === 1);

  /** A marker's steals get a row of their own. */
  const rowsOf = (slices) => d3.group(
    slices.flatMap((slice) => slice.steals > 0 ? [slice, { ...slice, name: "stealing" }] : slice),
    (slice) => slice.track, (slice) => slice.name);
  const wholeRows = rowsOf(whole);

  /** Events are kept as they end, so a close-up is complete from its first end to its last start. */
  function closeUp({ longest, around }) {
    const near = around.map(read);
    const lastEnd = (slices) => d3.max(slices, (slice) => slice.end);
    const from = near[0].start === whole[0].start ? 0 : near[0].end;
    const to = lastEnd(near) === lastEnd(whole) ? Infinity : near.at(-1).start;
    return { ...read(longest), rows: rowsOf(near), covers: (view) => !isExact && view[0] >= from && view[1] <= to };
  }

  const pause = longestPause && closeUp(longestPause);
  const delay = longestDelay && closeUp(longestDelay);
  let height = 0;
  const lanes = d3.sort(wholeRows, ([track]) => track).map(([track, rows]) => {
    const lane = { track, names: d3.sort(rows.keys()), top: height };
    height += (rows.size + 1) * ROW + 8;
    return lane;
  });

  /** Joins what falls on one pixel. A bar's height is the share of its time that was busy. */
  function bars(slices, x) {
    const [from, to] = x.domain();
    const joined = [];
    for (const slice of slices.filter((s) => s.end >= from && s.start <= to)) {
      const last = joined.at(-1);
      if (last && x(slice.end) - x(last.start) < 2) {
        last.end = slice.end;
        ["busy", "events", "steals"].forEach((sum) => last[sum] += slice[sum]);
      } else {
        joined.push({ ...slice });
      }
    }
    return joined;
  }

  const describe = (bar) => `${bar.name} at ${(bar.start / 1e9).toFixed(6)} s: ${time(bar.busy)}` +
    (bar.events > 1 ? ` in ${bar.events} events` : "") + (bar.steals ? `, ${bar.steals} steals` : "");

  function drawRow(canvas, slices, x, top, color) {
    const [left, right] = x.range();
    const at = (nanos) => Math.min(right, Math.max(left, x(nanos)));
    const width = (bar) => Math.max(1, at(bar.end) - at(bar.start));
    const pixel = x.invert(1) - x.invert(0);
    const tall = (bar) => 3 + (ROW - 5) * Math.min(1, bar.busy / Math.max(pixel, bar.end - bar.start));
    canvas.append("g").attr("class", "row").attr("fill", color)
      .selectAll("rect").data(bars(slices, x)).join("rect")
      .attr("x", (bar) => at(bar.start)).attr("width", width)
      .attr("y", (bar) => top + (ROW - tall(bar)) / 2).attr("height", tall)
      .append("title").text(describe);
  }

  /** Names an event in the heading of its lane, if it is in view. */
  function point(canvas, x, id, event, name) {
    const [left, right] = x.range();
    const middle = event && x((event.start + event.end) / 2);
    if (middle >= left && middle <= right) {
      const flip = middle > (left + right) / 2;
      const label = `${name}, ${time(event.busy)}`;
      canvas.append("text").attr("id", id).attr("x", middle + (flip ? 5 : -5))
        .attr("y", lanes.find((lane) => lane.track === event.track).top + 12)
        .attr("text-anchor", flip ? "end" : "start").text(flip ? `${label} ▼` : `▼ ${label}`);
    }
  }

  const found = html("p", { id: "found", "aria-live": "polite" });
  const caption = html("p", { id: "view", class: "faint", "aria-live": "polite" });
  let view = [0, end];

  function draw(canvas, [, right]) {
    const x = d3.scaleLinear(view, [LABELS, right]);
    const rows = [pause, delay].find((near) => near?.covers(view))?.rows ?? wholeRows;
    for (const { track, names, top } of lanes) {
      canvas.append("rect").attr("class", "lane").attr("y", top).attr("width", right)
        .attr("height", (names.length + 1) * ROW + 4);
      canvas.append("text").attr("x", 2).attr("y", top + 12).attr("font-weight", "bold").text(tracks[track]);
      names.forEach((name, index) => {
        const y = top + (index + 1) * ROW;
        canvas.append("text").attr("x", 8).attr("y", y + 12).text(name);
        const color = track === 0 ? "var(--bad)" : tracks[track].startsWith("marker") ? "var(--accent)" : "#a84a00";
        drawRow(canvas, rows.get(track)?.get(name) ?? [], x, y, color);
      });
    }
    const seconds = d3.scaleLinear(view.map((nanos) => nanos / 1e9), x.range());
    const ticks = (right - LABELS) / 110;
    canvas.append("g").attr("transform", `translate(0,${height})`)
      .call(d3.axisBottom(seconds).ticks(ticks).tickFormat((s) => `${seconds.tickFormat(ticks)(s)} s`));
    point(canvas, x, "worst", pause, "longest pause");
    point(canvas, x, "worst-delay", delay, "longest delay");
    caption.textContent = `Showing ${time(view[1] - view[0])}. ` + (isExact || rows !== wholeRows
      ? "Every event is exact here."
      : "Events that lie close together are merged here; those around the longest pause and delay are exact.");
  }

  const element = chart("timeline", "What each thread did, over time", height + 26, draw);
  const frame = () => d3.scaleLinear([0, end], [LABELS, main.clientWidth - MARGIN.right]);
  const extent = () => frame().range().map((x) => [x, 0]);
  const zoom = d3.zoom().scaleExtent([1, Math.max(1, end / NARROWEST_NANOS)]).extent(extent)
    .constrain((transform) => d3.zoom().constrain()(transform, extent(), extent()))
    .on("zoom", ({ transform }) => {
      view = transform.rescaleX(frame()).domain();
      element.redraw();
    });
  const canvas = d3.select(element).call(zoom);

  function show(from, to) {
    const [start, stop] = [Math.max(0, from), Math.min(end, to)];
    const scale = end / (stop - start);
    canvas.call(zoom.transform, d3.zoomIdentity.translate(LABELS, 0).scale(scale).translate(-frame()(start), 0));
  }

  // The zoom is kept in pixels, so a new width needs it set again from the times in view.
  addEventListener("resize", () => main.clientWidth > 2 * LABELS && show(...view));

  function goTo(event, words) {
    const margin = Math.max(NARROWEST_NANOS, event.busy / 2);
    show(event.start - margin, event.end + margin);
    found.textContent = words;
  }

  function showDelay() {
    goTo(delay, `${tracks[delay.track]}, ${describe(delay)}. ${whyDelay}`);
    found.closest("section").scrollIntoView();
    // With many mutators its lane may be far down, and the words then stay at the top.
    document.getElementById("worst-delay").scrollIntoView({ block: "nearest" });
  }

  const button = (id, label, click) => html("button", { id, click }, label);
  const elements = [
    html("div", { class: "controls" },
      delay && button("to-delay", "Longest delay", showDelay),
      pause && button("to-worst", "Longest pause", () => goTo(pause, `${describe(pause)}.`)),
      button("zoom-in", "Zoom in", () => canvas.call(zoom.scaleBy, 4)),
      button("zoom-out", "Zoom out", () => canvas.call(zoom.scaleBy, 1 / 4)),
      button("to-whole", "Whole run", () => show(0, end))),
    found,
    caption,
    element,
    html("p", { class: "faint" },
      "Scroll to zoom and drag to move. A thin bar was busy for only part of its width. Point at one for its length."),
  ];
  return { elements, showDelay };
}
