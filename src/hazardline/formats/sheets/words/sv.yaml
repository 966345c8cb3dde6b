columns:
  id: nr, nummer, löpnr, löpnummer, id, risk id, risk nr, fall, punkt, pos
  notes: kommentar, kommentarer, anmärkning, anmärkningar, anm, noteringar, övrigt, motivering
  name: benämning, namn, scenario, scenariobeskrivning
  source: källa, datakälla
  node: nod, delsystem?, anläggningsdel, område, sektion, analysobjekt
  design_intent: avsikt, avsedd funktion, syfte
  phase: fas, skede, driftläge, ämne?, kategori?
  asset: komponent, objekt, utrustning, enhet?, del, artikel, arbetsmoment, moment, aktivitet, processteg
  function: funktion
  failure_mode: felsätt, felmod, feltyp, felmöjlighet, möjligt fel, fel?
  event: risk, riskkälla, händelse, skadehändelse, oönskad händelse, fara, riskbeskrivning, scenario, hot, riskhändelse
  parameter: parameter, variabel, processvariabel, processparameter
  guideword: ledord, nyckelord
  deviation: avvikelse, avvikelser
  question: fråga, frågor, vad händer om, tänk om, kontrollpunkt
  answer: svar, ja nej, uppfyllt
  cause: orsak, orsaker, möjlig orsak, möjliga orsaker, felorsak, inledande händelse, initierande händelse, starthändelse, grundorsak
  consequence: konsekvens, konsekvenser, följd, följder, effekt, feleffekt, lokal effekt, påverkan
  effect: systemeffekt, sluteffekt, effekt på systemet
  detected_by: upptäckt, detektering, upptäcktsmetod
  severity: konsekvens, k, a?, allvarlighet, allvarlighetsgrad, allvar, konsekvensklass, konsekvensvärde, påverkan
  likelihood: sannolikhet, s, frekvens, felsannolikhet, felintensitet, sannolikhetsklass, förekomst
  detection: upptäckt, u, upptäckbarhet, upptäcktssannolikhet
  exposure: exponering, närvaro, vistelsetid
  avoidance: möjlighet att undvika
  risk: risk, riskvärde, risknivå, riskklass, risktal, riskpoäng, prioritet?, s x k, k x s, riskbedömning?
  rpn: rpn, risktal?, riskprioritetstal
  safeguards: mitigering, hantering, riskhantering, förebyggande åtgärder, skydd, befintliga skydd, befintligt skydd, skyddsåtgärder, barriärer, befintliga åtgärder, vidtagna åtgärder, säkerhetsåtgärder, nuvarande kontroll
  barriers: antal barriärer, barriärer, antal skydd
  sil: sil krav, sil nivå, erforderlig sil, krävd sil
  action: åtgärd, åtgärder, rekommendation, rekommendationer, rekommenderade åtgärder, rekommenderad åtgärd, åtgärdsförslag, förslag till åtgärd, föreslagna åtgärder
  owner: ansvar, ansvarig, ansvariga, vem, riskägare, ansvar tid
  due: klart senast, klart, klar, slutdatum, tidpunkt, när, datum?, tid?, färdigdatum
  status: status, läge
  frequency: frekvens, startfrekvens, händelsefrekvens, inledande frekvens
  enabling: möjliggörande villkor, förutsättning, tid i risk
  layer: skyddslager, oberoende skyddslager, skyddsbarriär, barriär?, styrsystem, larm, säkerhetsventil, invallning
  credited: oberoende
  modifier: antändning, närvaro, antändningssannolikhet, modifierare
  tolerable: tolerabel frekvens, acceptabel frekvens, målfrekvens, acceptanskriterium
  mitigated: resulterande frekvens, reducerad frekvens, slutfrekvens, frekvens med skydd
  required_rrf: riskreduktion, erforderlig riskreduktion, riskreduktionsfaktor
  required_pfd: erforderlig pfd, krävd pfd
  sif: säkerhetsfunktion
  tag: tagg, position, beteckning
  sensors: givare
  logic: logik, logikenhet
  finals: slutelement, manöverdon
  voting: votering, arkitektur
  test_interval: testintervall, provintervall
  achieved_sil: uppnådd sil
general:
  description: beskrivning
  value: värde, klass, nivå, grad
  group: riskvärdering, riskbedömning, riskanalys, bedömning, uppföljning
stages:
  before: före, innan, före åtgärd, före åtgärder, utan skydd, ursprunglig
  now: nuvarande, nuläge, med skydd
  after: efter, efter åtgärd, efter åtgärder, kvarstående, kvarvarande, ny, nytt, reviderad
categories:
  health: hälsa, människa, person, personskada, liv, säkerhet, h, p
  environment: miljö, m
  property: egendom, ekonomi, e
  reputation: anseende, rykte
  production: produktion, leverans
units: {/yr: "/år, per år", /h: per timme, yr: år, months: "månader, mån", h: timmar}
guidewords:
  "no": nej, inget, ingen, inte, ej, nej inte
  more: mer, mera, hög, högt, högre
  less: mindre, låg, lågt, lägre
  as well as: dessutom, såväl som, också
  part of: delvis, del av
  reverse: omvänd, omvänt, motsatt, omvänd riktning, back
  other than: annat än, annat, annan, istället, i stället
  early: tidigt, för tidigt
  late: sent, för sent
  before: före
  after: efter
parameters: {flow: flöde, pressure: tryck, temperature: "temperatur, temp", level: nivå, composition: sammansättning, concentration: koncentration}
grades:
  - ingen
  - mycket låg, mycket liten, försumbar, obetydlig, mycket osannolik
  - låg, liten, lindrig, osannolik, acceptabel, grön
  - medel, måttlig, möjlig, mellan, kännbar, gul
  - hög, stor, allvarlig, sannolik, trolig
  - mycket hög, mycket stor, mycket allvarlig, mycket sannolik, kritisk, röd
  - katastrofal, extrem, oacceptabel
values:
  "yes": ja, j
  "no": nej
  n/a: ej relevant, ej aktuellt, ej aktuell, ej tillämpligt, inte relevant, inte aktuellt
  nothing: inga, ingen, inget, saknas, ingen åtgärd
  open: öppen, ej påbörjad, planerad
  in-progress: pågår, pågående, påbörjad
  done: klar, klart, stängd, utförd, åtgärdad, genomförd
  rejected: avslagen, avfärdad, struken
  ditto: dito, se ovan, som ovan
  intolerable: oacceptabel
  total: summa, totalt
  footer: förklaring, förklaringar, godkänd av, upprättad av, sida
  sensor: givare
  logic: logik
  final: slutelement, ventil
  control: styrsystem, reglering, reglerkrets, regulator, nivåreglering, tryckreglering, temperaturreglering, flödesreglering
  alarm: larm
  people: närvaro, dödsfall
  summed: totalt, sammanlagd, produkt
  needed: erforderlig, krävd, krav
  planned: föreslagen, föreslaget, planerad, planerat
  existing: befintlig, befintligt
  disowned: tillgodoräknas ej
  success: tillgänglighet, tillförlitlighet
  impaired: förbikopplad, ur drift
  new: ny, nytt
  mitigating: konsekvensbegränsning
