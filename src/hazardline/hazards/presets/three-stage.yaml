source: >-
  K. Johansson, Classification of safety instrumented systems in the process industry sector,
  Lund University report 5196, 2006
notes: >-
  The risk matrix is not the source's own, but is derived from its SIL matrices and worked rows. The
  escalation matrix is restored from two damaged printings. Attention in the press, from none (1) to a
  threat to the plant's future (5), weighs into the environmental class.
categories: [health, environment, property]
score: none
likelihood:
  1: {}
  2: {from: 1e-3 /yr}
  3: {from: 1e-2 /yr}
  4: {from: 0.1 /yr}
  5: {from: 1 /yr}
severity:
  1:
    descriptions:
      health: First aid
      environment: No real damage
      property: Slight damage, output barely affected
  2:
    descriptions:
      health: Lost-time injury
      environment: Brief and local
      property: Minor damage and loss of output
  3:
    descriptions:
      health: A few seriously injured
      environment: Up to 2 years, easy clean-up
      property: Significant damage and loss of output
  4:
    descriptions:
      health: One death, or several seriously injured
      environment: 2 to 5 years, local, hard clean-up
      property: Serious damage, long outage
  5:
    descriptions:
      health: Several deaths, or tens seriously injured
      environment: Over 5 years, widespread
      property: Plant largely destroyed
levels:
  low: {action: no}
  medium: {action: no, further_analysis: yes}
  high: {action: yes, further_analysis: yes}
matrix:
  5: M M H H H
  4: L M M H H
  3: L L M H H
  2: L L M M H
  1: L L L M H
barrier_matrix:
  0: {5: "1 2 3 * *", 4: ". 1 2 * *", 3: ". . 2 * *", 2: ". . 1 2 *", 1: ". . . . *"}
  1: {5: ". 1 2 3 3", 4: ". . 1 2 3", 3: ". . 1 2 3", 2: ". . . 1 2", 1: ". . . . 2"}
  2: {5: ". . 1 2 3", 4: ". . . 1 2", 3: ". . . 1 2", 2: ". . . . 1", 1: ". . . . 1"}
escalation_matrix:
  1%: {5: ". . 1 2 *", 4: ". . . 1 3", 3: ". . . 1 2", 2: ". . . . 1", 1: ". . . . ."}
  10%: {5: ". 1 2 3 *", 4: ". . 1 2 *", 3: ". . 1 2 3", 2: ". . . 1 2", 1: ". . . . 1"}
  100%: {5: "1 2 3 * *", 4: ". 1 2 * *", 3: ". . 2 * *", 2: ". . 1 2 *", 1: ". . . . *"}
lopa_from_severity: 5
lopa_from_sil: SIL 3
review_from_likelihood: 5
