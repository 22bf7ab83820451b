/** The page's style sheet. In a dashboard, the address's fragment chooses the view, so Back works with no script. */
export const STYLE = `
:root { color-scheme: light dark; --page: #f6f7f9; --card: #fff; --line: #e1e4ea; --text: #1b1f27; --quiet: #5b6472;
  --accent: #2f5bd7; --good: #17753a; --warning: #8f5c00; --bad: #c4262e; }
@media (prefers-color-scheme: dark) {
  :root { --page: #0f1218; --card: #171b23; --line: #2a303c; --text: #e6e9ef; --quiet: #9aa4b4;
    --accent: #84a9ff; --good: #56c97d; --warning: #e3b341; --bad: #ff8580; }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0 auto; max-width: 1160px; padding: 32px 24px; background: var(--page); color: var(--text);
  font: 14px/1.5 Inter, system-ui, sans-serif; overflow-wrap: anywhere; }
h1, h2, h3, p { margin: 0; }
h1 { font-size: 28px; line-height: 1.25; letter-spacing: -.02em; }
h2 { font-size: 18px; letter-spacing: -.01em; }
h3 { font-size: 14px; margin-bottom: 8px; }
a { color: var(--accent); text-decoration: none; }
a:hover { text-decoration: underline; }
code { font: .9em ui-monospace, SFMono-Regular, Consolas, monospace; }
p code { padding: 1px 4px; border-radius: 4px; background: color-mix(in srgb, var(--quiet) 12%, transparent); }
button, input, select { font: inherit; color: inherit; }
button { padding: 0; border: 0; background: none; cursor: pointer; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
section, footer { margin-top: 36px; scroll-margin-top: 16px; }
article { scroll-margin-top: 32px; }
.good { color: var(--good); } .warning { color: var(--warning); } .bad { color: var(--bad); }
.quiet, .lead, .note, footer { color: var(--quiet); }
.lead { margin: 2px 0 12px; }
.note, footer { font-size: 13px; }
.note { margin-top: 3px; }
.main > span { margin-left: 8px; }
.eyebrow { color: var(--accent); font-weight: 600; margin-bottom: 4px; }
header { display: flex; flex-wrap: wrap; gap: 0 24px; align-items: end; justify-content: space-between; }
nav { display: flex; flex-wrap: wrap; gap: 4px 18px; margin-bottom: 12px; font-weight: 500; }
.card { background: var(--card); border: 1px solid var(--line); border-radius: 10px; padding: 16px; }
.nothing { color: var(--quiet); border-style: dashed; background: none; }
.grid { display: grid; gap: 12px; grid-template-columns: repeat(auto-fit, minmax(min(100%, 260px), 1fr)); }
.grid + .card { margin-top: 12px; }
.categories { grid-template-columns: repeat(auto-fill, minmax(min(100%, 230px), 1fr)); }
.figures { margin-top: 16px; grid-template-columns: repeat(5, 1fr); }
.states { grid-template-columns: repeat(auto-fit, minmax(min(100%, 150px), 1fr)); }
.figures strong { display: block; font-size: 32px; line-height: 1.3; letter-spacing: -.02em; }
.split { display: flex; gap: 8px; justify-content: space-between; align-items: baseline; }
.chart svg { display: block; color: var(--quiet); font-family: inherit; }
.bar { display: block; width: 100%; height: 14px; margin: 4px 0; fill: currentColor; overflow: visible; }
.bar.warning { fill: #d98a00; }
.track { fill: var(--line); } .target { fill: var(--text); }
td .bar { display: inline-block; width: 90px; margin: 0 0 0 10px; vertical-align: -2px; }
.pill { padding: 2px 9px; border-radius: 99px; font-size: 12px; font-weight: 600; white-space: nowrap;
  background: color-mix(in srgb, currentColor 11%, transparent); }
.listing { padding: 0; }
.tools { display: flex; flex-wrap: wrap; gap: 8px; align-items: center; padding: 12px 16px; }
.tools input, .tools select { height: 34px; max-width: 100%; padding: 0 10px; border: 1px solid var(--line);
  border-radius: 7px; background: var(--page); }
::placeholder { color: var(--quiet); }
.tools input { flex: 0 1 280px; min-width: 0; }
.tools span { margin-left: auto; color: var(--quiet); font-size: 13px; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 10px 16px; text-align: left; vertical-align: baseline; white-space: nowrap; }
tr, .more { border-top: 1px solid var(--line); }
th { color: var(--quiet); font-size: 12px; font-weight: 600; }
th button::after { content: " ↕" / ""; opacity: .5; }
th[aria-sort], th:hover { color: var(--text); }
th[aria-sort=ascending] button::after { content: " ↑" / ""; opacity: 1; }
th[aria-sort=descending] button::after { content: " ↓" / ""; opacity: 1; }
td.main { width: 100%; white-space: normal; }
b { font-weight: 600; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.evidence { margin-top: 6px; padding-left: 10px; border-left: 2px solid var(--line); }
.more { width: 100%; padding: 10px; color: var(--accent); font-weight: 500; }
summary { cursor: pointer; }
.dashboard .repository:not(:target, :has(:target)), .dashboard:has(.repository:target, .repository :target) #all { display: none; }
@media (max-width: 860px) {
  body { padding: 20px 12px; }
  .figures { grid-template-columns: 1fr 1fr; }
  .tools input { flex: 1 1 120px; font-size: 16px; }
  table, thead, tbody { display: block; }
  tr { display: flex; flex-wrap: wrap; gap: 6px 14px; padding: 10px 16px; }
  th, td { padding: 0; white-space: normal; }
  th button { min-height: 28px; }
  td.main { order: -1; }
  td.number::before { content: attr(data-label) " "; color: var(--quiet); font-size: 12px; }
}
`;
