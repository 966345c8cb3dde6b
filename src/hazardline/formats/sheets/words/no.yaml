columns:
  id: nr, nummer, løpenr, id, risiko id, pkt
  notes: kommentar, kommentarer, merknad, merknader, begrunnelse
  name: navn, betegnelse
  source: kilde
  node: node, område, delsystem?, analyseobjekt
  design_intent: hensikt, formål
  phase: fase, driftsmodus, tema
  asset: komponent, enhet?, utstyr, objekt, anlegg, anleggsdel, aktivitet, arbeidsoppgave
  function: funksjon
  failure_mode: feilmode, feilmodus, sviktmode, feilmåte, feil?
  event: uønsket hendelse, uønskede hendelser, hendelse, fare, farekilde, risiko, trussel, risikobeskrivelse, hva kan gå galt, risikoelement
  parameter: parameter, prosessparameter
  guideword: ledeord
  deviation: avvik
  question: spørsmål, hva hvis, hva om, sjekkpunkt, kontrollpunkt
  answer: svar, ja nei
  cause: årsak, årsaker, mulig årsak, mulige årsaker, feilårsak, sviktårsak, initierende hendelse, utløsende hendelse
  consequence: konsekvens, konsekvenser, virkning, effekt, feileffekt, lokal effekt, følger
  effect: systemeffekt, effekt på systemet, global effekt
  detected_by: deteksjon, oppdagelse, deteksjonsmetode
  severity: konsekvens, påvirkning, k, alvorlighet, alvorlighetsgrad, konsekvensklasse, konsekvensgrad
  likelihood: sannsynlighet, s, frekvens, hyppighet, sanns
  detection: oppdagbarhet, deteksjon
  exposure: eksponering
  risk: risiko, risikoverdi, risikonivå, risikotall, risikoklasse, risikoscore, risikoindeks, s x k
  safeguards: mitigering, håndtering, forebyggende tiltak, konsekvensreduserende tiltak, barrierer, eksisterende barrierer, eksisterende tiltak, sikringstiltak, sikkerhetstiltak, vern, beskyttelse, dagens tiltak
  barriers: antall barrierer
  sil: sil krav, påkrevd sil
  action: tiltak, nye tiltak, anbefaling, anbefalinger, anbefalte tiltak, forslag til tiltak, risikoreduserende tiltak, aksjon, aksjoner, foreslåtte tiltak
  owner: ansvarlig, ansvar, hvem, risikoeier
  due: frist, tidsfrist, dato?
  status: status
  frequency: frekvens, initierende frekvens
  layer: beskyttelseslag, uavhengig beskyttelseslag, barriere?, sikkerhetsventil
  credited: uavhengig
  modifier: antennelse, tilstedeværelse, tennsannsynlighet
  tolerable: akseptkriterium, akseptabel frekvens, tolererbar frekvens
  mitigated: resulterende frekvens, redusert frekvens
  required_rrf: risikoreduksjon, nødvendig risikoreduksjon
  sif: sikkerhetsfunksjon
  finals: sluttelement
  voting: votering
  test_interval: testintervall
  achieved_sil: oppnådd sil
general:
  description: beskrivelse
  value: verdi, klasse, nivå, grad
  group: risikovurdering, risikoanalyse, vurdering, oppfølging
stages:
  before: før, før tiltak, uten tiltak, opprinnelig
  now: dagens, nåværende
  after: etter, etter tiltak, rest, gjenværende, ny, revidert
categories:
  health: helse, liv og helse, menneske, mennesker, personell, sikkerhet, h, p
  environment: miljø, ytre miljø, m
  property: materiell, materielle verdier, økonomi, verdier, ø
  reputation: omdømme
  production: produksjon, forsyning, drift
units: {/yr: "/år, per år, pr år", yr: år, months: måneder, h: timer}
guidewords:
  "no": ingen, ikke, intet
  more: mer, høy, høyt, høyere
  less: mindre, lav, lavt, lavere
  as well as: i tillegg, så vel som
  part of: del av, delvis
  reverse: motsatt, revers, reversert
  other than: annet enn, annet, annen
  early: tidlig
  late: sent
  before: før
  after: etter
parameters: {flow: "strømning, strøm", pressure: trykk, temperature: temperatur, level: nivå, composition: sammensetning}
grades:
  - ingen
  - svært lav, svært liten, ubetydelig, ufarlig, usannsynlig
  - lav, liten, lite sannsynlig, mindre sannsynlig, mindre alvorlig, akseptabel, grønn
  - middels, moderat, mulig, gul
  - høy, stor, alvorlig, farlig, sannsynlig
  - svært høy, meget høy, svært stor, svært alvorlig, kritisk, meget sannsynlig, svært sannsynlig, rød
  - katastrofal, uakseptabel
values:
  "yes": ja
  "no": nei
  n/a: ikke relevant, ikke aktuelt, ikke aktuell
  nothing: ingen, ingen tiltak
  open: åpen, ikke startet
  in-progress: pågår, under arbeid
  done: lukket, utført, ferdig, gjennomført
  rejected: avvist, kansellert
  ditto: se over, som over
  intolerable: uakseptabel
  total: sum, totalt
  footer: forklaring, godkjent av, utarbeidet av
  final: sluttelement
  control: kontrollsystem, reguleringssløyfe, regulering
  people: tilstedeværelse
  summed: totalt, samlet
  needed: påkrevd, nødvendig, krav
  planned: foreslått, planlagt
  existing: eksisterende
  disowned: ikke kreditert
  impaired: utkoblet, ute av drift
