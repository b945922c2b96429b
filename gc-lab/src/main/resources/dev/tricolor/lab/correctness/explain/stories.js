// The page of `explain`: a button for each story, and the player.
"use strict";

const tabs = data.map((story, index) => html("button", { type: "button", click: () => tell(index) }, story.title));
const introduction = html("p", { id: "introduction" });
main.append(html("nav", { class: "choices", hidden: data.length < 2 && "" }, tabs), introduction);
const player = new Player(main);

function tell(index) {
  const story = data[index];
  press(tabs, tabs[index]);
  introduction.replaceChildren(html("strong", {}, story.title + ". "), story.introduction);
  introduction.hidden = story.introduction === document.getElementById("answer").textContent;
  player.load(story.steps);
}

if (data.length > 0) {
  tell(0);
}
