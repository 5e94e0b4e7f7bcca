// All content arrives as JSON. Strings are placed as they are, and never evaluated.
// `method` is defined ahead of this file, from the kind's own method.typ.
#let report = json(bytes(sys.inputs.report))
#let muted = rgb("#5f6b7a")
#let rule = 0.4pt + rgb("#c9d0d8")
// A name without spaces must still wrap.
#let name = { show regex("\\S{24}"): it => it + sym.zws; report.name }
#let tones = (neutral: rgb("#5f6b7a"), good: rgb("#1b7a43"), caution: rgb("#946200"), danger: rgb("#c62828"))
#let words = (neutral: "Note", good: "OK", caution: "Caution", danger: "Danger")

#set document(title: report.name, author: report.made)
#set text(font: "DejaVu Sans", size: 7.6pt, lang: "en")
#set par(leading: 0.55em)
#set page(
  paper: "a4",
  margin: (left: 20mm, right: 12mm, top: 14mm, bottom: 18mm),
  footer: context {
    set text(size: 6.5pt, fill: muted)
    grid(
      columns: (1fr, auto, auto),
      gutter: 2em,
      name, report.made, counter(page).display((n, all) => [Page #n of #all], both: true),
    )
  },
)
#show heading.where(level: 1): it => block(above: 1.7em, below: 0.8em, sticky: true, text(size: 10.5pt, it.body))

#let symbol(name) = {
  let (letter, ..rest) = name.split("_")
  text(fill: muted)[#emph(letter)#sub(typographic: false, rest.join(""))]
}
#let prose(it) = {
  show regex("\\b\\p{L}_\\w+"): found => symbol(found.text)
  show " %": "\u{a0}%"
  it
}
#let lined(title, columns, head, cells) = table(
  columns: columns,
  inset: (x, y) => (y: 2.6pt, right: 2pt, left: if x < 3 { 2.5pt } else if head.len() > 6 { 4pt } else { 5pt }),
  stroke: (x, y) => (bottom: if y == 0 { 0.7pt } else { rule }),
  align: (x, y) => if x < 3 { left } else { right },
  table.header(table.cell(colspan: 3, strong(title)), ..head.map(strong)),
  ..cells,
)
#let names(row) = (row.label, symbol(row.symbol), text(fill: muted, row.unit))

#let is-long(cell) = cell.clusters().len() > 16
#let name-widths = (1fr, 3.3em, auto)
#let result-table(it) = {
  let count = it.columns.len()
  let cells = it.rows.map(row => {
    let first = row.cells.first()
    if row.label == "Note" {
      table.cell(colspan: 3 + count, align: left, text(fill: muted, prose(first)))
    } else if row.cells.dedup().len() == 1 and is-long(first) {
      table.cell(colspan: 3 + count, grid(columns: (auto, 1fr), gutter: 2em, row.label, align(right, first)))
    } else if row.cells.len() == 1 {
      names(row) + (table.cell(colspan: count, align: if count > 1 { center } else { right }, first),)
    } else { names(row) + row.cells }
  })
  let has-prose(n) = it.rows.any(row => row.cells.dedup().len() > 1 and is-long(row.cells.at(n)))
  let widths = range(count).map(n => if has-prose(n) { 3fr } else if count == 1 { 5.5em } else { auto })
  block(breakable: it.rows.len() > 20, above: 1.5em, lined(it.title, name-widths + widths, it.columns, cells.flatten()))
}

// Side by side, with the lengths of both sides as even as the order allows.
#let two-columns(items, show-item) = if items.len() > 0 {
  let lengths = items.map(item => item.rows.len() + 2)
  let middle = range(1, items.len() + 1).sorted(key: n => calc.abs(2 * lengths.slice(0, n).sum() - lengths.sum())).first()
  let sides = (items.slice(0, middle), items.slice(middle))
  grid(columns: (1fr, 1fr), gutter: 5mm, ..sides.map(side => stack(spacing: 1.1em, ..side.map(show-item))))
}

#text(fill: muted, size: 8.5pt, report.subject)
#block(above: 0.7em, below: 1.2em, text(size: 15pt, weight: "bold", name))

#grid(
  columns: (auto, 1fr),
  gutter: 0.8em,
  ..report.findings.map(it => (text(fill: tones.at(it.level), strong(words.at(it.level))), prose(it.text))).flatten(),
)
#grid(
  columns: report.headlines.map(_ => 1fr),
  inset: 4pt,
  stroke: rule,
  ..report.headlines.map(it => [#text(size: 6.3pt, fill: muted, it.label) \ #text(size: 10pt, strong(it.value)) #it.unit]),
)
#text(fill: muted, report.assumptions.join(" "))

= Inputs
#two-columns(report.inputs, it => {
  let cells = it.rows.map(row => {
    let value = if row.derived { emph(row.value) } else { row.value }
    if row.symbol + row.unit == "" { (row.label, table.cell(colspan: 3, align: right, value)) } else { names(row) + (value,) }
  })
  block(breakable: false, lined(it.title, (1fr, 2.6em, 4.3em, 9.8em), ("",), cells.flatten()))
})
#text(fill: muted)[Values in italics follow from the others. #if report.has-pairs [Two values are pinion / wheel.]]

= Sizes and results
#let is-narrow(it) = it.columns.len() <= 2 and it.rows.all(row => row.cells.all(cell => cell.len() < 40 or row.cells.len() == 1))
#let narrow = report.tables.filter(is-narrow)
#let wide = report.tables.filter(it => not is-narrow(it))
// The first table is the one for the drawing, so its group leads.
#if is-narrow(report.tables.first()) {
  two-columns(narrow, result-table)
  wide.map(result-table).join()
} else {
  wide.map(result-table).join()
  two-columns(narrow, result-table)
}

= Plots
#grid(
  columns: (1fr, 1fr),
  gutter: 4mm,
  ..report.plots.map(it => block(breakable: false)[#strong(it.title) #v(-0.4em) #image(bytes(it.svg), width: 100%)]),
)

= The model and its limits
#method

#for it in report.limits [#strong(it.title + ".") #prose(it.text) #parbreak()]
