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
    /** @type {HTMLElement} */
    const graph = element.appendChild(document.createElement("div"));
    this.graph = /** @type {Plotly.PlotlyHTMLElement} */ (graph);
  }

  get needsDrawing() {
    return this.isStale || this.element.clientWidth !== this.#width;
  }

  get #isFlat() {
    return this.data.axes.length === 2;
  }

  draw() {
    const { clientWidth: width, clientHeight: height } = this.element;
    const isFirst = this.graph.layout === undefined;
    // Under a finger, dragging must scroll the page.
    const canDrag = this.#isFlat && !matchMedia("(pointer: coarse)").matches;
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
    }
  }

  /** @param {Plotly.PlotDatum} point */
  #seriesOf(point) {
    return /** @type {SeriesData | undefined} */ (this.data.series[point.curveNumber - this.data.lines.length]);
  }

  #listen() {
    let isAdding = false;
    this.element.addEventListener("pointerdown", (event) => {
      isAdding = event.shiftKey;
      this.#follow(event);
    }, { capture: true });
    this.element.addEventListener("keydown", (event) => {
      /** @type {Record<string, [number, number] | undefined>} */
      const steps = { ArrowLeft: [-10, 0], ArrowRight: [10, 0], ArrowUp: [0, -10], ArrowDown: [0, 10] };
      const step = steps[event.key];
      if (step && !this.#isFlat) {
        event.preventDefault();
        this.#turnBy(...step);
      }
    });
    this.graph.on("plotly_selected", (event) => {
      if (event?.range ?? event?.lassoPoints) {
        const rows = event.points.flatMap((point) => this.#seriesOf(point)?.rows[point.pointIndex] ?? []);
        this.selection.replace([...(isAdding ? this.selection.rows : []), ...rows]);
      }
    });
    this.graph.on("plotly_hover", (event) => this.#showTip(event.points[0], event.event));
    this.graph.on("plotly_unhover", () => {
      byId("tip").hidden = true;
    });
  }

  /**
   * Tells a click from a drag. plotly's own click needs a hover first, which a finger does not make.
   * @param {PointerEvent} start
   */
  #follow(start) {
    const press = new AbortController();
    const { signal } = press;
    let last = start;
    let travel = 0;
    addEventListener("pointermove", (event) => {
      const [across, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
      travel += Math.hypot(across, down);
      last = event;
      if (!this.#isFlat) {
        this.#turnBy(across, down);
      }
    }, { signal });
    addEventListener("pointercancel", () => press.abort(), { signal });
    addEventListener("pointerup", () => {
      press.abort();
      const isOnToolbar = start.target instanceof Element && start.target.closest(".modebar") !== null;
      const row = travel < 8 && start.button === 0 && !isOnToolbar ? this.#rowNear(start) : undefined;
      if (row !== undefined) {
        this.selection.toggle([row]);
      }
    }, { signal });
  }

  /** @param {PointerEvent} pointer */
  #rowNear(pointer) {
    const frame = /** @type {Element} */ (this.graph.querySelector(".nsewdrag")).getBoundingClientRect();
    const [left, right] = /** @type {number[]} */ (this.graph.layout.xaxis.range);
    const [bottom, top] = /** @type {number[]} */ (this.graph.layout.yaxis.range);
    let nearest;
    let reach = HOVER_DISTANCE;
    for (const series of this.data.series) {
      const { x, y } = projection(this.cube)(series);
      for (const [i, row] of series.rows.entries()) {
        const distance = Math.hypot(
          frame.left + frame.width * ((Number(x[i]) - left) / (right - left)) - pointer.clientX,
          frame.top + frame.height * ((Number(y[i]) - top) / (bottom - top)) - pointer.clientY);
        if (distance <= reach) {
          [nearest, reach] = [row, distance];
        }
      }
    }

    return nearest;
  }

  /**
   * @param {number} across
   * @param {number} down
   */
  #turnBy(across, down) {
    this.cube.turn += across / 100;
    this.cube.tilt = Math.min(Math.PI / 2, Math.max(0, this.cube.tilt + down / 100));
    this.isStale = true;
    this.element.dispatchEvent(new Event("stale", { bubbles: true }));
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
