"use strict";

/**
 * Sorts by the column whose heading is pressed. A cell's `data-key` is its number; text and gaps have none.
 * @param {HTMLElement} table
 */
function makeSortable(table) {
  const headings = all("thead th", table);
  const body = all("tbody", table)[0];
  const collator = new Intl.Collator("en", { numeric: true });
  headings.forEach((heading, column) => heading.addEventListener("click", () => {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    headings.forEach((other) => other.removeAttribute("aria-sort"));
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");

    const entries = all("tr", body).map((row) => {
      const cell = row.children[column];
      return { row, key: Number(cell.getAttribute("data-key") ?? NaN), text: cell.textContent ?? "" };
    });
    entries.sort((a, b) =>
      Number(a.text === "") - Number(b.text === "") || sign * (a.key - b.key || collator.compare(a.text, b.text)));
    body.append(...entries.map((entry) => entry.row));
  }));
}
