columns:
  id: nro, numero, tunnus, tunniste, id, kohta
  notes: huomautukset, huomautus, huom, kommentit, kommentti, lisätiedot, perustelu, huomiot
  name: nimi, nimitys, skenaario
  source: lähde
  node: solmu, tarkastelukohde, osaprosessi, alue, järjestelmä?
  design_intent: tarkoitus, suunnittelutarkoitus
  phase: vaihe, elinkaaren vaihe, aihe
  asset: komponentti, laite, kohde, osa, työvaihe, työtehtävä
  function: toiminto, tehtävä
  failure_mode: vikamuoto, vioittumistapa, vikaantumistapa, vikatapa, vika?
  event: vaara, vaaratilanne, riski, tapahtuma, vaaratekijä, uhka, riskin kuvaus, ei toivottu tapahtuma, vaaraa aiheuttava tilanne
  parameter: parametri, suure, muuttuja, prosessisuure
  guideword: avainsana, ohjesana, apusana
  deviation: poikkeama, poikkeamat
  question: kysymys, mitä jos, entä jos, tarkistuskohta
  answer: vastaus, kyllä ei
  cause: syy, syyt, mahdolliset syyt, aiheuttaja, vian syy, vian aiheuttaja, alkutapahtuma
  consequence: seuraus, seuraukset, vaikutus, vaikutukset, vian vaikutus, paikallinen vaikutus
  effect: vaikutus järjestelmään, loppuvaikutus
  detected_by: havaitseminen, havaitsemistapa
  severity: vakavuus, seuraus, seuraukset, seurausten vakavuus, vaikutus, v, s, seurausluokka
  likelihood: todennäköisyys, t, tn, taajuus, esiintyvyys, esiintyminen, yleisyys
  detection: havaittavuus, löydettävyys, h?
  exposure: altistuminen, oleskelu
  avoidance: välttäminen, välttämismahdollisuus
  risk: riski, riskiluku, riskitaso, riskiluokka, riskin suuruus
  rpn: riskitulo
  safeguards: hallinta, varotoimenpide, varotoimenpiteet, torjuntakeino, ehkäisy, varautuminen, nykyinen varautuminen, suojaukset, suojaus, suojautuminen, nykyiset toimenpiteet, hallintakeinot
  barriers: suojausten määrä
  sil: tet, eheystaso, vaadittu sil, turvallisuuden eheystaso
  action: toimenpide, toimenpiteet, toimenpide ehdotukset, toimenpide ehdotus, suositus, suositukset, parannusehdotukset, jatkotoimenpiteet
  owner: vastuu, vastuuhenkilö, vastuullinen
  due: aikataulu, määräaika, määräpäivä, takaraja
  status: tila, tilanne
  frequency: taajuus, alkutapahtuman taajuus, esiintymistaajuus
  enabling: mahdollistava ehto
  layer: suojauskerros, suojakerros, riippumaton suojauskerros, hälytys, varoventtiili, perusautomaatio
  credited: riippumaton
  modifier: syttyminen, läsnäolo, syttymistodennäköisyys
  tolerable: siedettävä taajuus, hyväksyttävä taajuus, tavoitetaajuus
  mitigated: jäännöstaajuus, lievennetty taajuus
  required_rrf: riskinvähennys, vaadittu riskinvähennys, riskinvähennyskerroin
  required_pfd: vaadittu pfd
  sif: turvatoiminto
  tag: positio, laitetunnus
  sensors: anturi, anturit
  logic: logiikka
  finals: toimilaite, toimilaitteet
  voting: äänestys, rakenne
  test_interval: testausväli, koestusväli, määräaikaistestausväli
  achieved_sil: saavutettu sil
general:
  description: kuvaus
  value: arvo, luokka, taso
  group: riskin arviointi, riskinarviointi, arviointi, seuranta
stages:
  before: ennen, alkuperäinen, ennen toimenpiteitä
  now: nykyinen
  after: jälkeen, jäännös, uusi, toimenpiteiden jälkeen
categories:
  health: terveys, henkilö, ihmiset, henkilöt, turvallisuus, h
  environment: ympäristö, y
  property: omaisuus, talous, o
  reputation: maine
  production: tuotanto, keskeytys
units: {/yr: "/vuosi, /v, vuodessa", /h: tunnissa, yr: "vuotta, v", months: "kk, kuukautta", h: tuntia}
guidewords:
  "no": ei, ei mitään
  more: enemmän, korkea, suuri
  less: vähemmän, matala, pieni, alhainen
  as well as: lisäksi
  part of: osittain
  reverse: päinvastoin, käänteinen
  other than: muu kuin, muu
  early: aikaisin
  late: myöhään
  before: ennen
  after: jälkeen
parameters: {flow: virtaus, pressure: paine, temperature: lämpötila, level: "pinta, pinnankorkeus", composition: koostumus, concentration: pitoisuus}
grades:
  - ei riskiä
  - merkityksetön, erittäin epätodennäköinen, erittäin pieni
  - vähäinen, pieni, matala, epätodennäköinen, lievä
  - kohtalainen, keskitaso, mahdollinen, haitallinen, keskisuuri
  - merkittävä, suuri, korkea, vakava, todennäköinen
  - erittäin suuri, erittäin vakava, kriittinen, erittäin todennäköinen
  - sietämätön, katastrofaalinen
values:
  "yes": kyllä
  "no": ei
  n/a: ei koske, ei sovellu, ei oleellinen, ei mahdollinen
  nothing: ei ole, ei, ei toimenpiteitä
  open: avoin, aloittamatta
  in-progress: kesken, käynnissä
  done: valmis, tehty, suljettu
  rejected: hylätty, peruttu
  ditto: kuten yllä, kuten edellä
  intolerable: sietämätön
  total: yhteensä
  footer: selite, laatinut, hyväksynyt
  sensor: anturi
  logic: logiikka
  final: toimilaite, venttiili
  control: perusautomaatio, säätöpiiri
  alarm: hälytys
  people: läsnäolo
  summed: yhteensä, kokonais
  needed: vaadittu, tavoite
  planned: ehdotettu, suunniteltu
  existing: olemassa
  disowned: ei hyvitetä
  impaired: ohitettu
  new: uusi
