// The page of `explain --serve`. It sends the choices so far, and draws what Java answers.
"use strict";

const GROUPS = ["Collector", "Load", "Store", "Mutator"];
const HINT = "A load puts a reference in one of your two stack slots. Have the stack scanned early, "
  + "load an object, and cut it out of the heap. Then try the same against dijkstra, yuasa and hybrid.";

const select = (name, label) => html("label", {}, label,
  html("select", { name }, data[name].map((choice) => html("option", {}, choice))));
const form = html("form", { change: () => play([]) },
  html("label", {}, "Graph", html("textarea", { name: "graph", rows: 3, cols: 24, spellcheck: "false" }, data.graph)),
  select("barrier", "Barrier"),
  select("stacks", "Stacks"),
  select("memory", "Memory"),
  html("label", { class: "inline" }, html("input", { type: "checkbox", name: "singleSteps" }), "One access at a time"));
const problem = html("p", { id: "problem", class: "bad", role: "alert" });
const moves = html("div", { id: "moves" });
main.append(form, problem);
const player = new Player(main);
player.element.querySelector(".legend").before(moves);

let latestRequest = 0;

/** How many steps there were after each number of choices. */
const stepCounts = [];

async function play(choices) {
  const request = ++latestRequest;
  moves.setAttribute("aria-busy", true);
  const position = await ask(choices);
  if (request !== latestRequest) {
    return;
  }
  problem.textContent = position.error ?? "";
  if (!position.error) {
    const hadFocus = moves.contains(document.activeElement);
    stepCounts[choices.length] = position.steps.length;
    player.load(position.steps, Infinity);
    moves.replaceChildren(...movePanels(position, choices));
    if (hadFocus) {
      moves.querySelector("button").focus({ preventScroll: true });
    }
  } else if (choices.length === 0) {
    player.load([]);
  }
  moves.setAttribute("aria-busy", false);
}

async function ask(choices) {
  const game = { ...Object.fromEntries(new FormData(form)), singleSteps: form.singleSteps.checked, choices };
  try {
    return await (await fetch("/play", { method: "POST", body: JSON.stringify(game) })).json();
  } catch {
    return { error: "The server does not answer. Is tricolor explain --serve still running?" };
  }
}

function movePanels(position, choices) {
  const button = (label, next) => html("button", { type: "button", click: () => play(next) }, label);
  const row = (title, ...content) => html("div", { class: "group" }, html("h3", {}, title), html("div", { class: "choices" }, content));
  const offered = position.choices.map((choice, index) => ({ ...choice, index }));
  const groups = GROUPS
    .map((title) => [title, offered.filter((choice) => choice.group === title)])
    .filter(([, group]) => group.length > 0)
    .map(([title, group]) => row(title, group.map((choice) => button(choice.label, [...choices, choice.index]))));
  const lost = position.steps.at(-1).scene.objects.some((object) => object.note === "lost");
  const outcome = offered.length === 0
    && html("strong", { id: "outcome" }, lost ? "You win: a live object is lost." : "The collector wins: nothing is lost.");
  const game = choices.length === 0
    ? row("Hint", html("span", { class: "faint" }, HINT))
    : row("Game", outcome, button("Undo", choices.slice(0, -1)), button("Start again", []));
  // The player shows only a move's last step, and the barrier's work comes before it.
  const latest = position.steps.slice(stepCounts[choices.length - 1]);
  const recap = latest.length > 1
    ? [row("That move", html("span", { id: "recap" }, latest.map((step) => step.text).join(" ")))]
    : [];
  return [...groups, game, ...recap];
}

play([]);
