// Draws each chart from the JSON inside it.

// Plotly's Share button would send a private result to another host. A "$" in a label is money, not mathematics.
const config = { showSendToCloud: false, displayModeBar: false, typesetMath: false, responsive: true };

// With a viewBox, a chart that was drawn for the screen scales to the paper.
function makeScalable(chart) {
  for (const svg of chart.querySelectorAll(".main-svg")) {
    svg.setAttribute("viewBox", `0 0 ${svg.getAttribute("width")} ${svg.getAttribute("height")}`);
  }
}

// A trace may have an address for each of its points or, in a heat map, for each column. Its table has the same links.
function linkOf({ points: [point] }) {
  const rest = point?.data.meta?.links?.[[point.pointNumber].flat().at(-1)];
  return typeof rest === "string" && point.data.meta.stem + rest;
}

function followLinks(chart) {
  chart.on("plotly_hover", (event) => chart.classList.toggle("linked", Boolean(linkOf(event))));
  chart.on("plotly_click", (event) => linkOf(event) && location.assign(linkOf(event)));
}

function draw(chart) {
  const { data, layout } = JSON.parse(chart.querySelector("script").textContent);
  layout.font.family = getComputedStyle(chart).fontFamily;
  Plotly.newPlot(chart, data, layout, config).then(() => {
    makeScalable(chart);
    followLinks(chart);
    chart.on("plotly_afterplot", () => makeScalable(chart));
  });
}

// Each has a task of its own, so that the browser can show the first while it draws the rest.
for (const chart of document.querySelectorAll(".chart")) {
  setTimeout(draw, 0, chart);
}
