// The page around the players: sorting the summary, and unfolding a certificate that is linked to.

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
  const exhibit = document.getElementById(hash.slice(1));
  if (!exhibit?.matches(".exhibit")) return;
  exhibit.open = true;
  exhibit.scrollIntoView();
}

for (const heading of document.querySelectorAll(".summary th")) {
  heading.addEventListener("click", () => sortBy(heading));
}

// A protocol is unpacked only once its certificate is unfolded, which keeps a long page quick.
for (const element of document.querySelectorAll(".player")) {
  const exhibit = element.closest(".exhibit");
  if (exhibit.open) startPlayer(element);
  else exhibit.addEventListener("toggle", () => startPlayer(element), { once: true });
}

for (const link of document.querySelectorAll('a[href^="#"]')) {
  link.addEventListener("click", (event) => {
    // In a notebook the page has no address of its own, and the link would load the notebook.
    if (location.protocol === "about:") event.preventDefault();
    unfold(link.hash);
  });
}
addEventListener("hashchange", () => unfold(location.hash));
unfold(location.hash);
