# What `risk_preset` names. A released value never changes.
uk:
  source: The United Kingdom's criteria
  individual_risk:
    public: {intolerable: 1e-4 /yr, negligible: 1e-6 /yr}
    workers: {intolerable: 1e-3 /yr, negligible: 1e-6 /yr}
  societal_risk:
    intolerable: {at: 50, frequency: 2e-4 /yr}
sweden:
  source: The criteria proposed for Sweden in 1997
  individual_risk:
    public: {intolerable: 1e-5 /yr, negligible: 1e-7 /yr}
netherlands:
  source: The Netherlands' criteria until 2024
  individual_risk:
    public: {intolerable: 1e-6 /yr}
  societal_risk:
    intolerable: {at: 10, frequency: 1e-5 /yr, slope: -2}
three-stage:
  source: The limits of Johansson 2006, off site, in offices and control rooms, and at exposed work places
  individual_risk:
    public: {intolerable: 1e-5 /yr}
    offices: {intolerable: 1e-4 /yr}
    workers: {intolerable: 1e-3 /yr}
