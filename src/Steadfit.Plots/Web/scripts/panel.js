"use strict";

const SVG = "http://www.w3.org/2000/svg";

/** One set of axes on the page. It draws only when asked, so that panels out of sight cost nothing. */
class Panel {
  isStale = true;
  isVisible = false;
  #width = 0;
  /** @type {{row: number, x: number, y: number}[]} */
  #spots = [];
  #rings = document.createElementNS(SVG, "svg");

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
    this.#rings.classList.add("rings");
    element.append(this.#rings);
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

    void Plotly.react(this.graph, makeTraces(this.data, project), layout, {
      displaylogo: false,
      showTips: false,
      doubleClick: "reset",
      displayModeBar: canDrag && !this.data.isBare ? "hover" : false,
      modeBarButtons: [["select2d", "lasso2d", "zoom2d", "resetScale2d"]],
    });

    // With a view box, the printed page can scale what was drawn for the screen.
    for (const svg of this.element.querySelectorAll(".main-svg, .rings")) {
      svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
    }

    this.#locateRows();
    this.isStale = false;
    this.#width = width;
    if (isFirst) {
      this.#listen();
    }
  }

  /** A layer of its own, since plotly.js would draw every point again for each change of the selection. */
  drawRings() {
    this.#rings.replaceChildren(...this.#spots.filter((spot) => this.selection.rows.has(spot.row)).map((spot) => {
      const ring = document.createElementNS(SVG, "circle");
      ring.setAttribute("transform", `translate(${spot.x} ${spot.y})`);
      ring.setAttribute("r", this.data.isBare ? "6" : "8");
      return ring;
    }));
  }

  #redrawSoon() {
    this.isStale = true;
    this.element.dispatchEvent(new Event("stale", { bubbles: true }));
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

        // This takes away plotly's box and its dimming of the other rows.
        this.#redrawSoon();
      }
    });
    this.graph.on("plotly_relayout", () => this.#locateRows());
    this.graph.on("plotly_hover", ({ points: [point], event }) => {
      const series = this.#seriesOf(point);
      if (series) {
        showTip(nameRow(this.page, series.rows[point.pointIndex]), describePoint(this.data, series, point.pointIndex), event);
      }
    });
    this.graph.on("plotly_unhover", hideTip);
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
    const { left, top } = this.element.getBoundingClientRect();
    let nearest;
    let reach = HOVER_DISTANCE;
    for (const { row, x, y } of this.#spots) {
      const distance = Math.hypot(left + x - pointer.clientX, top + y - pointer.clientY);
      if (distance <= reach) {
        [nearest, reach] = [row, distance];
      }
    }

    return nearest;
  }

  /** Notes where each row now is, after drawing or zooming. */
  #locateRows() {
    const origin = this.element.getBoundingClientRect();
    const frame = /** @type {Element} */ (this.graph.querySelector(".nsewdrag")).getBoundingClientRect();
    const [left, right] = /** @type {number[]} */ (this.graph.layout.xaxis.range);
    const [bottom, top] = /** @type {number[]} */ (this.graph.layout.yaxis.range);
    this.#spots = this.data.series.filter((series) => !series.isOverlay).flatMap((series) => {
      const { x, y } = projection(this.cube)(series);
      return series.rows.flatMap((row, i) => {
        const [across, down] = [(Number(x[i]) - left) / (right - left), (Number(y[i]) - top) / (bottom - top)];
        return Math.min(across, down) < 0 || Math.max(across, down) > 1 ? [] :
          { row, x: frame.left - origin.left + across * frame.width, y: frame.top - origin.top + down * frame.height };
      });
    });

    // Labels were placed for the whole view, where one may stand for several rows.
    const [across, up] = this.data.axes.map((axis) => axis.range[1] - axis.range[0]);
    this.element.classList.toggle("zoomed", this.#isFlat && Math.min((right - left) / across, (top - bottom) / up) < 0.99);
    this.drawRings();
  }

  /**
   * @param {number} across
   * @param {number} down
   */
  #turnBy(across, down) {
    this.cube.turn += across / 100;
    this.cube.tilt = Math.min(Math.PI / 2, Math.max(0, this.cube.tilt + down / 100));
    this.#redrawSoon();
  }
}
