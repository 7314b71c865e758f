"use strict";

/**
 * Draws the panels that are in or near sight, one in each task, so that the page answers in between.
 * @param {Panel[]} panels
 */
function drawWhenSeen(panels) {
  let timer = 0;
  const schedule = () => {
    timer ||= setTimeout(() => {
      timer = 0;
      const next = panels.find((panel) => panel.isVisible && panel.needsDrawing);
      if (next) {
        schedule();
        next.draw();
      }
    });
  };

  for (const panel of panels) {
    new IntersectionObserver((entries) => {
      panel.isVisible = entries[entries.length - 1].isIntersecting;
      schedule();
    }, { rootMargin: "300px" }).observe(panel.element);
  }

  addEventListener("resize", schedule);
  addEventListener("stale", schedule);
}

/** @param {HTMLElement} table */
function shrinkForPrint(table) {
  // An upright A4 page between its margins, in pixels of the screen's larger type.
  const paperWidth = 780;
  table.style.minWidth = "0";
  table.style.width = "min-content";
  const scale = Math.min(1, paperWidth / table.offsetWidth);
  table.removeAttribute("style");
  table.style.setProperty("--print-scale", String(scale));
}

/**
 * Paper has no folds to open and no scrolling.
 * @param {Panel[]} panels
 */
function drawAllForPrint(panels) {
  addEventListener("beforeprint", () => {
    const folded = all("details:not([open])");
    folded.forEach((details) => details.toggleAttribute("open", true));
    panels.filter((panel) => panel.needsDrawing).forEach((panel) => panel.draw());
    all("table").forEach(shrinkForPrint);
    addEventListener("afterprint", () => folded.forEach((details) => details.removeAttribute("open")), { once: true });
  });
}

{
  const page = /** @type {PageData} */ (JSON.parse(byId("page-data").textContent ?? ""));
  const selection = new RowSelection();
  const panels = all("[data-panel]").map((element) => new Panel(element, page, selection));
  linkSelection(page, selection);
  all("table.sortable").forEach(makeSortable);
  selection.addEventListener("change", () => panels.forEach((panel) => panel.drawRings()));
  drawWhenSeen(panels);
  drawAllForPrint(panels);
  addEventListener("scroll", hideTip);
}
