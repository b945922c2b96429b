// Draws a scene's graph. Java has worked out every step; this file only decides where things go.
"use strict";

const NODE_HEIGHT = 46;
const LONGEST_LABEL = 18;
const BENDS = [0, 30, 70, -70, 110, -110, 160, -160, 230, -230, 320, -320];

/** The stacks and objects of a scene, as boxes that hold references. */
function boxesOf(scene) {
  const objects = scene.objects.map((object, index) => ({
    id: "object " + object.name,
    label: object.name,
    state: object.color,
    note: object.note,
    kind: index === 0 ? "globals" : "object",
    targets: object.fields,
  }));
  const stacks = scene.stacks.map((stack, index) => ({
    id: "stack " + index,
    label: stack.owner.replace(/^(the )?mutator/i, "stack"),
    state: stack.scanned ? "scanned" : "unscanned",
    kind: "stack",
    targets: stack.slots,
  }));
  return [...objects, ...stacks];
}

/** One edge for each pair of boxes, with the numbers of the fields or slots behind it. */
function edgesOf(boxes) {
  const byId = new Map(boxes.map((box) => [box.id, box]));
  return boxes.flatMap((from) =>
    [...new Set(from.targets)]
      .filter((name) => name !== null && byId.has("object " + name))
      .map((name) => ({
        from,
        to: byId.get("object " + name),
        fields: from.targets.flatMap((target, index) => (target === name ? [index] : [])),
      })));
}

/** Gives each box a level, its distance from the roots when it first appears, and a row in it. */
function arrange(scenes) {
  const places = new Map();
  const rowsUsed = [];
  const place = (box, level, wantedRow) => {
    const row = Math.max(wantedRow, rowsUsed[level] ?? 0);
    rowsUsed[level] = row + 1;
    places.set(box.id, { level, row });
    return box;
  };
  for (const boxes of scenes) {
    const spread = (queue) => {
      for (const box of queue) {
        const { level, row } = places.get(box.id);
        const children = edgesOf(boxes).filter(({ from, to }) => from === box && !places.has(to.id));
        queue.push(...children.map(({ to }) => place(to, level + 1, row)));
      }
    };
    const roots = boxes.filter((box) => box.kind !== "object" && !places.has(box.id));
    spread(roots.map((root) => place(root, 0, 0)));
    for (const box of boxes) {
      if (!places.has(box.id)) {
        spread([place(box, 1, Math.max(0, ...rowsUsed.slice(1)))]);
      }
    }
  }
  return places;
}

/** The geometry of one story. It is the same at every step, so nothing jumps about. */
class Drawing {
  constructor(steps, availableWidth) {
    this.scenes = steps.map((step) => boxesOf(step.scene));
    this.places = arrange(this.scenes);
    const longest = Math.max(...this.scenes.at(-1).map((box) => box.label.length));
    this.nodeWidth = Math.max(84, 10 * Math.min(longest, LONGEST_LABEL) + 20);
    const levels = 1 + Math.max(...[...this.places.values()].map((place) => place.level));
    this.leftToRight = levels * (this.nodeWidth + 56) <= availableWidth;
    this.curves = new Map();
    this.bounds = this.measure();
  }

  centre(box) {
    const { level, row } = this.places.get(box.id);
    return this.leftToRight
      ? { x: level * (this.nodeWidth + 64), y: row * (NODE_HEIGHT + 48) }
      : { x: row * (this.nodeWidth + 36), y: level * (NODE_HEIGHT + 50) };
  }

  /** Where a line from the middle of a box towards a point leaves the box. */
  border(centre, towards) {
    const dx = towards.x - centre.x;
    const dy = towards.y - centre.y;
    const part = 1 / Math.max(Math.abs(dx) / (this.nodeWidth / 2 + 2), Math.abs(dy) / (NODE_HEIGHT / 2 + 2));
    return { x: centre.x + dx * part, y: centre.y + dy * part };
  }

  /** A quadratic curve: the least bent one that keeps clear of other boxes, if any does. */
  curve({ from, to }) {
    const key = JSON.stringify([from.id, to.id]);
    if (!this.curves.has(key)) {
      // Only an edge to the next level may be straight, so two opposite edges never coincide.
      const forward = this.places.get(to.id).level === this.places.get(from.id).level + 1;
      const candidates = from === to
        ? [this.loop(from)]
        : BENDS.slice(forward ? 0 : 1).map((bend) => this.arc(from, to, bend));
      this.curves.set(key, candidates.find((curve) => this.isClear(curve, from, to)) ?? candidates[0]);
    }
    return this.curves.get(key);
  }

  loop(box) {
    const { x, y } = this.centre(box);
    const bottom = y + NODE_HEIGHT / 2;
    return [{ x: x - 16, y: bottom }, { x, y: bottom + 44 }, { x: x + 16, y: bottom + 2 }];
  }

  arc(from, to, bend) {
    const [a, b] = [this.centre(from), this.centre(to)];
    const sideways = bend / Math.hypot(b.x - a.x, b.y - a.y);
    const control = { x: (a.x + b.x) / 2 + (b.y - a.y) * sideways, y: (a.y + b.y) / 2 - (b.x - a.x) * sideways };
    return [this.border(a, control), control, this.border(b, control)];
  }

  isClear(curve, from, to) {
    const points = Array.from({ length: 24 }, (_, i) => pointOn(curve, i / 24));
    return this.scenes.at(-1)
      .filter((box) => box.id !== from.id && box.id !== to.id)
      .map((box) => this.centre(box))
      .every(({ x, y }) => points.every((point) =>
        Math.abs(point.x - x) > this.nodeWidth / 2 + 6 || Math.abs(point.y - y) > NODE_HEIGHT / 2 + 6));
  }

  measure() {
    const corners = this.scenes.at(-1).map((box) => this.centre(box)).flatMap(({ x, y }) => [
      { x: x - this.nodeWidth / 2, y: y - NODE_HEIGHT / 2 - 8 },
      { x: x + this.nodeWidth / 2, y: y + NODE_HEIGHT / 2 },
    ]);
    const bulges = this.scenes.flatMap(edgesOf).map((edge) => pointOn(this.curve(edge), 0.5));
    const span = (axis) => [...corners, ...bulges].reduce(
      ([low, high], point) => [Math.min(low, point[axis] - 14), Math.max(high, point[axis] + 14)], [0, 0]);
    const [[left, right], [top, bottom]] = [span("x"), span("y")];
    return [left, top, right - left, bottom - top];
  }

  /** The picture after a step, with whatever that step changed picked out. */
  draw(step) {
    const boxes = this.scenes[step];
    const earlier = new Map(this.scenes[Math.max(step - 1, 0)].map((box) => [box.id, box]));
    const width = this.bounds[2];
    const picture = svg("svg", { viewBox: this.bounds.join(" "), role: "img", "aria-label": "The object graph" },
      svg("defs", {}, arrowhead("head"), arrowhead("hiding-head")),
      edgesOf(boxes).map((edge) => this.drawEdge(edge, earlier.get(edge.from.id))),
      boxes.map((box) => this.drawBox(box, earlier.get(box.id))));
    picture.style.maxWidth = 1.3 * width + "px";
    picture.style.minWidth = 0.7 * width + "px";
    return picture;
  }

  drawEdge(edge, fromEarlier) {
    const { from, to, fields } = edge;
    const curve = this.curve(edge);
    const hiding = ["black", "scanned"].includes(from.state) && from.note !== "scanning" && to.state === "white";
    const fresh = !fromEarlier?.targets.includes(to.label);
    const label = [from.targets.length > 1 && fields.join(","), hiding && "!"].filter(Boolean).join("");
    const [start, control, end] = curve.map(({ x, y }) => x + "," + y);
    return svg("g", { class: classes("edge", from.kind, hiding && "hiding", fresh && "changed") },
      svg("path", { d: `M${start} Q${control} ${end}`, "marker-end": hiding ? "url(#hiding-head)" : "url(#head)" }),
      svg("text", pointOn(curve, 0.27), label));
  }

  drawBox(box, earlier) {
    const { x, y } = this.centre(box);
    const [width, height] = [this.nodeWidth, NODE_HEIGHT];
    const label = box.label.length > LONGEST_LABEL ? box.label.slice(0, LONGEST_LABEL - 1) + "…" : box.label;
    const changed = box.state !== earlier?.state;
    return svg("g", { class: classes("box", box.kind, box.state, box.note, changed && "changed"), transform: `translate(${x} ${y})` },
      svg("title", {}, box.label),
      svg("rect", { x: -width / 2, y: -height / 2, width, height, rx: box.kind === "object" ? 16 : 2 }),
      svg("text", { class: "name", y: -7 }, label),
      svg("text", { class: "state", y: 12 }, box.state),
      box.note && svg("text", { class: "note", y: -height / 2 - 9 }, box.note));
  }
}

function pointOn([start, control, end], t) {
  const along = (axis) => (1 - t) ** 2 * start[axis] + 2 * t * (1 - t) * control[axis] + t ** 2 * end[axis];
  return { x: along("x"), y: along("y") };
}

function arrowhead(id) {
  const size = { markerWidth: 11, markerHeight: 11, markerUnits: "userSpaceOnUse" };
  return svg("marker", { id, viewBox: "0 0 10 10", refX: 8, refY: 5, orient: "auto", ...size },
    svg("path", { d: "M0,0 L10,5 L0,10 z" }));
}

function classes(...names) {
  return names.filter(Boolean).join(" ");
}
