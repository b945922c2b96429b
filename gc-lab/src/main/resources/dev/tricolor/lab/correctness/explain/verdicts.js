// The page of `check`: the table of verdicts, and the player for the chosen one.
"use strict";

const SIGNS = { safe: "✓", loses: "✗", inconclusive: "?" };

const cells = data.flat();
const buttons = new Map(cells.map((cell) => [cell, verdictButton(cell)]));
const conclusion = html("p", { id: "conclusion", hidden: cells.length === 1 && "" });
section("Verdicts",
  cells.length > 1 && html("p", { class: "faint" }, "Columns are stack policy / memory model. Choose a verdict to see why."),
  table(["Barrier", ...data[0].map((cell) => cell.column)],
    data.map((row) => [row[0].barrier, ...row.map((cell) => buttons.get(cell))])));
const detail = section("", conclusion);
const player = new Player(detail);

function verdictButton(cell) {
  const click = () => {
    choose(cell);
    detail.scrollIntoView();
  };
  return html("button", { type: "button", class: "verdict " + cell.verdict, click }, `${SIGNS[cell.verdict]} ${cell.verdict}`);
}

function choose(cell) {
  press([...buttons.values()], buttons.get(cell));
  detail.hidden = cells.length === 1 && cell.verdict !== "loses";
  detail.querySelector("h2").textContent = cell.story.title;
  conclusion.textContent = cell.story.introduction;
  player.load(cell.story.steps);
}

choose(cells.find((cell) => cell.verdict === "loses") ?? cells[0]);
