columns:
  id: nr, nummer, løbenr, id
  notes: kommentar, kommentarer, bemærkning, bemærkninger, noter, begrundelse
  name: navn, betegnelse
  source: kilde
  node: node, knudepunkt, område, afsnit
  design_intent: hensigt, formål
  phase: fase, emne
  asset: komponent, udstyr, enhed?, anlæg, aktivitet, aktiv
  function: funktion
  failure_mode: fejltilstand, fejlmåde, fejltype, fejlmulighed, fejl?
  event: risiko, risici, hændelse, uønsket hændelse, fare, farekilde, trussel, risikobeskrivelse, risikomoment, hvad kan gå galt
  parameter: parameter, procesparameter
  guideword: ledeord, nøgleord
  deviation: afvigelse, afvigelser
  question: spørgsmål, hvad nu hvis, hvad hvis, tjekpunkt, kontrolpunkt
  answer: svar, ja nej
  cause: årsag, årsager, mulig årsag, mulige årsager, fejlårsag, udløsende hændelse, initierende hændelse
  consequence: konsekvens, konsekvenser, virkning, effekt, fejleffekt, følger
  effect: systemeffekt
  detected_by: detektering, opdagelse
  severity: konsekvens, k, alvor, alvorlighed, alvorlighedsgrad, påvirkning
  likelihood: sandsynlighed, s, hyppighed, frekvens, forekomst
  detection: opdagelse, detektering
  exposure: eksponering
  risk: risiko, risikotal, risikoniveau, risikoværdi, risikoscore, prioritet?, produkt?, s x k
  safeguards: mitigering, håndtering, barrierer, sikkerhedsforanstaltninger, eksisterende foranstaltninger, foranstaltninger?, beskyttelse, eksisterende tiltag, forebyggelse
  barriers: antal barrierer
  sil: sil krav, krævet sil
  action: handling, handlinger, tiltag, anbefaling, anbefalinger, handlingsplan, aktion, forebyggende tiltag, afhjælpning, løsning, imødegåelse
  owner: ansvarlig, ansvar, hvem, risikoejer
  due: frist, tidsfrist, dato?
  status: status
  frequency: frekvens, hyppighed
  layer: beskyttelseslag, uafhængigt beskyttelseslag, sikkerhedsventil
  credited: uafhængig
  modifier: antændelse, tilstedeværelse
  tolerable: acceptkriterium, acceptabel frekvens
  mitigated: resulterende frekvens, reduceret frekvens
  required_rrf: risikoreduktion
  sif: sikkerhedsfunktion
  test_interval: testinterval
  achieved_sil: opnået sil
general:
  description: beskrivelse, definition
  value: værdi, klasse, niveau, grad, skala
  group: risikovurdering, risikoanalyse, vurdering, opfølgning
stages:
  before: før, før tiltag, oprindelig
  now: nuværende
  after: efter, efter tiltag, revideret, rest, resterende, ny
categories:
  health: sundhed, helbred, mennesker, personer, sikkerhed
  environment: miljø, m
  property: ejendom, økonomi, materiel, ø
  reputation: omdømme
  production: produktion, drift
units: {/yr: "/år, pr år, om året", yr: år, months: måneder, h: timer}
guidewords:
  "no": ingen, ikke, intet
  more: mere, høj, højt, højere
  less: mindre, lav, lavt, lavere
  as well as: såvel som, også
  part of: del af, delvis
  reverse: modsat, omvendt
  other than: andet end, andet
  early: tidligt
  late: sent
parameters: {flow: strømning, pressure: tryk, temperature: temperatur, level: niveau, composition: sammensætning}
grades:
  - ingen
  - meget lav, ubetydelig, meget usandsynlig
  - lav, lille, usandsynlig, acceptabel, grøn
  - mellem, middel, moderat, mulig, gul
  - høj, stor, alvorlig, sandsynlig
  - meget høj, meget alvorlig, kritisk, meget sandsynlig, rød
  - katastrofal, uacceptabel
values:
  "yes": ja
  "no": nej
  n/a: ikke relevant, ikke aktuel
  nothing: ingen, intet
  open: åben, ikke startet
  in-progress: i gang, igangværende
  done: lukket, udført, færdig, afsluttet
  rejected: afvist, annulleret
  ditto: se ovenfor, som ovenfor
  intolerable: uacceptabel
  total: i alt, sum
  footer: forklaring, godkendt af, udarbejdet af
  summed: samlet, i alt
  needed: krævet, nødvendig
  planned: foreslået, planlagt
  existing: eksisterende
  disowned: ikke medregnet
  control: reguleringssløjfe, styresystem
  people: tilstedeværelse
  impaired: ude af drift
