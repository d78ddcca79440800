/** The report's stylesheet: for A4 and US Letter, in typefaces that every machine has. first-page.ts relies on its measures. */
export const STYLE = `<style>
:root { color-scheme: light; --muted: #565e69; --rule: #d5d8dd; --tone: var(--muted) }
body { margin: 0; color: #1c2128; background: white; font: 14px/1.45 Arial, Helvetica, "Liberation Sans", sans-serif; text-rendering: geometricPrecision }
main { max-width: 720px; margin: 2.5em auto; padding: 0 1em; overflow-wrap: break-word }
main > * + * { margin-top: 4em }
header { margin-bottom: 0.6em; padding-bottom: 4px; border-bottom: 2px solid }
h1 { margin: 0; font-size: 24px; line-height: 1.2; letter-spacing: -0.01em }
header p { margin: 2px 0 0; color: var(--muted); font-size: 0.9em }
h2 { margin: 1.6em 0 0.5em; padding-bottom: 0.15em; border-bottom: 1px solid; font-size: 1.2em }
h3 { margin: 0.8em 0 0; font-size: 1em }
p, ul { margin: 0.5em 0 }
h3 + * { margin-top: 0.15em }
ul { padding-left: 1.2em }
li { margin: 0.25em 0 }
dl { display: grid; grid-template-columns: min(14em, 40%) minmax(0, 1fr); gap: 0.15em 1em; margin: 0.5em 0 }
dt, .caption, figcaption { color: var(--muted) }
dd { margin: 0 }
.caption, figcaption { margin: 0.25em 0 0; font-size: 0.9em }
.rows dl { display: block; font-size: 0.8em }
.rows dt { margin-top: 0.6em; font-weight: 600 }
pre { margin: 0.5em 0 0; padding: 0.5em 0.7em; border-radius: 6px; background: #f3f4f6; font-size: 0.88em; white-space: pre-wrap }
code { font-family: Menlo, Consolas, "Liberation Mono", monospace }
.flag { white-space: nowrap }
figure { margin: 0.7em 0 }
figure svg { font-family: inherit }
details { margin: 0.3em 0 }
summary { margin-top: 0.8em; font-weight: 600; cursor: pointer }
.table { margin: 0.8em 0; overflow-x: auto }
table { width: 100%; border-collapse: collapse; font-size: 0.9em; font-variant-numeric: tabular-nums }
.first :is(table, .caption, figcaption, header p) { font-size: 1em }
.first figure svg { width: 100%; height: auto }
.first .table, .first figure { margin: 0.5em 0 }
.first :is([data-table=answers], [data-table=by-score]) td { white-space: nowrap }
caption { padding-bottom: 0.15em; font-weight: 600; text-align: left }
th, td { padding: 0.15em 0 0.15em 0.7em; border-bottom: 1px solid var(--rule); font-weight: 400; text-align: left }
th:first-child { padding-left: 0 }
thead th { border-color: var(--muted); color: var(--muted); vertical-align: bottom }
.number { text-align: right }
:is([data-table=limits], [data-table=intervals]) table { font-size: 0.82em }
.anova, .by-score { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 310px), 1fr)); gap: 0 1.8em }
.anova > :not([data-table=anova]) { grid-column: 1 / -1 }
:is(.anova, .by-score) .table { margin: 0.4em 0 }
[data-tone=tip] { --tone: #0b6e52 }
[data-tone=warning] { --tone: #855600 }
[data-tone=caution] { --tone: #b4233c }
.marks { padding: 0; list-style: none }
.marks li { margin: 0.35em 0; padding-left: 0.6em; border-left: 3px solid var(--tone) }
.marks :not([data-tone=note]) > strong { color: var(--tone) }
@media print, (min-width: 700px) {
  .beside { display: grid; grid-template-columns: 460px minmax(0, 1fr); gap: 16px; align-items: start }
}
@page { margin: 13mm 14mm }
@media print {
  body { font-size: 11px; line-height: 1.32; print-color-adjust: exact }
  main { max-width: none; margin: 0; padding: 0 }
  main > * + * { margin-top: 0; break-before: page }
  .first { font-size: 10pt; line-height: 1.3 }
  h2, h3, caption, summary { break-after: avoid }
  summary { list-style: none }
  figure, tr, pre, li, .by-score, .anova .table { break-inside: avoid }
  .table { overflow: visible }
}
</style>`;
