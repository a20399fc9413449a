const grid = document.getElementById("grid");
const [headers, rows] = [[...grid.tHead.rows[0].cells], [...grid.tBodies[0].rows]];
const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

const search = document.getElementById("search");
search.hidden = false;
search.addEventListener("input", () => {
  const words = folded(search.value).split(/\s+/);
  for (const row of rows) {
    const known = folded(`${row.cells[0].textContent} ${row.cells[0].title}`);
    row.hidden = !words.every((word) => known.includes(word));
  }
});

// What needs the instructor sorts first, then failures, then what was not started.
const RANKS = { undecided: -200, fail: -100, pass: 100 };
const share = (cell) => cell.style.getPropertyValue("--share");
const rank = (cell) => parseFloat(cell.dataset.sort ?? (share(cell) || RANKS[cell.classList[0]] || 0));
const byName = new Intl.Collator(undefined, { numeric: true }).compare;
headers.forEach((header, column) => {
  const button = document.createElement("button");
  button.append(...header.childNodes);
  header.append(button);
  header.addEventListener("click", () => {
    const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    headers.forEach((other) => other.removeAttribute("aria-sort"));
    header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const compare = column === 0 ? (a, b) => byName(a.textContent, b.textContent) : (a, b) => rank(a) - rank(b);
    grid.tBodies[0].append(...[...rows].sort((a, b) => sign * compare(a.cells[column], b.cells[column])));
  });
});

const signs = [...document.querySelectorAll(".tools b")];
const meanings = new Map(signs.map((sign) => [sign.textContent, sign.nextSibling.textContent]));
grid.addEventListener("mouseover", ({ target }) => {
  const cell = target.closest("td:not(.score)");
  if (!cell) return;
  const points = share(cell) && `, ${share(cell)} of the points`;
  cell.title = `${headers[cell.cellIndex].textContent}:${meanings.get(cell.textContent)}${points}`;
});

// A learner's panels are plain text until one of them is asked for.
function unpackPanels(hash) {
  const packed = document.getElementById(`panels-${hash.match(/\d+/)}`);
  if (packed) packed.outerHTML = packed.textContent;
  return packed !== null;
}
function showTarget() {
  // An element becomes the target only if it is there when the page is sent to it.
  if (unpackPanels(location.hash)) location.replace(location.hash);
}
addEventListener("click", ({ target }) => unpackPanels(target.closest("a")?.hash ?? ""));
addEventListener("hashchange", showTarget);
showTarget();

let storedLines;
function unfold({ target }) {
  const listing = target.querySelector(":scope > pre[data-lines]:empty");
  if (!listing) return;
  storedLines ??= document.getElementById("lines").content.textContent.split("\n");
  for (const run of listing.dataset.lines.split(",")) {
    const [first, count] = run.split("+").map(Number);
    for (const textContent of storedLines.slice(first, first + count)) {
      listing.append(Object.assign(document.createElement("span"), { textContent }), "\n");
    }
  }
}
addEventListener("toggle", unfold, { capture: true });

addEventListener("keydown", (event) => {
  if (event.key === "Escape" && document.querySelector("aside:target")) location.hash = "closed";
});
