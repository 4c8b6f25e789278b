// Sets the document model of model.py, which arrives as JSON. Nothing in it is evaluated.
#let report = json(bytes(sys.inputs.report))

#let (ink, grey, faint, accent) = (rgb("#1b1f24"), rgb("#59626d"), rgb("#d3d8de"), rgb("#1c4a7a"))
#let colours = (pass: rgb("#1f6b3a"), fail: rgb("#b3261e"), open: rgb("#8a5a00"), waived: grey)

#let glyph(letter) = [#symbol(letter)]
#let upright(words) = math.class("normal", math.upright(text(words)))

#let formula(node, is-small: false) = {
  let kind = node.kind
  let parts = node.parts.enumerate().map(((at, part)) => formula(part, is-small: is-small or (kind == "power" and at == 1)))
  if kind == "letter" { glyph(node.text) }
  else if kind in ("number", "word", "sign") and node.text != "∑" { upright(node.text) }
  else if kind == "sign" { math.inline(glyph("∑")) }
  else if kind == "unit" { if node.text != "°" { h(0.17em) }; upright(node.text) }
  else if kind == "infix" { let gap = h(if node.text == "⋅" { 0.14em } else { 0.22em }); gap; upright(node.text); gap }
  else if kind == "relation" { h(0.28em); upright(node.text); h(0.28em) }
  else if kind == "separator" { upright(node.text); h(0.3em) }
  else if kind == "bracket" { math.class("normal", math.stretch(glyph(node.text), size: 2.3em)) }
  else if kind == "function" { upright(node.text) }
  else if kind == "fraction" { math.frac(..parts.map(if is-small { math.script } else { math.display })) }
  else if kind == "index" { math.attach(parts.first(), br: parts.last()) }
  else if kind == "power" { math.attach(math.class("normal", parts.first()), tr: parts.last()) }
  else if kind == "under" { math.attach(math.limits(parts.first()), b: parts.last()); h(0.17em) }
  else if kind == "root" { math.sqrt(parts.first()) }
  else if kind == "fence" {
    let (left, right) = node.text.clusters().map(glyph)
    math.class("normal", math.lr([#left#parts.first()#right]))
  }
  else { parts.join() }
}

#let maths(node) = box(math.equation(math.display(formula(node))))

#let bar(share, status) = {
  let (width, full) = (17mm, 1.25)
  box(width: width, height: 0.62em, baseline: 0.02em, {
    place(rect(width: width / full, height: 100%, stroke: 0.3pt + grey))
    let fill = if status == "fail" { colours.fail } else { colours.at(status).lighten(55%) }
    place(rect(width: width * calc.min(share, full) / full, height: 100%, fill: fill))
    place(dx: width / full, dy: -1pt, line(angle: 90deg, length: 0.62em + 2pt, stroke: 0.6pt + ink))
  })
}

// A long name without spaces may break anywhere rather than run off the page.
#let breakable(words) = words.replace(regex("\S{28,}"), long => {
  let parts = long.text.replace(regex("[._/]"), mark => mark.text + "\u{200B}")
  parts.replace(regex("[^\u{200B}]{28,}"), part => part.text.clusters().join("\u{200B}"))
})

#let inline(node) = {
  if type(node) == str { [#breakable(node)] }
  else if type(node) == array { node.map(inline).join() }
  else if node.type == "Math" { maths(node) }
  else if node.type == "Bar" { bar(node.share, node.status) }
  else if node.type == "Equation" {
    for (at, side) in node.sides.enumerate() {
      if at > 0 { if side.len() > 1 and at > 1 { linebreak() } else { "\u{200B}" } }
      side.map(maths).join("\u{200B}")
    }
  } else {
    let body = inline(node.content)
    let look = node.look
    if look == "strong" { strong(body) }
    else if look == "muted" { text(fill: grey, body) }
    else if look == "repeated" { none }
    else if look == "code" { text(font: "DejaVu Sans Mono", size: 0.85em, body) }
    else if look == "marked" { box(outset: 2.2pt, stroke: 0.7pt + ink, fill: rgb("#fff3c4"), strong(body)) }
    else if look in colours { text(fill: colours.at(look), weight: if look == "pass" { 400 } else { 700 }, body) }
    else { body }
  }
}

#let small(body) = text(size: 8pt, fill: grey, body)

#let step(node) = {
  let is-check = node.status != ""
  let body = grid(
    columns: if node.is_brief { (74mm, 1fr, 26mm) } else { (45mm, 1fr, 26mm) },
    column-gutter: 3mm,
    align: horizon,
    text(size: 8.5pt, weight: if is-check { 700 } else { 400 }, par(leading: 0.4em, inline(node.label))),
    {
      set text(size: 9pt)
      set text(top-edge: "bounds", bottom-edge: "bounds")
      let lines = node.lines.map(each => text(hyphenate: false, box(height: 6pt) + inline(each)))
      // The notes run on behind the last line, except behind a verdict.
      if node.notes != () {
        let notes = small(node.notes.map(inline).join(" – "))
        if is-check { lines.push(notes) } else { lines.at(-1) += h(0.6em) + " " + notes }
      }
      stack(spacing: 4pt, ..lines.map(each => par(leading: 3pt, each)))
    },
    text(size: 7.5pt, fill: grey, hyphenate: false, par(leading: 0.4em, {
      show regex("\b(Tab\. A|Tab\.|A|EB) [0-9.]+[*†]*"): box
      inline(node.margin)
    })),
  )
  block(
    width: 100%, breakable: node.lines.len() > 8, spacing: 0pt, inset: (y: if is-check { 6pt } else { 3pt }),
    outset: (x: if is-check { 3pt } else { 0pt }),
    stroke: if is-check { 0.8pt + colours.at(node.status) } else { (top: 0.3pt + faint) },
    body,
  )
}

#let tabular(node) = {
  let kinds = node.columns.clusters()
  let cells(row) = row.cells.enumerate().map(((at, each)) => {
    let body = inline(each)
    if at == row.cells.len() - 1 and row.cells.len() < kinds.len() {
      table.cell(colspan: kinds.len() - at, body)
    } else if kinds.at(at) == "w" { body }
    else { show regex(" "): "\u{A0}"; set text(hyphenate: false); body }
  })
  let is-short = node.rows.len() <= 6
  block(breakable: not is-short, above: 9pt, below: 9pt, {
    set text(size: 8.5pt)
    set par(leading: 0.42em)
    if node.caption != "" { block(sticky: true, below: 4pt, strong(inline(node.caption))) }
    table(
      columns: kinds.len(),
      align: kinds.map(kind => if kind == "r" { right } else { left }),
      inset: (x: 4pt, y: 2.9pt),
      stroke: (_, y) => (top: if y == 0 or (y == 1 and node.head != ()) { 0.5pt + ink } else { 0.3pt + faint }, bottom: 0.5pt + ink),
      ..if node.head != () { (table.header(..node.head.map(each => table.cell(fill: rgb("#f1f3f6"), inline(each)))),) },
      ..node.rows.map(cells).flatten(),
    )
    if node.note != "" { block(above: 4pt, small(inline(node.note))) }
  })
}

#let drawing(node) = layout(room => {
  let picture = bytes(node.svg)
  let width = calc.min(measure(image(picture, format: "svg")).width, room.width)
  block(width: 100%, inset: (bottom: 5pt), figure(image(picture, format: "svg", width: width, alt: node.caption), caption: inline(node.caption)))
})

#let verdict(node) = block(
  width: 100%, inset: 9pt, above: 10pt, breakable: false,
  fill: colours.at(node.status).lighten(93%), stroke: (left: 3pt + colours.at(node.status)),
  { block(below: 7pt, text(size: 13pt, weight: 700, fill: colours.at(node.status), node.headline)); inline(node.detail) },
)

#let blocks(nodes, level) = for node in nodes {
  if node.type == "Section" { heading(level: level, inline(node.title)); blocks(node.blocks, level + 1) }
  else if node.type == "WorkedStep" { step(node) }
  else if node.type == "Tabular" { tabular(node) }
  else if node.type == "Figure" { drawing(node) }
  else if node.type == "Verdict" { verdict(node) }
  else if node.type == "Paragraph" { block(sticky: node != nodes.last(), inset: (bottom: 4pt), below: 3pt, par(inline(node.content))) }
  else if node.type == "Bullets" { set text(hyphenate: false); list(tight: false, spacing: 0.8em, ..node.entries.map(inline)) }
  else if node.type == "Subheading" {
    block(sticky: true, above: 10pt, below: 4pt, text(size: 9pt, weight: 700, fill: accent, inline(node.text)))
  } else if node.type == "Contents" {
    // They float, so that long contents do not push them off the page with the verdict.
    place(bottom, float: true, grid(
      columns: (1fr, 1fr), column-gutter: 12mm,
      ..report.signatures.map(words => block(width: 100%, breakable: false, { v(12mm); block(width: 100%, stroke: (top: 0.5pt + ink), inset: (top: 4pt), small(words)) })),
    ))
    if node.title != "" {
      block(above: 18pt, below: 8pt, text(size: 12.5pt, weight: 700, fill: accent, node.title))
      outline(title: none, depth: 2)
    }
  }
}

#let shortened(words, most) = {
  let letters = words.replace("\n", " ").clusters()
  if letters.len() > most { letters.slice(0, most - 1).join() + "…" } else { letters.join() }
}

#set document(title: report.title, author: report.author, date: none)
#set text(font: "Libertinus Serif", size: 9.5pt, fill: ink, lang: report.language, hyphenate: true)
#set par(leading: 0.55em, spacing: 0.8em)
#set page(
  paper: "a4",
  margin: (left: 24mm, right: 15mm, top: 23mm, bottom: 20mm),
  header: context if here().page() > 1 {
    block(width: 100%, stroke: (bottom: 0.4pt + grey), inset: (bottom: 4pt), small({
      shortened(report.title, 75); h(1fr); shortened(report.header, 60)
    }))
  },
  footer: context {
    small(report.footer); h(1fr)
    text(size: 8.5pt, counter(page).display("1 / 1", both: true))
  },
)
#set heading(numbering: "1.1")
#show heading: set text(fill: accent, hyphenate: false)
#show heading: set block(above: 14pt, below: 7pt)
#show heading.where(level: 1): set text(size: 12.5pt)
#show heading.where(level: 1): set block(above: 20pt)
#show heading.where(level: 2): set text(size: 10.5pt)
#show outline.entry.where(level: 1): set text(weight: 700)
#show outline.entry.where(level: 1): set block(above: 0.85em)
// A line may not break within a unit such as kN/m.
#show regex("[−0-9.,]+\u{A0}[A-Za-z²³]+/m[²³]?"): box
#show figure: set block(above: 10pt, below: 12pt)
#show figure.caption: set text(size: 8.5pt)
#show math.equation: set text(font: ("New Computer Modern Math", "Libertinus Serif"))

#grid(
  columns: (1fr, auto), column-gutter: 8mm,
  {
    block(text(size: 11pt, fill: grey, report.kind))
    block(above: 10pt, text(size: 19pt, weight: 700, fill: accent, hyphenate: false, inline(report.title)))
  },
  if report.logo != none { box(width: 45mm, height: 20mm, align(right + top, image(report.logo, width: 100%, height: 100%, fit: "contain"))) },
)
#block(width: 100%, above: 14pt, inset: (y: 7pt), stroke: (y: 0.5pt + ink), grid(
  columns: (26mm, 1fr), row-gutter: 6pt,
  ..report.facts.map(((name, fact)) => (text(fill: grey, name), inline(fact))).flatten(),
))
#blocks(report.blocks, 1)
