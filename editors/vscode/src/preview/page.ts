/** The preview's page before anything is in it. Only what has the nonce may run or style it. */

import { randomBytes } from "node:crypto";
import { LR_METHODS, VIEWS } from "./views";

export function page(script: string, theme: string): string {
  const nonce = randomBytes(18).toString("base64");
  const policy =
    `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; ` +
    "base-uri 'none'; form-action 'none'";
  const tabs = Object.entries(VIEWS).map(
    ([view, { title }]) => `<button role="tab" data-view="${view}">${title}</button>`,
  );
  const methods = Object.entries({ ll: "Top-down", ...LR_METHODS }).map(
    ([method, title]) => `<option value="${method}">${title}</option>`,
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Grammar preview</title>
<style id="report-style" nonce="${nonce}"></style>
<link rel="stylesheet" nonce="${nonce}" href="${theme}">
</head>
<body>
<div id="top-bar">
  <div class="bar">
    <div id="tabs" role="tablist" aria-label="Views">${tabs.join("")}</div>
    <label id="following" title="Show the rule under the cursor"><input id="follow" type="checkbox">Follow</label>
  </div>
  <p id="notice" role="status">Analysing…</p>
</div>
<section id="parse" aria-label="Parse an input">
  <div class="bar">
    <label for="input">Parse</label>
    <textarea id="input" rows="1" spellcheck="false" placeholder="Type an input"></textarea>
  </div>
  <p id="outcome" role="status"></p>
  <p id="notes" class="quiet summary"></p>
  <div id="trees" class="trees"></div>
  <div id="parse-choices" class="pager" hidden>
    <button data-shows="tree">Trace</button>
    <button data-shows="derivation">Leftmost</button>
    <button data-shows="rightmost">Rightmost</button>
    <select id="method" aria-label="Parser">${methods.join("")}</select>
    <span id="step-saves" class="saves" role="group" aria-label="Save">
      <button data-format="svg" title="Save as SVG">SVG</button>
      <button data-format="latex" title="Save as LaTeX">LaTeX</button>
    </span>
  </div>
  <div id="derivations"></div>
  <div id="trace" hidden>
    <div class="bar" role="group" aria-label="Step through the trace">
      <button id="first">First</button>
      <button id="back">Back</button>
      <button id="next">Next</button>
      <button id="last">Last</button>
      <input id="step" type="range" min="0" aria-label="Step">
      <span id="position" class="quiet"></span>
    </div>
    <div id="trace-box" class="scroll" tabindex="0" role="group" aria-label="Trace">
      <table>
        <thead><tr><th scope="col">Stack</th><th scope="col">Input</th><th scope="col">Action</th></tr></thead>
        <tbody id="steps"></tbody>
      </table>
    </div>
  </div>
</section>
<div id="report" role="tabpanel"></div>
<script nonce="${nonce}" src="${script}"></script>
</body>
</html>`;
}
