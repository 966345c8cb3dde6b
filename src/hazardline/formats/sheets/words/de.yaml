columns:
  id: nr, lfd nr, nummer, laufende nummer, pos, kennung, risiko nr, szenario?
  notes: bemerkung, bemerkungen, anmerkung, anmerkungen, kommentar, kommentare, hinweise, begründung
  name: bezeichnung, benennung, szenario
  source: quelle, datenquelle
  node: knoten, teilanlage, anlagenteil, abschnitt, bereich, untersuchungseinheit, betrachtungseinheit
  design_intent: sollfunktion, sollzustand, auslegungsabsicht
  phase: phase, lebensphase, betriebszustand, betriebsart, thema
  asset: komponente, bauteil, baugruppe, apparat, systemelement, betriebsmittel, prozessschritt, arbeitsschritt, tätigkeit, anlage?, teil
  function: funktion, aufgabe
  failure_mode: fehlerart, ausfallart, fehlermodus, möglicher fehler, mögliche fehler, potenzieller fehler, potentieller fehler, fehler?, fehlfunktion, versagensart
  event: gefährdungsfaktor, gefährdung, gefährdungen, gefahr, ereignis, risiko, risikobeschreibung, gefahrenquelle, unerwünschtes ereignis, szenario, bedrohung
  parameter: parameter, prozessparameter, prozessgröße, größe?
  guideword: leitwort, leitworte, leitwörter
  deviation: abweichung, abweichungen, störung
  question: frage, fragen, was wäre wenn, was passiert wenn, prüfpunkt, prüffrage
  answer: antwort, ja nein, erfüllt
  cause: ursache, ursachen, mögliche ursachen, fehlerursache, ausfallursache, auslösendes ereignis, auslöser
  consequence: auswirkung, auswirkungen, folge, folgen, fehlerfolge, mögliche folgen, konsequenz, konsequenzen, fehlerauswirkung, lokale auswirkung
  effect: systemauswirkung, auswirkung auf das system, endauswirkung
  detected_by: entdeckung, erkennung, entdeckungsmaßnahme, entdeckungsmaßnahmen, fehlererkennung, erkennbarkeit?
  severity: schwere, schweregrad, schadensausmaß, schadensschwere, ausmaß, bedeutung, b, s, auswirkung, schadenshöhe, tragweite, schaden
  likelihood: wahrscheinlichkeit, eintrittswahrscheinlichkeit, häufigkeit, auftreten, auftretenswahrscheinlichkeit, eintrittshäufigkeit, a, w, h, ew
  detection: entdeckung, entdeckungswahrscheinlichkeit, e
  exposure: aufenthaltsdauer, aufenthalt, exposition, a?
  avoidance: gefahrenabwendung, vermeidbarkeit, abwendung, g
  risk: risiko, risikoklasse, risikostufe, risikozahl, risikowert, risikokennzahl, gesamtrisiko, bewertung?, risikobewertung?, priorität?
  rpn: rpz, risikoprioritätszahl
  safeguards: gegenmaßnahme, schutzmaßnahme, absicherung, vermeidung, schutzmaßnahmen, gegenmaßnahmen, vorhandene maßnahmen, bestehende maßnahmen, sicherheitsmaßnahmen, schutzeinrichtungen, vermeidungsmaßnahme, vermeidungsmaßnahmen, vorkehrungen
  barriers: anzahl barrieren, anzahl schutzebenen
  sil: erforderlicher sil, geforderter sil, soll sil, ziel sil, sil einstufung
  action: maßnahme, maßnahmen, empfehlung, empfehlungen, empfohlene maßnahmen, zusätzliche maßnahmen, weitere maßnahmen, abstellmaßnahme, erforderliche maßnahmen, aktion, handlungsbedarf
  owner: verantwortlich, verantwortlicher, zuständig, wer, verantwortung, verantwortlich termin
  due: bis, umsetzung bis, termin, frist, fällig, bis wann, zieltermin, datum?
  status: status, stand, bearbeitungsstand
  frequency: häufigkeit, eintrittshäufigkeit, frequenz
  enabling: ermöglichende bedingung, eintrittsbedingung, voraussetzung
  layer: schutzebene, unabhängige schutzebene, schutzschicht, prozessleitsystem, pls, sicherheitsventil
  pfd: ausfallwahrscheinlichkeit
  credited: unabhängig, angerechnet
  modifier: zündung, zündwahrscheinlichkeit, aufenthaltswahrscheinlichkeit, anwesenheit, modifikator
  tolerable: tolerierbare häufigkeit, zielhäufigkeit, zulässige häufigkeit, grenzrisiko, akzeptable häufigkeit
  mitigated: resthäufigkeit, reduzierte häufigkeit, resultierende häufigkeit, verbleibende häufigkeit
  required_rrf: risikoreduzierung, erforderliche risikoreduzierung, risikominderung, risikoreduktionsfaktor, erforderlicher rrf
  required_pfd: erforderliche pfd
  sif: sicherheitsfunktion, plt sicherheitsfunktion, schutzfunktion
  subsystem: teilsystem
  tag: messstelle, plt stelle, kennzeichen, gerät
  sensors: sensorik, sensoren
  logic: logik, steuerung, ssps
  finals: aktor, aktorik, aktoren, stellglied
  voting: architektur, auswahlschaltung
  test_interval: prüfintervall, prüfzyklus
  test_coverage: prüftiefe
  mission_time: gebrauchsdauer
  mttr: reparaturzeit
  achieved_sil: erreichter sil, ist sil
  type: typ
general:
  description: beschreibung
  value: wert, klasse, stufe, bewertung
  group: risikobewertung, risikoeinschätzung, risikoanalyse, risikograph, bewertung
stages:
  before: vor, vorher, ohne maßnahmen, vor maßnahmen, brutto, anfangszustand
  now: aktuell, derzeitiger zustand, ist zustand
  after: nach, nachher, nach maßnahmen, mit maßnahmen, rest, neu, netto, verbesserter zustand
categories:
  health: gesundheit, personen, mensch, personenschaden, sicherheit, p, m
  environment: umwelt, umweltschaden, u
  property: sachwerte, sachschaden, sachen, kosten, wirtschaft
  reputation: ruf, ansehen
  production: produktion
units: {/yr: "/jahr, pro jahr, je jahr", /h: pro stunde, yr: "jahre, jahr", months: monate, h: "stunden, std"}
guidewords:
  "no": kein, keine, nein, nicht, nein nicht, kein nicht
  more: mehr, hoch, höher, zu hoch, zu viel
  less: weniger, niedrig, tief, niedriger, zu niedrig, zu wenig
  as well as: sowohl als auch, zusätzlich
  part of: teilweise, teil von
  reverse: umkehrung, umgekehrt, rückwärts
  other than: anders als, anders, anderer, andere
  early: früher, zu früh
  late: später, zu spät
  before: vorher
  after: nachher
parameters: {flow: "durchfluss, fluss, strömung, menge", pressure: druck, temperature: temperatur, level: "füllstand, stand", composition: zusammensetzung, concentration: konzentration}
grades:
  - kein, keine
  - sehr gering, sehr niedrig, unbedeutend, vernachlässigbar, unwahrscheinlich, sehr selten
  - gering, niedrig, klein, leicht, selten, akzeptabel, grün
  - mittel, mäßig, möglich, gelegentlich, tolerierbar, gelb
  - hoch, groß, schwer, wahrscheinlich, erheblich
  - sehr hoch, sehr schwer, kritisch, häufig, sehr wahrscheinlich, rot
  - katastrophal, inakzeptabel, nicht akzeptabel
values:
  "yes": ja, j, i.o.
  "no": nein, n.i.o.
  n/a: nicht relevant, nicht zutreffend, entfällt, nicht anwendbar, n.z.
  nothing: keine, kein, keine maßnahmen, keine aktion erforderlich, nicht erforderlich
  open: offen, geplant
  in-progress: in arbeit, in bearbeitung, laufend
  done: erledigt, abgeschlossen, umgesetzt, geschlossen
  rejected: abgelehnt, verworfen
  ditto: dito, dto., s.o., siehe oben, wie oben
  intolerable: inakzeptabel, nicht akzeptabel
  total: summe, gesamt
  footer: legende, erstellt von, geprüft von, freigegeben von, unterschrift, seite, hinweis
  sensor: sensorik
  logic: logik, steuerung
  final: aktor, aktorik, stellglied
  control: prozessleitsystem, pls, regelung, regelkreis, regler, füllstandsregelung, druckregelung, temperaturregelung
  people: aufenthaltswahrscheinlichkeit, anwesenheit
  summed: gesamt, summe, produkt
  needed: erforderlich, erforderliche, benötigt, ziel
  planned: geplant, vorgeschlagen, empfohlen
  existing: vorhanden
  disowned: nicht angerechnet
  success: wirksamkeit, verfügbarkeit, zuverlässigkeit
  impaired: überbrückt, außer betrieb
  new: neu, neue, neuer, neues
  partial: teilhub, teilhubtest
