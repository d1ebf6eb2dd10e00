"use strict";
const byId = (id) => document.getElementById(id);
const picture = byId("picture");
const states = [...picture.querySelectorAll(".state")];
const arrows = [...picture.querySelectorAll(".arrow")];
const pointers = new Map();
let x = 0, y = 0, scale = 1, fitted = 1, travelled = 0, chosen = null;

function move(dx, dy) {
  x += dx;
  y += dy;
  byId("view").setAttribute("transform", `translate(${x},${y}) scale(${scale})`);
}

function fit() {
  const box = picture.getBoundingClientRect();
  const { width, height } = picture.dataset;
  scale = fitted = Math.min(2.5, (0.94 * box.width) / width, (0.94 * box.height) / height) || 1;
  x = (box.width - scale * width) / 2;
  y = (box.height - scale * height) / 2;
  move(0, 0);
}

// The point under the pointer, or else the middle, stays where it is.
function zoom(factor, at) {
  const box = picture.getBoundingClientRect();
  const left = at ? at.clientX - box.left : box.width / 2;
  const top = at ? at.clientY - box.top : box.height / 2;
  const change = Math.min(20, Math.max(fitted / 8, scale * factor)) / scale;
  scale *= change;
  move((left - x) * (1 - change), (top - y) * (1 - change));
}

function choose(state) {
  chosen = state === chosen ? null : state;
  const name = chosen?.dataset.name;
  const near = new Set([name]);
  for (const arrow of arrows) {
    const { source, target } = arrow.dataset;
    arrow.classList.toggle("leaves", source === name);
    arrow.classList.toggle("enters", target === name);
    if (source === name || target === name) near.add(source).add(target);
  }
  for (const each of states) {
    each.classList.toggle("near", near.has(each.dataset.name));
    each.setAttribute("aria-pressed", each === chosen);
  }
  picture.classList.toggle("choosing", chosen !== null);
  byId("hint").hidden = chosen !== null;
  byId("chosen").hidden = chosen === null;
  byId("chosen").firstChild.textContent = chosen?.textContent ?? "";
}

const apart = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

picture.addEventListener("pointerdown", (event) => {
  if (event.button !== 0) return;
  pointers.set(event.pointerId, event);
  travelled = 0;
});
addEventListener("pointermove", (event) => {
  const before = pointers.get(event.pointerId);
  if (!before) return;
  const other = [...pointers.values()].find((each) => each !== before);
  pointers.set(event.pointerId, event);
  travelled += apart(event, before);
  if (other) zoom(apart(event, other) / (apart(before, other) || 1), other);
  else move(event.clientX - before.clientX, event.clientY - before.clientY);
});
for (const kind of ["pointerup", "pointercancel"]) {
  addEventListener(kind, (event) => pointers.delete(event.pointerId));
}
picture.addEventListener("click", (event) => {
  if (travelled < 5) choose(event.target.closest(".state"));
});
picture.addEventListener("wheel", (event) => {
  event.preventDefault();
  zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), event);
}, { passive: false });

const actions = {
  "+": () => zoom(1.25),
  "-": () => zoom(0.8),
  0: fit,
  ArrowLeft: () => move(40, 0),
  ArrowRight: () => move(-40, 0),
  ArrowUp: () => move(0, 40),
  ArrowDown: () => move(0, -40),
  Escape: () => choose(null),
  Enter: (event) => states.includes(event.target) && choose(event.target),
};
addEventListener("keydown", (event) => {
  if (!event.ctrlKey && !event.metaKey && !event.altKey) actions[event.key]?.(event);
});
byId("in").addEventListener("click", actions["+"]);
byId("out").addEventListener("click", actions["-"]);
byId("fit").addEventListener("click", fit);
addEventListener("resize", fit);
fit();
