// The API's reference. Swagger UI draws it a part at a time, and leaves these for a keyboard or a screen reader to miss.

const reference = document.getElementById("swagger-ui");

function mend() {
  // The button around such a link does the same.
  for (const link of reference.querySelectorAll("button a[href]")) link.removeAttribute("href");
  for (const example of reference.querySelectorAll("pre.microlight")) example.tabIndex = 0;
  for (const choice of reference.querySelectorAll(".examples-select select")) choice.ariaLabel = "Example";
  for (const row of reference.querySelectorAll("[data-param-name]")) {
    for (const field of row.querySelectorAll("input, select")) field.ariaLabel = row.dataset.paramName;
  }
}

new MutationObserver(mend).observe(reference, { childList: true, subtree: true });
