"use strict";

// Not plotly's own tooltip, whose templates would read `%{…}` in a user's label.

/**
 * @param {PanelData} panel
 * @param {SeriesData} series
 * @param {number} index
 */
function describePoint(panel, series, index) {
  return panel.axes.map((axis, k) =>
    `${axis.name}: ${series.values[k]?.[index] ?? String([series.x, series.y][k][index]).replace("-", "−")}`);
}

/**
 * @param {string} heading
 * @param {string[]} lines
 * @param {MouseEvent} mouse
 */
function showTip(heading, lines, mouse) {
  byId("tip-row").textContent = heading;
  byId("tip-values").textContent = lines.join("\n");
  const tip = byId("tip");
  tip.hidden = false;
  const rightmost = document.documentElement.clientWidth - tip.offsetWidth - 4;
  tip.style.left = `${Math.max(4, Math.min(mouse.clientX + 14, rightmost))}px`;
  tip.style.top = `${Math.max(4, mouse.clientY - tip.offsetHeight - 12)}px`;
}

function hideTip() {
  byId("tip").hidden = true;
}
