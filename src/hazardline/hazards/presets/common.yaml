# What every study starts from, whichever preset it names. A released value never changes.
consequence_sil:
  slight-injury: SIL 1
  serious-injury: SIL 2
  one-death: SIL 2
  several-deaths: SIL 3
  community-deaths: SIL 4

# The commonly printed layout, with the calibration of Suominen 2019.
risk_graph:
  outcomes:
    W3: a 1 2 3 4 b
    W2: "- a 1 2 3 4"
    W1: "- - a 1 2 3"
  w1_below: 1 per 30 yr
  w2_up_to: 1 per 3 yr
  fa_below: 10%
  property_up_to: {CA: 2 million, CB: 20 million, CC: 100 million}
  currency: EUR
  descriptions:
    health: {CA: Slight injury, CB: Serious injury or one death, CC: Several deaths, CD: Very many deaths}
    environment:
      CA: Minor and on site
      CB: Significant and reaching the neighbourhood
      CC: Serious off site but reversible
      CD: Lasting

# Suominen 2019.
tolerable_harm:
  worker: {injury: 1e-3 /yr, 1: 1e-4 /yr, 3: 3e-5 /yr, 6: 1e-5 /yr}
  public: {injury: 1e-4 /yr, 1: 1e-5 /yr, 3: 3e-6 /yr, 6: 1e-6 /yr}
  broadly-acceptable: {injury: 1e-5 /yr, 1: 1e-6 /yr, 3: 3e-7 /yr, 6: 1e-7 /yr}
