// The look of a PDF. The writer defines `doc` before this, and calls these functions after it.
// Users' text only ever arrives as strings, which typst shows as they stand.

#let ink = rgb("#1d2733")
#let muted = rgb("#55626f")
#let rule = 0.5pt + rgb("#c3ccd6")
#let wash = rgb("#eef1f5")
#let accent = rgb("#1f5f99")
#let tones = (good: rgb("#1b6b3a"), warn: rgb("#8a5a00"), bad: rgb("#b3261e"), muted: muted)
#let tints = (good: rgb("#ebf5ee"), warn: rgb("#fdf5e1"), bad: rgb("#fcecea"), muted: wash)

#set document(title: doc.title, date: doc.day)
// With these edges a line is 1.2 em high, as the writer reckons.
#set text(font: doc.fonts, fallback: false, size: 9.5pt, fill: ink, lang: "en", ligatures: false,
  hyphenate: false, top-edge: 0.85em, bottom-edge: -0.2em)
#set par(leading: 0.15em, spacing: 6pt)
#set block(spacing: 9pt)
#set list(indent: 2pt, spacing: 4pt)
#set table.cell(breakable: false)

// A bound report gets its page numbers stamped on at the end. Without them typst lays a volume out once.
#let foot(left, number) = grid(columns: (1fr, auto), column-gutter: 12pt, left, number)
#let running(body) = text(7.5pt, muted, body)
#let numbered(number, count) = page(header: none, fill: none, footer: running(foot(none, [Page #number of #count])))[]
#set page(
  width: doc.width, height: doc.height, flipped: doc.landscape, margin: doc.margin,
  header: running(grid(columns: (1fr, auto, auto), align: bottom,
    doc.head, doc.reference, if doc.small-logo != none { pad(left: 8pt, doc.small-logo) })),
  footer: running(foot(doc.footer, if not doc.bound {
    context [Page #here().page() of #counter(page).final().first()]
  })),
)

#show heading: it => block(sticky: true, width: 100%, above: (20pt, 16pt, 13pt).at(calc.min(it.level, 3) - 1),
  below: 7pt, inset: (bottom: if it.level == 1 { 4pt } else { 0pt }),
  stroke: (bottom: if it.level == 1 { 1pt + ink }),
  text((14pt, 11.5pt, 10pt).at(calc.min(it.level, 3) - 1), if it.level == 2 { accent } else { ink },
    weight: "bold", it.body))

// A place that links lead to. In a report that is bound from volumes it is a link itself, by which the
// binder finds it.
#let mark(key) = if doc.bound { place(link("mark:" + str(key), box(width: 1pt, height: 1pt))) } else {
  [#metadata(none)#label("k" + str(key))]
}
#let go(key, body) = link(if doc.bound { "go:" + str(key) } else { label("k" + str(key)) }, body)
#let to(key, body) = go(key, text(accent, body))
#let head(level, key, body) = heading(level: level, mark(key) + body)

#let toned(tone, body) = text(tones.at(tone), body)
#let small(body) = linebreak() + text(0.88em, muted, body)
#let dark-small(body) = linebreak() + text(0.88em, body)
#let lone-small(body) = text(0.88em, muted, body)
#let prose(body, sticky: false) = block(sticky: sticky, spacing: 7pt, par(leading: 0.28em, body))
#let note(body, sticky: false) = prose(text(8.5pt, muted, body), sticky: sticky)
#let callout(tone, title, body, long, sticky) = block(width: 100%, sticky: sticky, breakable: long, inset: (x: 9pt, y: 7pt),
  fill: tints.at(tone), stroke: (left: 3pt + tones.at(tone)), {
    text(10.5pt, tones.at(tone), strong(title))
    if body != none { block(above: 4pt, par(leading: 0.28em, body)) }
  })
#let picture(drawing, caption) = block(breakable: false, width: 100%, {
  drawing
  block(above: 4pt, text(8.5pt, muted, caption))
})

// The caption is part of the head, so it is said again on each page and cannot be left behind.
#let sheet(size, widths, gaps, aligns, ruled, whole, caption, titles, ..cells) = block(breakable: not whole, above: 11pt, {
  set text(size)
  let top = ()
  if caption != none {
    top.push(table.cell(colspan: widths.len(), align: left, stroke: (x: none, top: none), inset: (x: 0pt, top: 0pt, bottom: 4pt),
      box(width: calc.max(widths.sum(), 400pt), text(9pt, strong(caption)))))
  }
  top += titles.enumerate().map(((at, title)) => table.cell(fill: wash, align: aligns.at(at) + bottom, strong(title)))
  table(columns: widths, align: aligns, inset: gaps.map(gap => (left: 3.5pt + gap, right: 3.5pt, y: 3pt)), stroke: if ruled { rule } else { (x: none, y: rule) },
    ..if top != () { (table.header(..top),) }, ..cells)
})

#let title-block(logo, subtitle, title) = {
  if logo != none { block(below: 12pt, logo) }
  if doc.cover { v(if logo == none { 110pt } else { 70pt }) }
  block(below: 6pt, text(if doc.cover { 13pt } else { 10pt }, muted, subtitle))
  block(width: 100%, below: if doc.cover { 26pt } else { 10pt }, inset: (bottom: if doc.cover { 14pt } else { 6pt }),
    stroke: (bottom: 2pt + accent), text(if doc.cover { 26pt } else { 17pt }, strong(title)))
}

#let entry(level, key, number, title, given) = block(above: if level == 1 { 7pt } else { 3pt }, below: 0pt,
  breakable: false, inset: (left: if level == 1 { 0pt } else { 22pt }), {
    set text(if level == 1 { 9.5pt } else { 8.5pt }, weight: if level == 1 { "bold" } else { "regular" })
    let shown = if given == none { context counter(page).at(label("k" + str(key))).first() } else { given }
    grid(columns: (if level == 1 { 22pt } else { 30pt }, 1fr, 26pt), align: (left, left, right + bottom), number,
      go(key, title) + " " + box(width: 1fr, text(muted, weight: "regular", repeat(".", gap: 2pt))), go(key, shown))
  })
