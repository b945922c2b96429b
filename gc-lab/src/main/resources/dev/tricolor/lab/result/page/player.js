// Shows a list of steps one at a time: the graph, the stacks and deques beside it, and the words.
"use strict";

const STEP_MILLISECONDS = 1800;

class Player {
  /** `onShow` is told whether the step that is now shown is the last. */
  constructor(parent, onShow = () => {}) {
    this.onShow = onShow;
    const button = (id, label, click) => html("button", { id, type: "button", click }, label);
    this.back = button("back", "← Back", () => this.jump(this.index - 1));
    this.forward = button("forward", "Next →", () => this.jump(this.index + 1));
    this.play = button("play", "Play", () => this.togglePlaying());
    this.slider = html("input", { type: "range", min: 0, "aria-label": "Step", input: () => this.jump(Number(this.slider.value)) });
    this.counter = html("span", { id: "counter", class: "faint" });
    this.sentence = html("p", { id: "sentence", "aria-live": "polite" });
    this.graph = html("div", { id: "graph", class: "scrolls" });
    this.side = html("aside", {});
    this.memory = html("div", { id: "memory", class: "panel" });
    this.log = html("ol", { id: "log", start: 0 });
    this.element = parent.appendChild(html("div", { class: "player", hidden: "" },
      html("div", { class: "controls" }, this.back, this.forward, this.play, this.slider, this.counter),
      this.sentence,
      html("div", { class: "scene" }, this.graph, this.side),
      this.memory,
      html("p", { class: "faint legend" },
        "An arrow marked ! leads from something scanned to a white object, so only a second scan would follow it. ",
        "Keys: ← → step, Home, End, Space plays."),
      html("details", {}, html("summary", {}, "Every step"), this.log)));
    this.steps = [];
    addEventListener("keydown", (event) => this.onKey(event));
    addEventListener("resize", () => this.load(this.steps, this.index));
  }

  load(steps, index = 0) {
    if (steps !== this.steps) {
      this.pause();
    }
    this.steps = steps;
    this.element.hidden = steps.length === 0;
    if (steps.length > 0) {
      this.drawing = new Drawing(steps, this.graph.clientWidth);
      this.spans = spansOf(steps);
      this.memory.hidden = this.spans.size === 0;
      this.element.classList.toggle("real", steps[0].scene.observed != null);
      this.slider.max = steps.length - 1;
      this.log.replaceChildren(...steps.map((step, i) => html("li", { click: () => this.jump(i) }, step.text)));
      this.show(index);
    }
  }

  jump(index) {
    this.pause();
    this.show(index);
  }

  show(index) {
    const last = this.steps.length - 1;
    this.index = Math.max(0, Math.min(index, last));
    const { text, scene } = this.steps[this.index];
    this.back.disabled = this.index === 0;
    this.forward.disabled = this.index === last;
    this.slider.value = this.index;
    this.counter.textContent = `Step ${this.index} of ${last}`;
    this.sentence.textContent = text;
    this.sentence.className = classes(scene.objects.some((object) => object.note === "lost") && "bad");
    this.graph.replaceChildren(this.drawing.draw(this.index));
    this.side.replaceChildren(
      ...(scene.observed ? [statusPanel(scene.observed.status)] : []),
      ...scene.stacks.map((stack) => stackPanel(stack, scene)),
      ...scene.deques.map(dequePanel));
    this.memory.replaceChildren(...memoryRows(this.spans, scene, this.steps[Math.max(this.index - 1, 0)].scene));
    [...this.log.children].forEach((item, i) => item.classList.toggle("current", i === this.index));
    this.onShow(this.index === last);
  }

  togglePlaying() {
    if (this.timer) {
      this.pause();
      return;
    }
    const advance = () => {
      this.show(this.forward.disabled ? 0 : this.index + 1);
      if (this.forward.disabled) {
        this.pause();
      }
    };
    this.play.textContent = "Pause";
    this.timer = setInterval(advance, STEP_MILLISECONDS);
    advance();
  }

  pause() {
    clearInterval(this.timer);
    this.timer = null;
    this.play.textContent = "Play";
  }

  onKey(event) {
    const action = {
      ArrowLeft: () => this.jump(this.index - 1),
      ArrowRight: () => this.jump(this.index + 1),
      Home: () => this.jump(0),
      End: () => this.jump(Infinity),
      " ": () => this.togglePlaying(),
    }[event.key];
    const usesTheKey = event.key === " " ? "button, summary, input, select, textarea" : "input, select, textarea";
    const modified = event.altKey || event.ctrlKey || event.metaKey;
    if (action && this.steps.length > 0 && !modified && !event.target.matches(usesTheKey)) {
      event.preventDefault();
      action();
    }
  }
}

function statusPanel(status) {
  return html("div", { id: "status", class: "panel" },
    html("h3", {}, "The collector"), status.map((phrase) => html("div", {}, phrase)));
}

/** Every address that the story uses, span by span, so that nothing jumps about. */
function spansOf(steps) {
  const cells = steps.flatMap((step) => step.scene.observed?.memory ?? []);
  const spans = new Map();
  for (const { span, address } of cells.sort((a, b) => a.address - b.address)) {
    spans.set(span, (spans.get(span) ?? new Set()).add(address));
  }
  return spans;
}

function memoryRows(spans, scene, earlier) {
  const at = (address, { observed }) => observed?.memory.find((cell) => cell.address === address);
  const place = (address) => {
    const [cell, before] = [at(address, scene), at(address, earlier)];
    const changed = cell?.name !== before?.name || cell?.movedTo !== before?.movedTo;
    return html("div", { class: classes("place", !cell && "empty", cell?.movedTo && "left", changed && "changed") },
      html("div", { class: "faint" }, address),
      html("div", { class: "tenant" }, cell?.movedTo ? `${cell.name} → ${cell.movedTo}` : cell?.name));
  };
  return [html("h3", {}, "Memory"), ...[...spans].map(([span, addresses]) =>
    html("div", { class: "group" },
      html("span", { class: "faint" }, "span " + span), html("div", { class: "cells" }, [...addresses].map(place))))];
}

function stackPanel(stack, scene) {
  return html("div", { class: "panel" },
    html("h3", {}, `${stack.owner}'s stack`),
    html("div", { class: "faint" }, scanState(stack, scene).replace("unscanned", "not scanned yet")),
    html("div", { class: "cells" }, stack.slots.map((name, slot) =>
      html("span", { class: "cell" }, html("span", { class: "faint" }, (stack.numbers?.[slot] ?? slot) + ": "), name ?? "null"))),
    stack.doing && html("div", {}, "Now " + stack.doing),
    stack.buffered.map((store) => html("div", {}, "In its store buffer: " + store)));
}

function dequePanel(deque) {
  return html("div", { class: "panel" },
    html("h3", {}, `${deque.owner}'s gray deque`),
    html("div", { class: "faint" }, deque.objects.length === 0 ? "empty" : "oldest first"),
    html("div", { class: "cells" }, deque.objects.map((name) => html("span", { class: "cell gray" }, name))));
}

/** Marks one of a group of buttons as the chosen one. */
function press(buttons, chosen) {
  buttons.forEach((button) => button.setAttribute("aria-pressed", button === chosen));
}
