source: Utne and Rausand, lecture notes on measuring and judging risk, NTNU
notes: >-
  The limit of 2% a year between likelihoods 3 and 4 is inferred, and is not the source's own. The
  likelihood must be that of the consequence chosen: if it is the worst case, of the worst case.
  Property is in Norwegian kroner.
categories: [health, environment, property]
score: product
likelihood:
  1: {}
  2: {from: 0.1% /yr}
  3: {from: 1% /yr}
  4: {from: 2% /yr}
  5: {from: 10% /yr}
severity:
  1: {descriptions: {health: No injury, environment: None, property: Under 0.1 million}}
  2: {descriptions: {health: A few slight injuries, environment: Brief, property: 0.1 to 1 million}}
  3: {descriptions: {health: Serious injuries, environment: Needs action, property: 1 to 30 million}}
  4: {descriptions: {health: 1 to 3 dead, environment: Extensive, property: 30 to 100 million}}
  5: {descriptions: {health: Many dead, environment: Lasting, property: Over 100 million}}
levels:
  none: {up_to: 0, action: no}
  very low: {up_to: 5, action: no}
  low: {up_to: 10, action: no}
  medium: {up_to: 15, action: no}
  high: {up_to: 20, action: yes}
  very high: {up_to: 25, action: yes}
