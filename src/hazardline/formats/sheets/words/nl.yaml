columns:
  id: nr, nummer, volgnummer, volgnr, risiconummer
  notes: opmerking, opmerkingen, toelichting, commentaar, notities, onderbouwing
  name: naam, benaming, scenario
  source: bron
  node: node, knooppunt, sectie, installatiedeel, gebied, systeem?
  design_intent: ontwerpintentie, ontwerpdoel, bedoeling
  phase: fase, levensfase, onderwerp
  asset: component, onderdeel, apparaat, object, bouwdeel, processtap, activiteit, taak, installatie?
  function: functie
  failure_mode: faalwijze, faalvorm, faalmodus, storingsvorm, mogelijke fout, foutwijze, storing?
  event: gevaar, risico, gebeurtenis, ongewenste gebeurtenis, scenario, bedreiging, risico omschrijving, risicobeschrijving
  parameter: parameter, procesparameter
  guideword: gidswoord, gidswoorden, trefwoord
  deviation: afwijking, afwijkingen
  question: vraag, vragen, wat als, controlepunt
  answer: antwoord, ja nee, voldoet
  cause: oorzaak, oorzaken, mogelijke oorzaak, mogelijke oorzaken, faaloorzaak, initiërende gebeurtenis, begingebeurtenis
  consequence: gevolg, gevolgen, effect, effecten, consequentie, lokaal effect
  effect: systeemeffect, eindeffect
  detected_by: detectie, detectiemethode
  severity: ernst, e, effect, gevolg, g?, impact, gevolgklasse
  likelihood: kans, k, w, waarschijnlijkheid, frequentie, kansklasse
  detection: detectie, detecteerbaarheid, ontdekking
  exposure: blootstelling, b
  avoidance: gevaarsafwending
  risk: risico, risicoscore, risiconiveau, risicoklasse, risicogetal, risicowaarde, prioriteit?, k x e, k x g
  rpn: risicoprioriteitsgetal
  safeguards: mitigatie, tegenmaatregel, beheersing, beveiliging, beveiligingen, bestaande maatregelen, beheersmaatregelen, beheersmaatregel, voorzieningen, huidige maatregelen, barrières, veiligheidsmaatregelen
  barriers: aantal barrières
  sil: vereiste sil, sil klasse, benodigde sil
  action: actie, acties, aanbeveling, aanbevelingen, maatregel, maatregelen, aanvullende maatregelen, actiepunt, verbetermaatregel
  owner: verantwoordelijke, verantwoordelijk, actiehouder, eigenaar, wie, door
  due: einddatum, streefdatum, termijn, gereed, wanneer, datum?
  status: status, voortgang
  frequency: frequentie, beginfrequentie, initiële frequentie
  enabling: randvoorwaarde
  layer: beschermingslaag, onafhankelijke beschermingslaag, beveiligingslaag, veiligheidsklep, lod
  pfd: faalkans
  credited: onafhankelijk
  modifier: ontsteking, ontstekingskans, aanwezigheid
  tolerable: toelaatbare frequentie, acceptabele frequentie, doelfrequentie
  mitigated: restfrequentie, gemitigeerde frequentie, resulterende frequentie
  required_rrf: risicoreductie, risicoreductiefactor, benodigde risicoreductie, vereiste rrf
  required_pfd: vereiste pfd
  sif: veiligheidsfunctie
  subsystem: subsysteem
  tag: tagnummer
  sensors: sensoren, opnemer
  logic: logica
  finals: eindelement
  voting: architectuur
  test_interval: testinterval
  achieved_sil: behaalde sil
general:
  description: omschrijving, beschrijving
  value: waarde, klasse, niveau
  group: risicobeoordeling, risico inschatting, risicoanalyse, beoordeling, opvolging
stages:
  before: voor, initieel, initiële, bruto, zonder maatregelen, voor maatregelen
  now: huidig, huidige
  after: na, rest, nieuw, nieuwe, netto, na maatregelen, resterend
categories:
  health: gezondheid, veiligheid, mens, mensen, letsel, v
  environment: milieu, m
  property: schade, financieel, kosten, eigendom
  reputation: reputatie, imago
  production: productie
units: {/yr: "/jaar, /jr, per jaar", /h: per uur, yr: "jaar, jaren", months: maanden, h: "uur, uren"}
guidewords:
  "no": geen, niet
  more: meer, hoog, hoger, hoge
  less: minder, laag, lager, lage
  as well as: evenals, zowel als, ook
  part of: gedeeltelijk, deel van
  reverse: omgekeerd, tegengesteld
  other than: anders dan, anders
  early: te vroeg, eerder
  late: te laat
  before: voor
  after: na
parameters: {flow: "stroming, debiet", pressure: druk, temperature: temperatuur, level: niveau, composition: samenstelling, concentration: concentratie}
grades:
  - geen
  - zeer laag, zeer klein, verwaarloosbaar, zeer onwaarschijnlijk
  - laag, klein, gering, onwaarschijnlijk, aanvaardbaar, groen
  - midden, gemiddeld, matig, mogelijk, geel
  - hoog, groot, ernstig, waarschijnlijk
  - zeer hoog, zeer groot, zeer ernstig, kritiek, zeer waarschijnlijk, rood
  - catastrofaal, onacceptabel, onaanvaardbaar
values:
  "yes": ja
  "no": nee
  n/a: n.v.t., nvt, niet van toepassing, niet relevant
  nothing: geen, geen actie
  open: openstaand, gepland
  in-progress: loopt, lopend, in uitvoering, in behandeling
  done: gereed, afgerond, gesloten, uitgevoerd, klaar
  rejected: afgewezen, vervallen
  ditto: zie boven
  intolerable: onacceptabel, onaanvaardbaar
  total: totaal
  footer: legenda, opgesteld door, goedgekeurd door, handtekening
  logic: logica
  final: eindelement, klep
  people: aanwezigheid
  summed: totale, totaal, gecombineerde
  needed: vereiste, benodigde
  planned: voorgesteld, voorgestelde, gepland
  existing: bestaand
  disowned: niet meegeteld
  control: regelkring, regelaar
  impaired: overbrugd, buiten bedrijf
  new: nieuw, nieuwe
