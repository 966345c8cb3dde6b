columns:
  id: n, no, num, numéro, réf, repère?, identifiant, n de scénario, scénario?
  notes: commentaire, remarque, observation, justification
  name: désignation, libellé, intitulé, nom, scénario
  source: source, origine des données
  node: noeud, nœud, section, tronçon, zone, système?
  design_intent: intention, intention de conception
  phase: phase, phase de vie, thème
  asset: unité de travail, poste de travail, composant, équipement, élément, organe, sous ensemble, matériel, étape, opération, activité, pièce
  function: fonction
  failure_mode: mode de défaillance, modes de défaillance, défaillance, mode de défaillance potentiel, mode de panne, défaut?
  event: danger, risque, événement, événement redouté, événement redouté central, situation dangereuse, phénomène dangereux, scénario, menace, description du risque
  parameter: paramètre, grandeur
  guideword: mot guide, mot clé, mots clés, mots guides
  deviation: déviation, dérive, écart
  question: question, que se passe t il si, et si, point de contrôle, point à vérifier
  answer: réponse, oui non, conforme
  cause: cause, causes possibles, cause potentielle, cause de défaillance, événement initiateur, origine?
  consequence: conséquence, effet, effet local, effets potentiels, impact, dommage
  effect: effet système, effet sur le système, effet final, effet global
  detected_by: détection, moyen de détection, moyens de détection, mode de détection
  severity: gravité, g, sévérité, impact, conséquence?, niveau de gravité
  likelihood: probabilité, p, f, o, fréquence, occurrence, vraisemblance
  detection: détection, d, non détection, détectabilité, nd
  exposure: exposition
  avoidance: évitement, possibilité d évitement
  risk: risque, niveau de risque, criticité, c, cotation?, priorité?, indice de risque
  rpn: ipr, npr, indice de priorité de risque
  safeguards: atténuation, mesures d atténuation, parade, maîtrise, barrières, sécurités, sécurités existantes, mesures existantes, protections, moyens de prévention, mesures de prévention, mesures de protection, barrières existantes, barrières de sécurité,
    mesures de maîtrise, moyens de maîtrise, sauvegardes, prévention
  barriers: nombre de barrières
  sil: sil requis, sil cible, niveau sil
  action: mesures à mettre en place, mesures à prendre, mesures complémentaires, action, recommandation, actions correctives, action corrective, actions recommandées, mesures proposées, plan d action, proposition d amélioration, actions préventives, préconisation
  owner: responsable, pilote, qui, porteur
  due: échéance, délai, date limite, date prévue
  status: statut, état, avancement
  frequency: fréquence, fréquence de l événement initiateur, fréquence initiale, fréquence ei
  enabling: condition de réalisation, condition habilitante
  layer: couche de protection, barrière?, cpi, alarme, soupape, mmr
  pfd: probabilité de défaillance
  credited: indépendante
  modifier: inflammation, probabilité d inflammation, présence, probabilité de présence, modificateur
  tolerable: fréquence tolérable, fréquence cible, fréquence acceptable, objectif?
  mitigated: fréquence résiduelle, fréquence atténuée, fréquence résultante, fréquence intermédiaire
  required_rrf: facteur de réduction du risque, frr, réduction de risque requise, rrf requis
  required_pfd: pfd requise, pfd cible
  sif: fonction de sécurité, fonction instrumentée de sécurité, fis
  subsystem: sous système
  tag: repère
  sensors: capteur
  logic: automate, unité logique
  finals: actionneur, élément final
  voting: vote
  test_interval: intervalle de test, périodicité de test, période de test
  achieved_sil: sil atteint, sil obtenu
general:
  description: description, détail
  value: valeur, niveau, classe, note, indice
  group: évaluation, cotation, évaluation du risque, analyse, suivi
stages:
  before: avant, initial, initiale, brut, brute, sans barrières
  now: actuel, actuelle
  after: après, résiduel, résiduelle, final, finale, net, nette, après actions, nouvelle, nouveau
categories:
  health: santé, sécurité, personnes, humain, humaine, h
  environment: environnement
  property: biens, matériel, économique, financier, b, m
  reputation: réputation
  production: production
units: {/yr: "/an, par an", /h: par heure, yr: "ans, années", months: mois, h: heures}
guidewords:
  "no": pas de, pas, non, aucun, absence de
  more: plus, plus de, trop de, trop, haut, haute, élevé
  less: moins, moins de, pas assez de, bas, basse
  as well as: en plus, aussi, ainsi que, en plus de
  part of: en partie, partie de
  reverse: inverse, inversé
  other than: autre que, autre
  early: plus tôt, trop tôt
  late: plus tard, trop tard
  before: avant
  after: après
parameters: {flow: débit, pressure: pression, temperature: température, level: niveau, composition: composition}
grades:
  - nul, nulle, aucun
  - très faible, négligeable, très improbable, très rare
  - faible, mineur, mineure, peu probable, bas, vert
  - moyen, moyenne, modéré, modérée, occasionnel, significatif, tolérable, jaune
  - élevé, élevée, fort, forte, majeur, majeure, grave, important, importante
  - très élevé, très élevée, très grave, critique, fréquent, très probable, rouge
  - catastrophique, désastreux, inacceptable
values:
  "yes": oui, o, conforme
  "no": non, non conforme
  n/a: sans objet, s.o., non applicable, non concerné, non pertinent
  nothing: aucun, aucune, néant, ras, rien
  open: ouvert, ouverte, à faire
  in-progress: en cours
  done: fait, faite, clos, close, soldé, soldée, terminé, terminée, réalisé, réalisée
  rejected: rejeté, rejetée, annulé, annulée, abandonné
  ditto: idem, voir ci-dessus
  intolerable: inacceptable
  total: somme
  footer: légende, rédigé par, approuvé par, vérifié par, nota
  sensor: capteur
  logic: automate, logique
  final: actionneur, élément final, vanne
  control: régulation, sncc, boucle de contrôle, régulateur
  alarm: alarme
  people: présence
  summed: totale, globale, produit, cumulée
  needed: requis, requise, cible
  planned: proposé, proposée, prévue, à installer
  existing: existante
  disowned: non créditée, non retenue
  impaired: inhibé, inhibée, hors service
  new: nouveau, nouvel, nouvelle
  partial: partiel, partielle
