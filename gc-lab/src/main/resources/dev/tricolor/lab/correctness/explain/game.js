// The page of `explain --serve`. It sends the choices so far, and draws what Java answers.
"use strict";

const GROUPS = ["Collector", "Load", "Store", "Mutator"];
const HINT = "A load puts a reference in one of your two stack slots. Have the stack scanned early, "
  + "load an object, and cut it out of the heap. Then try the same against dijkstra, yuasa and hybrid.";

const select = (name, label) => html("label", {}, label,
  html("select", { name }, data[name].map((choice) => html("option", {}, choice))));
const form = html("form", { input: changeRules, change: changeRules },
  html("label", {}, "Graph", html("textarea", { name: "graph", rows: 3, cols: 24, spellcheck: "false" }, data.graph)),
  select("barrier", "Barrier"),
  select("stacks", "Stacks"),
  select("memory", "Memory"),
  html("label", { class: "inline" }, html("input", { type: "checkbox", name: "singleSteps" }), "One access at a time"));
const problem = html("p", { id: "problem", class: "bad", role: "alert" });
const recap = html("p", { id: "recap", hidden: "" });
const moves = html("div", { id: "moves", tabindex: -1 });
const past = html("div", { id: "past", hidden: "" },
  html("p", {}, "This is an earlier step. Moves are made from the latest one."),
  button("Return to the game", () => player.jump(Infinity)));
const board = html("div", { id: "board" });
main.append(form, problem, board);
const player = new Player(board, showStep);
player.sentence.before(recap);
board.append(html("div", {}, past, moves));

/** What the form said when the game began. */
let rules = null;

/** The choices so far and what is offered after them, once the latest request has been answered. */
let current = null;

/** How many steps there were after each number of choices. */
const stepCounts = [];

/** Leaving a field reports its change again, and that must not undo the click that left it. */
function changeRules() {
  const typed = { ...Object.fromEntries(new FormData(form)), singleSteps: form.singleSteps.checked };
  if (JSON.stringify(typed) !== JSON.stringify(rules)) {
    rules = typed;
    play([]);
  }
}

function play(choices) {
  const before = current;
  moves.setAttribute("aria-busy", true);
  const request = ask(choices).then((position) => {
    if (request === current) {
      show(position, choices);
      moves.setAttribute("aria-busy", false);
    }
    // After a move that failed, the game is where it was.
    return position.error && choices.length > 0 ? before : { choices, offered: position.choices ?? [] };
  });
  current = request;
}

async function ask(choices) {
  try {
    return await (await fetch("/play", { method: "POST", body: JSON.stringify({ ...rules, choices }) })).json();
  } catch {
    return { error: "The server does not answer. Is tricolor explain --serve still running?" };
  }
}

/** A move goes by its label, and is dropped if another was made since it was offered. */
async function choose(label, offeredAfter) {
  const request = current;
  const { choices, offered } = await request;
  const index = offered.findIndex((choice) => choice.label === label);
  if (request === current && choices.length === offeredAfter && index >= 0) {
    play([...choices, index]);
  }
}

function show(position, choices) {
  problem.textContent = position.error ?? "";
  if (position.error) {
    board.hidden = choices.length === 0;
    return;
  }
  board.hidden = false;
  stepCounts[choices.length] = position.steps.length;
  // The player shows only a move's last step, and the barrier's work comes before it.
  recap.textContent = position.steps.slice(stepCounts[choices.length - 1] ?? Infinity, -1).map((step) => step.text).join(" ");
  player.load(position.steps, Infinity);
  const panels = movePanels(position, choices);
  // A button that is replaced while it is held down loses its click.
  if (choices.length > 0 || panels.map((panel) => panel.textContent).join("") !== moves.textContent) {
    moves.replaceChildren(...panels);
  }
  if (choices.length > 0) {
    (recap.hidden ? player.sentence : recap).scrollIntoView({ block: "nearest" });
  }
}

function showStep(isLatest) {
  moves.hidden = !isLatest;
  past.hidden = isLatest;
  recap.hidden = !isLatest || recap.textContent === "";
}

/** The second click of a double click falls on whatever has taken the button's place, and so would Space. */
function button(label, action) {
  const click = (event) => {
    if (event.detail <= 1) {
      action();
      moves.focus({ preventScroll: true });
    }
  };
  return html("button", { type: "button", click }, label);
}

function movePanels(position, choices) {
  const row = (title, ...content) => html("div", {}, html("h3", {}, title), html("div", { class: "choices" }, content));
  const groups = GROUPS
    .map((title) => [title, position.choices.filter((choice) => choice.group === title)])
    .filter(([, group]) => group.length > 0)
    .map(([title, group]) => row(title, group.map(({ label }) => button(label, () => choose(label, choices.length)))));
  const lost = position.steps.at(-1).scene.objects.some((object) => object.note === "lost");
  const outcome = position.choices.length === 0
    && html("strong", { id: "outcome" }, lost ? "You win: a live object is lost." : "The collector wins: nothing is lost.");
  const game = choices.length === 0
    ? row("Hint", html("span", { class: "faint" }, HINT))
    : row("Game", outcome, button("Undo", () => play(choices.slice(0, -1))), button("Start again", () => play([])));
  return [...groups, game];
}

changeRules();
