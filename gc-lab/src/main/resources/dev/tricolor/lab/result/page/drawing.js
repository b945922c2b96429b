// Draws a scene's graph. Java has worked out every step; this file only decides where things go.
"use strict";

const LONGEST_LABEL = 18;
const BENDS = [0, 30, 70, -70, 110, -110, 160, -160, 230, -230, 320, -320];

/** The stacks and objects of a scene, as boxes that hold references. */
function boxesOf(scene) {
  const objects = scene.objects.map((object, index) => ({
    id: "object " + object.name,
    label: object.name,
    state: object.note === "freed" && scene.observed ? "gone" : object.color,
    note: object.note,
    remark: object.remark,
    fieldRemarks: object.fieldRemarks,
    kind: index === 0 ? "globals" : "object",
    targets: object.fields,
    numbers: object.numbers,
  }));
  const stacks = scene.stacks.map((stack, index) => ({
    id: "stack " + index,
    label: stack.owner.replace(/^(the )?mutator/i, "stack"),
    state: scanState(stack, scene),
    kind: "stack",
    targets: stack.slots,
    numbers: stack.numbers,
  }));
  return [...objects, ...stacks];
}

/** Empty while a real collector has no marking barrier on, since it then makes no difference. */
function scanState(stack, scene) {
  if (scene.observed?.barrierIsOn === false) {
    return "";
  }
  return stack.scanned ? "scanned" : "unscanned";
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

/** For each box, the first and the last step that it is in. */
function livesOf(scenes) {
  const lives = new Map();
  scenes.forEach((boxes, step) =>
    boxes.forEach((box) => lives.set(box.id, { first: lives.get(box.id)?.first ?? step, last: step })));
  return lives;
}

function overlap(one, other) {
  return one.first <= other.last && other.first <= one.last;
}

/**
 * Gives each box a level, its distance from the roots when it first appears, and a row in it. A
 * newborn goes by the first object that will hold it, and may have the place of one that has gone.
 */
function arrange(scenes, lives) {
  const places = new Map();
  const edges = scenes.map(edgesOf);
  const isTaken = (level, row, box) => [...places].some(([id, other]) =>
    other.level === level && other.row === row && overlap(lives.get(id), lives.get(box.id)));
  const place = (box, level, row) => {
    while (isTaken(level, row, box)) {
      row++;
    }
    places.set(box.id, { level, row });
    return box;
  };
  const placeAfter = (holder, box) => place(box, places.get(holder.id).level + 1, places.get(holder.id).row);
  scenes.forEach((boxes, step) => {
    const isNew = (box) => !places.has(box.id);
    const spread = (queue) => {
      for (const box of queue) {
        const children = edges[step].filter(({ from, to }) => from === box && isNew(to));
        queue.push(...children.map(({ to }) => placeAfter(box, to)));
      }
    };
    spread(boxes.filter((box) => box.kind !== "object" && isNew(box)).map((root) => place(root, 0, 0)));
    for (const box of boxes) {
      if (isNew(box) && step === 0) {
        const rows = [...places.values()].filter(({ level }) => level > 0).map(({ row }) => row);
        spread([place(box, 1, Math.max(-1, ...rows) + 1)]);
      } else if (isNew(box)) {
        const held = edges.flat().find(({ from, to }) => to.id === box.id && from.kind !== "stack" && !isNew(from));
        spread([held ? placeAfter(held.from, box) : place(box, 1, 0)]);
      }
    }
  });
  return places;
}

/** The geometry of one story. It is the same at every step, so nothing jumps about. */
class Drawing {
  constructor(steps, availableWidth) {
    this.scenes = steps.map((step) => boxesOf(step.scene));
    this.lives = livesOf(this.scenes);
    this.places = arrange(this.scenes, this.lives);
    this.boxes = [...new Map(this.scenes.flat().map((box) => [box.id, box])).values()];
    const longest = Math.max(...this.boxes.map((box) => box.label.length));
    const longestRemark = this.scenes.flat().reduce((most, box) => Math.max(most, box.remark?.length ?? 0), 0);
    this.nodeWidth = Math.max(84, 10 * Math.min(longest, LONGEST_LABEL) + 20, 6.5 * longestRemark + 14);
    this.nodeHeight = longestRemark > 0 ? 60 : 46;
    this.hasFieldRemarks = this.scenes.flat().some((box) => box.fieldRemarks);
    this.gap = this.hasFieldRemarks ? 104 : 64;
    this.zoom = steps[0].scene.observed ? 1.1 : 1.3;
    const levels = 1 + Math.max(...[...this.places.values()].map((place) => place.level));
    this.leftToRight = levels * (this.nodeWidth + this.gap - 8) <= availableWidth * 1.3 / this.zoom;
    this.curves = new Map();
    this.bounds = this.measure();
  }

  centre(box) {
    const { level, row } = this.places.get(box.id);
    return this.leftToRight
      ? { x: level * (this.nodeWidth + this.gap), y: row * (this.nodeHeight + 48) }
      : { x: row * (this.nodeWidth + 36), y: level * (this.nodeHeight + 50) };
  }

  /** Where a line from the middle of a box towards a point leaves the box. */
  border(centre, towards) {
    const dx = towards.x - centre.x;
    const dy = towards.y - centre.y;
    const part = 1 / Math.max(Math.abs(dx) / (this.nodeWidth / 2 + 2), Math.abs(dy) / (this.nodeHeight / 2 + 2));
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
    const bottom = y + this.nodeHeight / 2;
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
    return this.boxes
      .filter((box) => box.id !== from.id && box.id !== to.id)
      .filter((box) => [from, to].every((end) => overlap(this.lives.get(box.id), this.lives.get(end.id))))
      .map((box) => this.centre(box))
      .every(({ x, y }) => points.every((point) =>
        Math.abs(point.x - x) > this.nodeWidth / 2 + 6 || Math.abs(point.y - y) > this.nodeHeight / 2 + 6));
  }

  measure() {
    const corners = this.boxes.map((box) => this.centre(box)).flatMap(({ x, y }) => [
      { x: x - this.nodeWidth / 2, y: y - this.nodeHeight / 2 - 8 },
      { x: x + this.nodeWidth / 2, y: y + this.nodeHeight / 2 },
    ]);
    const curves = [...new Set(this.scenes.flatMap(edgesOf).map((edge) => this.curve(edge)))];
    const bulges = curves.flatMap((curve) => [0.25, 0.375, 0.5, 0.625, 0.75].map((t) => pointOn(curve, t)));
    const remarks = this.hasFieldRemarks ? curves.map((curve) => pointOn(curve, 0.5)).map(({ x, y }) => ({ x: x + 56, y: y + 24 })) : [];
    const span = (axis) => [...corners, ...bulges, ...remarks].reduce(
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
    picture.style.maxWidth = this.zoom * width + "px";
    picture.style.minWidth = 0.7 * width + "px";
    return picture;
  }

  drawEdge(edge, fromEarlier) {
    const { from, to, fields } = edge;
    const curve = this.curve(edge);
    const isScanned = ["black", "scanned"].includes(from.state) || (from.state === "marked" && to.note === "lost");
    const hiding = isScanned && from.note !== "scanning" && to.state === "white";
    const numbers = fields.map((field) => from.numbers?.[field] ?? field);
    const label = [(from.targets.length > 1 || from.numbers) && numbers.join(","), hiding && "!"].filter(Boolean).join("");
    const remark = [...new Set(fields.flatMap((field) => from.fieldRemarks?.[field]?.split(", ")).filter(Boolean))].join(", ");
    const remarksOf = (box) => fields.map((field) => box.fieldRemarks?.[field] ?? "").join();
    const changed = !fromEarlier?.targets.includes(to.label) || remarksOf(from) !== remarksOf(fromEarlier);
    const [start, control, end] = curve.map(({ x, y }) => x + "," + y);
    return svg("g", { class: classes("edge", from.kind, hiding && "hiding", remark.includes("stale") && "stale", changed && "changed") },
      svg("path", { d: `M${start} Q${control} ${end}`, "marker-end": hiding ? "url(#hiding-head)" : "url(#head)" }),
      svg("text", pointOn(curve, 0.27), label),
      remark !== "" && remarkOnEdge(remark, curve));
  }

  drawBox(box, earlier) {
    const { x, y } = this.centre(box);
    const [width, height] = [this.nodeWidth, this.nodeHeight];
    const label = box.label.length > LONGEST_LABEL ? box.label.slice(0, LONGEST_LABEL - 1) + "…" : box.label;
    const changed = box.state !== earlier?.state || box.remark !== earlier.remark || box.note === "moved";
    const top = box.remark ? -15 : box.state ? -7 : 0;
    return svg("g", { class: classes("box", box.kind, box.state, box.note, changed && "changed"), transform: `translate(${x} ${y})` },
      svg("title", {}, box.label),
      svg("rect", { x: -width / 2, y: -height / 2, width, height, rx: box.kind === "object" ? 16 : 2 }),
      svg("text", { class: "name", y: top }, label),
      svg("text", { class: "state", y: top + 18 }, box.state !== "gone" && box.state),
      box.remark && svg("text", { class: "remark", y: top + 33 }, box.remark),
      box.note && svg("text", { class: "note", y: -height / 2 - 9 }, box.note));
  }
}

/** A line for each part, below a flat arrow and beside a steep one. */
function remarkOnEdge(remark, curve) {
  const { x, y } = pointOn(curve, 0.5);
  const isSteep = Math.abs(curve[2].y - curve[0].y) > Math.abs(curve[2].x - curve[0].x);
  const [left, top] = isSteep ? [x + 8, y - 4] : [x, y + 13];
  return remark.split(", ").map((part, line) =>
    svg("text", { class: classes("remark", isSteep && "beside"), x: left, y: top + 12 * line }, part));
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
