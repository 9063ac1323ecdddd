// The page around the players: sorting the summary, and folding and unfolding the certificates.

let unfoldedToPrint = [];

/** Sort by one column, and the other way at the next click. Rows without a figure stay last. */
function sortBy(heading) {
  const table = heading.closest("table");
  const rising = heading.getAttribute("aria-sort") !== "ascending";
  for (const other of table.tHead.rows[0].cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", rising ? "ascending" : "descending");

  const compare = (first, second) => {
    const a = first.cells[heading.cellIndex];
    const b = second.cells[heading.cellIndex];
    const missing = a.classList.contains("empty") - b.classList.contains("empty");
    if (missing) return missing;
    const order = a.dataset.rank
      ? a.dataset.rank - b.dataset.rank
      : a.textContent.localeCompare(b.textContent, "en");
    return rising ? order : -order;
  };
  const body = table.tBodies[0];
  body.append(...[...body.rows].sort(compare));
}

function unfold(hash) {
  const target = document.getElementById(hash.slice(1));
  if (target?.matches(".exhibit")) target.open = true;
  return target;
}

for (const exhibit of document.querySelectorAll(".folds")) exhibit.open = false;

for (const heading of document.querySelectorAll(".summary th")) {
  heading.addEventListener("click", () => sortBy(heading));
}

// A protocol is unpacked only once its certificate is unfolded, which keeps a long page quick.
for (const element of document.querySelectorAll(".player")) {
  const exhibit = element.closest(".exhibit");
  const startIfOpen = () => {
    if (!exhibit.open || unfoldedToPrint.includes(exhibit)) return;
    exhibit.removeEventListener("toggle", startIfOpen);
    startPlayer(element);
  };
  exhibit.addEventListener("toggle", startIfOpen);
  startIfOpen();
}

// The browser does the scrolling, so that Back returns to where the link was.
for (const link of document.querySelectorAll('a[href^="#"]')) {
  link.addEventListener("click", (event) => {
    const target = unfold(link.hash);
    // In a notebook the page has no address of its own, and the link would load the notebook.
    if (location.protocol !== "about:") return;
    event.preventDefault();
    target.scrollIntoView();
  });
}
for (const row of document.querySelectorAll(".summary tbody tr")) {
  row.addEventListener("click", (event) => {
    if (!event.target.closest("a") && getSelection().isCollapsed) row.querySelector("a").click();
  });
}
addEventListener("hashchange", () => unfold(location.hash));
unfold(location.hash)?.scrollIntoView();

addEventListener("beforeprint", () => {
  unfoldedToPrint = [...document.querySelectorAll(".words:not([open]), .exhibit:not([open])")];
  for (const each of unfoldedToPrint) each.open = true;
});
addEventListener("afterprint", () => {
  for (const each of unfoldedToPrint.splice(0)) each.open = false;
});
