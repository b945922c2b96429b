// What every page's scripts share. Nothing here parses markup, so a user's text stays text.
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const main = document.querySelector("main");

/** An HTML element. A function among the attributes is a listener; false and null are left out. */
function html(tag, attributes, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      element.addEventListener(name, value);
    } else if (value !== false && value != null) {
      element.setAttribute(name, value);
    }
  }
  element.append(...children.flat(Infinity).filter((child) => child !== false && child != null));
  return element;
}

/** Appends a titled section to the page, and returns it. */
function section(title, ...children) {
  return main.appendChild(html("section", {}, html("h2", {}, title), children));
}

/** A table whose first column names its rows. On a narrow screen it scrolls sideways. */
function table(headings, rows) {
  const head = headings.map((heading) => html("th", { scope: "col" }, heading));
  const body = rows.map(([name, ...cells]) =>
    html("tr", {}, html("th", { scope: "row" }, name), cells.map((cell) => html("td", {}, cell))));
  return html("div", { class: "scrolls" },
    html("table", {}, html("thead", {}, html("tr", {}, head)), html("tbody", {}, body)));
}
