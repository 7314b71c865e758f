"use strict";

/** The selected rows, which every panel and table shows. */
class RowSelection extends EventTarget {
  /** @type {ReadonlySet<number>} */
  rows = new Set();

  /** @param {Iterable<number>} rows */
  replace(rows) {
    this.rows = new Set(rows);
    this.dispatchEvent(new Event("change"));
  }

  /**
   * Adds the rows, or takes them away if all are selected already.
   * @param {number[]} rows
   */
  toggle(rows) {
    const isSelected = rows.every((row) => this.rows.has(row));
    this.replace(isSelected ? [...this.rows].filter((row) => !rows.includes(row)) : [...this.rows, ...rows]);
  }
}

/**
 * @param {string} selector
 * @param {ParentNode} [parent]
 * @returns {HTMLElement[]}
 */
function all(selector, parent = document) {
  return [...parent.querySelectorAll(selector)].filter((element) => element instanceof HTMLElement);
}

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {PageData} page
 * @param {number} row
 */
function nameRow(page, row) {
  const label = page.rows[row]?.label;
  return label ? `${label} (row ${row})` : `Row ${row}`;
}

/**
 * Makes everything with `data-rows` select its rows and show whether they are selected, and keeps the bar up to date.
 * @param {PageData} page
 * @param {RowSelection} selection
 */
function linkSelection(page, selection) {
  const mostNamed = 6;
  const links = all("[data-rows]").map((element) => ({ element, rows: (element.dataset.rows ?? "").split(",").map(Number) }));
  for (const { element, rows } of links) {
    element.addEventListener("click", () => selection.toggle(rows));
  }

  selection.addEventListener("change", () => {
    for (const { element, rows } of links) {
      const isSelected = rows.every((row) => selection.rows.has(row));
      element.classList.toggle("selected", isSelected);
      (element.querySelector("button") ?? element).setAttribute("aria-pressed", String(isSelected));
    }

    const rows = [...selection.rows].sort((a, b) => a - b);
    const names = rows.slice(0, mostNamed).map((row) => page.rows[row]?.label ?? row).join(", ");
    byId("selection").hidden = rows.length === 0;
    byId("selection-text").textContent = rows.length === 1
      ? [nameRow(page, rows[0]), page.rows[rows[0]]?.summary].filter(Boolean).join(": ")
      : `${rows.length} rows selected: ${names}${rows.length > mostNamed ? ", …" : ""}`;
  });

  byId("selection-clear").addEventListener("click", () => selection.replace([]));
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") {
      selection.replace([]);
    }
  });
}
