/** The report's stylesheet: for A4 and US Letter, in typefaces that every machine has. */
export const STYLE = `<style>
:root { color-scheme: light; --muted: #565e69; --rule: #d5d8dd; --tone: var(--muted) }
body { margin: 0; color: #1c2128; background: white; font: 15px/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif }
main { max-width: 720px; margin: 2.5em auto; padding: 0 1em; overflow-wrap: break-word }
h1 { margin: 0 0 0.5em; font-size: 1.9em; letter-spacing: -0.01em }
h2 { margin: 1.8em 0 0.6em; padding-bottom: 0.2em; border-bottom: 2px solid; font-size: 1.25em }
h3 { margin: 1.5em 0 0.4em; font-size: 1em }
p, ul { margin: 0.5em 0 }
ul { padding-left: 1.2em }
li { margin: 0.2em 0 }
dl { display: grid; grid-template-columns: 8.5em minmax(0, 1fr); gap: 0.15em 1em; margin: 0.5em 0; font-size: 0.93em }
dt, small, .caption, figcaption { color: var(--muted) }
dd { margin: 0 }
.caption, figcaption { font-size: 0.86em }
figcaption { margin-top: 0.5em }
.appendix dl { display: block; font-size: 0.75em }
.appendix dt { margin-top: 0.6em; font-weight: 600 }
.appendix :is(td, th) { padding-block: 0.05em }
pre { padding: 0.7em; border-radius: 6px; background: #f3f4f6; font-size: 0.86em; white-space: pre-wrap }
figure { margin: 0.8em 0 }
.table { margin: 0.9em 0; overflow-x: auto }
table { width: 100%; border-collapse: collapse; font-size: 0.86em; font-variant-numeric: tabular-nums }
caption { padding-bottom: 0.2em; font-weight: 600; text-align: left }
th, td { padding: 0.22em 0 0.22em 0.7em; border-bottom: 1px solid var(--rule); font-weight: 400; text-align: left }
th:first-child { padding-left: 0 }
thead th { border-color: var(--muted); color: var(--muted); vertical-align: bottom }
.number { text-align: right }
.methods table, .precision table { font-size: 0.78em }
.anova { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 320px), 1fr)); gap: 0 1.8em }
.anova .table { margin: 0.4em 0; font-size: 0.88em }
[data-tone=tip] { --tone: #0b6e52 }
[data-tone=warning] { --tone: #855600 }
[data-tone=caution] { --tone: #b4233c }
.notice { margin: 0.9em 0; padding: 0.3em 0 0.1em 0.9em; border-left: 4px solid var(--tone) }
.notice strong, .margin { color: var(--tone) }
.result { padding: 0.6em 0; border-bottom: 1px solid var(--rule) }
.result h3 { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 0 1em; margin: 0 }
.result small { font-weight: 400 }
.result p { margin: 0.15em 0 0 }
@page { margin: 16mm }
@media print {
  body { font-size: 9.5pt; print-color-adjust: exact }
  main { max-width: none; margin: 0; padding: 0 }
  h2, h3, caption { break-after: avoid }
  figure, tr, pre, .summary dl, .result, .notice, .table:not([data-table=paper]) { break-inside: avoid }
  .table { overflow: visible }
  .comparison:has(figure) { break-before: page }
  .comparison h2 { margin-top: 0 }
}
</style>`;
