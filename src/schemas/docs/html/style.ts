const LIGHT = `
  color-scheme: light;
  --page: #ffffff; --panel: #f7f7fb; --line: #e3e3ee; --text: #1d1d2b; --muted: #5f6077; --accent: #5238c9;
  --tint: #efebff; --keyword: #5238c9; --string: #0b7150; --number: #b0480b; --tag: #b3246f;
  --constant: #0a6a94;
  --required: #a8410a; --required-tint: #fff0e3; --warning: #825500; --warning-tint: #fff6d9;`;

const DARK = `
  color-scheme: dark;
  --page: #14141c; --panel: #1c1c28; --line: #2e2e40; --text: #e7e7f1; --muted: #a0a1b8; --accent: #b3a3ff;
  --tint: #29244a; --keyword: #b3a3ff; --string: #74d6ab; --number: #ffb273; --tag: #ff93c6;
  --constant: #7fd0f2;
  --required: #ffb985; --required-tint: #3a2616; --warning: #f2cf72; --warning-tint: #352c12;`;

/** The page's style sheet. */
export const STYLE = `
:root { ${LIGHT} --bar: 3.5rem; }
@media (prefers-color-scheme: dark) { :root:not([data-theme="light"]) { ${DARK} } }
:root[data-theme="dark"] { ${DARK} }

* { box-sizing: border-box; }
[hidden], #matches:empty { display: none !important; }
html { scroll-padding-top: calc(var(--bar) + 1rem); -webkit-text-size-adjust: 100%; }
body {
  display: grid; grid-template-columns: 16rem minmax(0, 1fr); margin: 0;
  background: var(--page); color: var(--text); overflow-wrap: anywhere;
  font: 1rem/1.55 system-ui, -apple-system, "Segoe UI", Roboto, "Liberation Sans", sans-serif;
}
code { font: 0.9em/1.55 ui-monospace, "SF Mono", Menlo, Consolas, "Liberation Mono", monospace; font-weight: inherit; }
a { color: var(--accent); text-decoration-thickness: 1px; text-underline-offset: 0.2em; }
p { margin: 0.5rem 0; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }

header {
  position: sticky; top: 0; z-index: 1; grid-column: 1 / -1; display: flex; align-items: center; gap: 0.75rem;
  height: var(--bar); padding: 0 1.5rem; background: var(--page); border-bottom: 1px solid var(--line);
}
.brand {
  flex: 0 1 16.25rem; overflow: hidden; text-overflow: ellipsis; white-space: nowrap;
  color: inherit; font-weight: 700; text-decoration: none;
}
.brand::before { content: "{:}"; margin-right: 0.5rem; color: var(--accent); font-family: ui-monospace, monospace; }
#filter, #theme {
  height: 2.25rem; border: 1px solid var(--line); border-radius: 0.5rem; background: var(--panel);
  color: inherit; font: inherit;
}
#filter { flex: 0 1 24rem; min-width: 0; padding: 0 0.75rem; }
#theme { flex: none; display: grid; place-items: center; width: 2.25rem; margin-left: auto; padding: 0; cursor: pointer; }
#theme::before {
  content: ""; width: 1rem; height: 1rem; box-sizing: border-box; border: 2px solid; border-radius: 50%;
  background: linear-gradient(90deg, currentColor 50%, transparent 50%);
}

nav {
  position: sticky; top: var(--bar); height: calc(100vh - var(--bar)); overflow-y: auto; padding: 1.5rem 1rem;
  background: var(--panel); border-right: 1px solid var(--line); font-size: 0.9rem;
}
nav summary, figcaption, h3, thead th {
  color: var(--muted); font-size: 0.72rem; font-weight: 700; letter-spacing: 0.07em; text-transform: uppercase;
}
nav summary { padding: 0 0.5rem; cursor: pointer; }
nav ul { margin: 0; padding: 0; list-style: none; }
nav a { display: block; padding: 0.1rem 0.5rem; border-radius: 0.35rem; color: inherit; text-decoration: none; }
nav a:hover { background: var(--tint); color: var(--accent); }
nav details > ul > li { margin-top: 0.6rem; font-weight: 600; }
nav ul ul { margin-left: 0.6rem; padding-left: 0.3rem; border-left: 1px solid var(--line); color: var(--muted); font-weight: 400; }

main { max-width: 84rem; padding: 0 2.5rem 5rem; }
section, aside { padding: 2rem 0 2.25rem; }
section { display: grid; grid-template-columns: minmax(0, 1fr); gap: 0.75rem 2rem; align-items: start; }
section + section, aside { border-top: 1px solid var(--line); }
h1, h2 { margin: 0; line-height: 1.2; letter-spacing: -0.015em; }
h1 { font-size: 2.1rem; }
h2 { font-size: 1.45rem; }
h1 a, h2 a, .key { color: inherit; text-decoration: none; }
h1 a:hover, h2 a:hover, .key:hover { text-decoration: underline; }
.intro { grid-column: 1 / -1; max-width: 46rem; }
.intro p, .intro li { color: var(--muted); font-size: 1.05rem; }
.summary:first-child { margin-top: 0; }
nav code, h2 code { display: inline-block; max-width: 100%; text-decoration: inherit; }
.summary + dl { margin-top: 0.9rem; }
.usage, #matches { margin: 0.9rem 0 0; color: var(--muted); font-size: 0.9rem; }

dl, figure { margin: 0; overflow: hidden; border: 1px solid var(--line); border-radius: 0.65rem; }
.row { margin-top: -1px; padding: 0.75rem 1rem; border-top: 1px solid var(--line); }
.row:target { background: var(--tint); box-shadow: inset 3px 0 var(--accent); }
dt { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0.15rem 0.65rem; }
dd { margin: 0; font-size: 0.95rem; }
dd p, dd ul, dd ol { margin: 0.25rem 0 0; }
dd ul, dd ol, td ul, td ol { padding-left: 1.25rem; }
.defaults { margin-top: 0.35rem; padding-left: 0.65rem; border-left: 2px solid var(--line); }
.defaults p { margin: 0; color: var(--muted); font-size: 0.875rem; }
.defaults p:first-child:has(> code:first-child)::before { content: "default "; }
.defaults code { color: var(--text); }
.key code { font-size: 0.95rem; font-weight: 700; }
.key.deprecated { text-decoration: line-through; }
.type, .facts { color: var(--muted); font-size: 0.875rem; }
.type code, .facts code, .summary code, .rules code { color: var(--keyword); }
.badge { padding: 0.05rem 0.55rem; border-radius: 0.7rem; font-size: 0.75rem; }
.badge code { color: var(--text); font-size: 1em; }
.type + .badge { margin-left: auto; }
.optional { background: var(--panel); box-shadow: inset 0 0 0 1px var(--line); color: var(--muted); }
.required { background: var(--required-tint); color: var(--required); }
.secret { background: var(--tint); color: var(--accent); }
p.warning { padding: 0.25rem 0.65rem; border-radius: 0.4rem; background: var(--warning-tint); color: var(--warning); }
.rules { margin-top: 1rem; font-size: 0.95rem; }
.rules h3, .rules ul { margin: 0.2rem 0; }
.rules ul { padding-left: 1.1rem; }

table { width: 100%; table-layout: fixed; border-collapse: collapse; font-size: 0.875rem; }
th, td { padding: 0.5rem 0.6rem; text-align: left; vertical-align: baseline; }
thead th:first-child { width: 36%; }
table p, td ul, td ol { margin: 0; }
tbody th { font-weight: 400; }
table .key code { font-size: 0.85rem; }
.sets a { color: var(--muted); font-size: 0.8rem; text-decoration: none; }
.sets a:hover { text-decoration: underline; }

figure { background: var(--panel); }
figcaption { padding: 0.75rem 1rem 0; }
pre { margin: 0; padding: 0.75rem 1rem; white-space: pre-wrap; text-indent: 3ch hanging each-line; }
.intro pre, dd pre, td pre { margin: 0.5rem 0; border-radius: 0.4rem; background: var(--panel); }
pre, pre code { font-size: 0.8rem; }
pre .key { color: var(--keyword); }
pre .keyword { color: var(--constant); }
pre .string { color: var(--string); }
pre .number { color: var(--number); }
pre .tag { color: var(--tag); }
pre .symbol { font-style: italic; }

.tree { margin: 1.25rem 0 0; padding: 0; }
.tree, .tree ul { list-style: none; }
.tree ul { margin-left: 1rem; padding: 0; }
.tree ul li { position: relative; padding: 0.6rem 0 0 1.5rem; border-left: 1px solid var(--muted); }
.tree ul li:last-child { border-left-color: transparent; }
.tree ul li::before {
  content: ""; position: absolute; top: 0; left: -1px; width: 1.5rem; height: 1.5rem;
  border: solid var(--muted); border-width: 0 0 1px 1px; border-bottom-left-radius: 0.5rem;
}
.tree code { margin-left: 0.25rem; color: var(--muted); font-size: 0.8rem; }
.box {
  display: inline-block; padding: 0.15rem 0.7rem; border-radius: 0.45rem; background: var(--tint);
  font-weight: 600; text-decoration: none;
}

.filtering figure, .filtering .rules, .filtering .usage, .filtering aside, .filtering .extra { display: none; }
.filtering section { padding: 1.25rem 0 0.5rem; border: 0; }

@media (min-width: 76rem) {
  section { grid-template-columns: minmax(0, 1fr) minmax(0, 1fr); }
  section > .details:last-child, .intro + figure { grid-column: 1 / -1; }
  .details:last-child:not(:has(table)), .intro + figure { max-width: 56rem; }
  .details + figure { position: sticky; top: calc(var(--bar) + 1rem); }
}
@media (max-width: 52rem) {
  body { display: block; }
  header { padding: 0 1rem; }
  .brand { flex: none; max-width: 40%; }
  nav { position: static; height: auto; padding: 0.75rem 0.5rem; border-right: 0; }
  nav a { padding: 0.35rem 0.5rem; }
  main { padding: 0 1rem 3rem; }
  section, aside { padding: 1.5rem 0; }
  .type + .badge { margin-left: 0; }
  table, tbody, tr, th, td { display: block; }
  thead { display: none; }
  table .row { padding: 0.6rem 0; }
  th, td { padding: 0.1rem 0; }
  th + td p:first-child:has(> code:first-child)::before { content: "default "; color: var(--muted); }
}
@media print {
  body { display: block; }
  header, nav { display: none; }
  .row, figure { break-inside: avoid; }
}
`;
