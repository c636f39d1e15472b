"use strict";
// Panels open without this script. It draws folded tablets, and keeps the keyboard's place.
function unfold(text) {
  const held = text.querySelector(":scope > script");
  if (held) held.outerHTML = held.textContent;
}
document.addEventListener("toggle", (event) => unfold(event.target), true);
addEventListener("beforeprint", () => {
  for (const text of document.querySelectorAll("details.text")) {
    unfold(text);
    text.open = true;
  }
});

let opener = null;
function closePanel() {
  location.hash = "closed";
  if (opener) opener.focus();
}
document.addEventListener("click", (event) => {
  const link = event.target.closest("a") || event.target.closest(".clay td")?.querySelector("a");
  if (!link) return;
  event.preventDefault();
  if (link.matches(".close")) return closePanel();
  opener = link;
  location.hash = link.hash;
  document.querySelector(link.hash).focus();
});
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && document.querySelector(".panel:target")) closePanel();
});
