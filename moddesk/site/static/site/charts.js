// Draws each chart from the JSON inside it.

// Plotly's Share button would send a private result to another host.
const config = { showSendToCloud: false, displayModeBar: false, responsive: true };

// With a viewBox, a chart that was drawn for the screen scales to the paper.
function makeScalable(chart) {
  for (const svg of chart.querySelectorAll(".main-svg")) {
    svg.setAttribute("viewBox", `0 0 ${svg.getAttribute("width")} ${svg.getAttribute("height")}`);
  }
}

for (const chart of document.querySelectorAll(".chart")) {
  const { data, layout } = JSON.parse(chart.querySelector("script").textContent);
  layout.font.family = getComputedStyle(chart).fontFamily;
  Plotly.newPlot(chart, data, layout, config).then(() => {
    makeScalable(chart);
    chart.on("plotly_afterplot", () => makeScalable(chart));
  });
}
