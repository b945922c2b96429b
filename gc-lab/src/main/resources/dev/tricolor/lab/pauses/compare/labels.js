// Names lines and points where they lie, so that nobody has to match colours to a legend.
"use strict";

const LABEL_HEIGHT = 14;
const LEADER = 22;

/** About how wide a label is. A chart is drawn before it is on the page, so it cannot be measured. */
function labelWidth(text) {
  return 7 * text.length;
}

/** Heights a line apart, in the order of those wanted and as near to them as can be. */
function spread(wanted, [top, bottom]) {
  const blocks = [];
  for (const index of d3.sort(d3.range(wanted.length), (each) => wanted[each])) {
    let members = [index];
    const startOf = (block) => Math.max(top, Math.min(bottom - (block.length - 1) * LABEL_HEIGHT,
      d3.mean(block, (member, place) => wanted[member] - place * LABEL_HEIGHT)));
    while (blocks.length > 0 && blocks.at(-1).start + blocks.at(-1).members.length * LABEL_HEIGHT > startOf(members)) {
      members = [...blocks.pop().members, ...members];
    }
    blocks.push({ members, start: startOf(members) });
  }
  const heights = [];
  blocks.forEach(({ members, start }) => members.forEach((member, place) => heights[member] = start + place * LABEL_HEIGHT));
  return heights;
}

/**
 * A column of names at `edge`, each with a leader from its line's end. `side` is 1 for the right and -1 for the left,
 * which is inside the frame, where a symbol would pass for data.
 */
function labelEnds(ends, edge, side, [bottom, top]) {
  const heights = spread(ends.map(({ pixel }) => pixel[1]), [top, bottom - 6]);
  ends.forEach(({ series, style, name, pixel: [x, y] }, index) => {
    const { color, symbol } = styleOf(style);
    const [at, height] = [edge + side * LEADER, heights[index]];
    series.append("path").attr("class", "leader").attr("d", `M${x + side * 5},${y}H${edge + side * 5}L${at - side * 6},${height}`);
    if (side > 0) {
      series.append("path").attr("d", symbol).attr("fill", color).attr("transform", `translate(${at},${height})`);
    }
    series.append("text").attr("class", "name").attr("x", at + (side > 0 ? 9 : 3)).attr("y", height + 4).attr("fill", color)
      .attr("text-anchor", side > 0 ? "start" : "end").text(name);
  });
}

/** Puts each name at the nearest place around its point that is inside the frame and free. */
function labelPoints(points, [left, right], [bottom, top]) {
  const taken = points.map(({ pixel: [x, y] }) => [x - 5, y - 5, x + 5, y + 5]);
  const isFree = ([x1, y1, x2, y2]) => x1 > left && x2 < right && y1 > top && y2 < bottom
    && taken.every(([a1, b1, a2, b2]) => x2 <= a1 || x1 >= a2 || y2 <= b1 || y1 >= b2);
  for (const { series, style, name, pixel: [x, y] } of points) {
    const half = labelWidth(name) / 2;
    const places = d3.cross(d3.range(8, 200, 8), [0, 8, 4, 12, 1, 15, 7, 9, 2, 14, 6, 10, 3, 13, 5, 11], (reach, turn) => {
      const [dx, dy] = [Math.cos(turn * Math.PI / 8), -Math.sin(turn * Math.PI / 8)];
      const tip = [x + reach * dx, y + reach * dy];
      const [cx, cy] = [tip[0] + half * Math.sign(Math.round(3 * dx)), tip[1] + dy * LABEL_HEIGHT / 2];
      return { reach, tip, box: [cx - half, cy - LABEL_HEIGHT / 2, cx + half, cy + LABEL_HEIGHT / 2] };
    });
    const { reach, tip, box } = places.find((place) => isFree(place.box)) ?? places[0];
    taken.push(box);
    if (reach > 8) {
      series.append("path").attr("class", "leader").attr("d", `M${x},${y}L${tip}`).lower();
    }
    series.append("text").attr("class", "name").attr("x", box[0] + half).attr("y", box[3] - 3)
      .attr("text-anchor", "middle").attr("fill", styleOf(style).color).text(name);
  }
}
