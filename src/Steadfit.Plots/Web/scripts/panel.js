"use strict";

/** One set of axes on the page. It draws only when asked, so that panels out of sight cost nothing. */
class Panel {
  isStale = true;
  isVisible = false;
  #width = 0;

  /**
   * @param {HTMLElement} element
   * @param {PageData} page
   * @param {RowSelection} selection
   */
  constructor(element, page, selection) {
    this.element = element;
    this.page = page;
    this.selection = selection;
    this.data = page.panels[Number(element.dataset.panel)];
    this.cube = { ...page.cube };
    this.graph = /** @type {Plotly.PlotlyHTMLElement} */ (/** @type {HTMLElement} */ (element.appendChild(document.createElement("div"))));
  }

  get needsDrawing() {
    return this.isStale || this.element.clientWidth !== this.#width;
  }

  draw() {
    const { clientWidth: width, clientHeight: height } = this.element;
    const isFirst = this.graph.layout === undefined;
    const isFlat = this.data.axes.length === 2;
    // Under a finger, dragging must scroll the page.
    const canDrag = isFlat && !matchMedia("(pointer: coarse)").matches;
    const project = projection(this.cube);
    const layout = { ...makeLayout(this.data, width, project), width, height };
    layout.dragmode = isFirst ? canDrag && "select" : this.graph.layout.dragmode;
    if (!isFirst) {
      layout.xaxis = { ...layout.xaxis, range: this.graph.layout.xaxis.range };
      layout.yaxis = { ...layout.yaxis, range: this.graph.layout.yaxis.range };
    }

    void Plotly.react(this.graph, makeTraces(this.data, this.selection.rows, project), layout, {
      displaylogo: false,
      showTips: false,
      doubleClick: "reset",
      displayModeBar: canDrag && !this.data.isBare ? "hover" : false,
      modeBarButtons: [["select2d", "lasso2d", "zoom2d", "resetScale2d"]],
    });

    // With a view box, the printed page can scale what was drawn for the screen.
    this.graph.querySelectorAll(".main-svg").forEach((svg) => svg.setAttribute("viewBox", `0 0 ${width} ${height}`));
    this.isStale = false;
    this.#width = width;
    if (isFirst) {
      this.#listen();
      if (!isFlat) {
        this.#listenForTurning();
      }
    }
  }

  /** @param {Plotly.PlotDatum} point */
  #seriesOf(point) {
    return /** @type {SeriesData | undefined} */ (this.data.series[point.curveNumber - this.data.lines.length]);
  }

  /** @param {Plotly.PlotDatum[]} points */
  #rowsOf(points) {
    return points.flatMap((point) => this.#seriesOf(point)?.rows[point.pointIndex] ?? []);
  }

  #listen() {
    let isAdding = false;
    this.element.addEventListener("pointerdown", (event) => {
      isAdding = event.shiftKey;
    }, { capture: true });
    this.graph.on("plotly_click", (event) => this.selection.toggle(this.#rowsOf(event.points.slice(0, 1))));
    this.graph.on("plotly_selected", (event) => {
      if (event?.range ?? event?.lassoPoints) {
        this.selection.replace([...(isAdding ? this.selection.rows : []), ...this.#rowsOf(event.points)]);
      }
    });
    this.graph.on("plotly_hover", (event) => this.#showTip(event.points[0], event.event));
    this.graph.on("plotly_unhover", () => {
      byId("tip").hidden = true;
    });
  }

  #listenForTurning() {
    /** @type {(across: number, down: number) => void} */
    const turnBy = (across, down) => {
      this.cube.turn += across / 100;
      this.cube.tilt = Math.min(Math.PI / 2, Math.max(0, this.cube.tilt + down / 100));
      this.isStale = true;
      this.element.dispatchEvent(new Event("stale", { bubbles: true }));
    };
    /** @type {Record<string, [number, number] | undefined>} */
    const steps = { ArrowLeft: [-10, 0], ArrowRight: [10, 0], ArrowUp: [0, -10], ArrowDown: [0, 10] };
    this.element.addEventListener("keydown", (event) => {
      const step = steps[event.key];
      if (step) {
        event.preventDefault();
        turnBy(...step);
      }
    });
    this.element.addEventListener("pointerdown", (start) => {
      const drag = new AbortController();
      let last = start;
      addEventListener("pointermove", (event) => {
        turnBy(event.clientX - last.clientX, event.clientY - last.clientY);
        last = event;
      }, { signal: drag.signal });
      for (const end of ["pointerup", "pointercancel"]) {
        addEventListener(end, () => drag.abort(), { signal: drag.signal });
      }
    });
  }

  /**
   * Not plotly's own tooltip, whose templates would read `%{…}` in a user's label.
   * @param {Plotly.PlotDatum} point
   * @param {MouseEvent} mouse
   */
  #showTip(point, mouse) {
    const series = this.#seriesOf(point);
    if (series === undefined) {
      return;
    }

    const i = point.pointIndex;
    const values = this.data.axes.map((axis, k) =>
      `${axis.name}: ${series.values[k]?.[i] ?? String([series.x, series.y][k][i]).replace("-", "−")}`);
    byId("tip-row").textContent = nameRow(this.page, series.rows[i]);
    byId("tip-values").textContent = values.join("\n");
    const tip = byId("tip");
    tip.hidden = false;
    tip.style.left = `${Math.max(4, Math.min(mouse.clientX + 14, document.documentElement.clientWidth - tip.offsetWidth - 4))}px`;
    tip.style.top = `${Math.max(4, mouse.clientY - tip.offsetHeight - 12)}px`;
  }
}
