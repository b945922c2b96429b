// The page of `stress`: a verdict for each seed, and the player for the chosen one.
"use strict";

const VERDICTS = { DONE: ["safe", "✓ nothing lost"], VIOLATION: ["loses", "✗ loses"] };

const buttons = new Map(data.map((run) => [run, verdictButton(run)]));
const conclusion = html("p", { id: "conclusion" });
const legend = html("p", { class: "faint" },
  "Only references to the lost object are drawn, and a stack's only at the step that uses it. ",
  "Each colour is the last one seen. Unless the barrier uses colours, black also stands for gray.");
section("Verdicts", table(["Seed", "Verdict", "Cycles", "Time"],
  data.map((run) => [run.seed, buttons.get(run), run.cycles, run.time])));
const detail = section("", conclusion, legend);
const player = new Player(detail);
// The journal does not know slot numbers, which are all that the panels would add to the picture.
player.side.remove();

function verdictButton(run) {
  const [style, label] = VERDICTS[run.outcome] ?? ["inconclusive", "? no verdict"];
  const click = () => {
    choose(run);
    detail.scrollIntoView();
  };
  return html("button", { type: "button", class: "verdict " + style, click }, label);
}

function choose(run) {
  press([...buttons.values()], buttons.get(run));
  detail.querySelector("h2").textContent = "Seed " + run.seed;
  conclusion.textContent = run.text;
  legend.hidden = run.steps.length === 0 || run.isShrunk;
  player.load(run.steps);
}

choose(data.find((run) => run.steps.length > 0) ?? data[0]);
