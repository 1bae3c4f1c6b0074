"use strict";

const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const words = (text) => (text ?? "").split(" ").filter(Boolean);

const observer = document.getElementById("observer");
const overview = document.getElementById("overview");
const findings = all(".finding");

function showObserver() {
  const option = observer.selectedOptions[0];
  const sees = new Set(words(option.dataset.sees));
  for (const part of all("[data-domains]", overview)) {
    const seen = option.value === "" || words(part.dataset.domains).some((d) => sees.has(d));
    part.classList.toggle("hidden", !seen);
  }
  for (const head of all("[data-column]")) {
    head.classList.toggle("chosen", head.dataset.column === option.value);
  }
  document.getElementById("sight").textContent = option.dataset.sight;
}

// select opens one finding, or none, and lights up its path.
function select(finding) {
  for (const other of findings) other.open = other === finding;
  const path = new Set(words(finding?.dataset.path));
  for (const part of all("[data-keys]", overview)) {
    part.classList.toggle("lit", words(part.dataset.keys).some((key) => path.has(key)));
  }
  if (finding?.dataset.observer) observer.value = finding.dataset.observer;
  showObserver();
}

function follow(hash) {
  const finding = findings.find((f) => "#" + f.id === hash);
  if (finding) select(finding);
  return finding;
}

for (const finding of findings) {
  finding.querySelector("summary").addEventListener("click", (event) => {
    event.preventDefault();
    select(finding.open ? undefined : finding);
    finding.scrollIntoView({ block: "nearest" });
  });
}
for (const link of all('a[href^="#finding-"]')) {
  link.addEventListener("click", () => follow(link.hash));
}
addEventListener("hashchange", () => follow(location.hash)?.scrollIntoView());
observer.addEventListener("change", showObserver);
document.getElementById("zoom")?.addEventListener("change", (event) => {
  overview.classList.toggle("actual", event.target.checked);
});

// Paper cannot be unfolded, so every finding but the warnings is printed open.
let folded = [];
addEventListener("beforeprint", () => {
  folded = findings.filter((f) => !f.open && !f.classList.contains("warning"));
  for (const finding of folded) finding.open = true;
});
addEventListener("afterprint", () => {
  for (const finding of folded) finding.open = false;
});

document.body.classList.add("scripted");
if (!follow(location.hash)) select(findings.find((f) => f.open));
