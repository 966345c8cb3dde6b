# The sections and short forms that the examples do not use. All figures are made up.
format: 1
title: Other sections
currency: EUR
criteria:
  categories: [health, environment, property]
  likelihood: {rare: {}, often: {from: 0.1 /yr}}
  severity: {small: Lost time, large: A death}
  levels: {fine: {action: no}, bad: {action: yes, colour: "#f4c542"}}
  matrix: {often: fine bad, rare: fine fine}
  sil_matrix: {often: 1 2, rare: . 1}
parameters:
  PRESENCE: 5%
worksheets:
  ASK:
    method: what-if
    sil_method: matrix
    rows:
      1.10: {question: What if the pump stops?, likelihood: 1 per 5 years, severity: large, sif: TRIP, extra: {Area: North}}
  LIST: {method: checklist, rows: {C1: {phase: design, question: Is it earthed?, answer: no}}}
  FMECA:
    method: fmeca
    criteria: {preset: scores-0-5}
    rows: {F1: {asset: Pump, failure_mode: Seizes, likelihood: 2, severity: 3, detection: 4, recorded: {rpn: 18}}}
human_errors:
  OPERATOR: {method: teseo, activity: not-routine, time_available: 60 s, operator: average, situation: normal, ergonomics: good}
indices:
  FIRE:
    combine: product
    factors: {load: {bands: {0: 1.0, 400: 1.4}}, protection: {values: {none: 1, sprinklers: 2}, divides: yes}}
    alternatives: {as-is: {load: 400, protection: none}, sprinklered: {load: 400, protection: sprinklers}}
risk_graphs:
  GRAPH:
    demand: 0.05 /yr
    health: {consequence: CC, occupancy: {from: PRESENCE}, avoidance: PB}
    property: {consequence: 5 million, avoidance: PA}
    sif: TRIP
models:
  PLANT: other-sections.xml
safeguards:
  COOLING: {pfd: {from: NO-COOLING}}
  RESPONSE: {kind: procedure, pfd: {from: OPERATOR}}
equipment:
  TT: {lambda_d: 900 FIT, diagnostic_coverage: 90%, lambda_s: 1e-6 /h, type: B}
  TT-2: {like: TT}
sifs:
  TRIP:
    mode: high-demand
    test_interval: 6 months
    mttr: 8 h
    on_detected_fault: trip
    architecture_route: 1H
    groups:
      sensors: {role: sensor, voting: 1oo2, channels: [TT, TT-2], staggered: yes}
      rest: {role: final, pfh: 2e-7 /h, sil_capability: 2}
lopa:
  HOT:
    tolerable: {group: worker, deaths: 1}
    causes: {stops: {row: 1.10, frequency: {from: 1.10}, enabling: 0.5, modifiers: {ignition: 0.3}}}
    layers: [COOLING]
    mitigation: RESPONSE
    sif_pfd: 0.05
