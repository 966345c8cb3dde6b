# A power utility: which stations are exposed to what, one substation closely, and what to do about a line.
format: 1
title: Risk and vulnerability in a power utility
notes: >-
  This example does not describe a real utility. The scales, the ratings of station K5 and of K1's fire and
  wind, the substation's worksheet, and the overhead line with its first six options are
  figures from the guide named as the source. All else is made up.
source: >-
  The Norwegian Water Resources and Energy Directorate (NVE), guide to risk and vulnerability analysis in
  power supply, by EFI, 1997.
currency: kr

criteria:
  preset: scores-0-5
  risk_preset: uk

worksheets:
  STATIONS:
    method: vulnerability
    title: Stations against hazards
    rows:
      K1-1: {asset: K1, cause: flooding, likelihood: 1, severity: 3}
      K1-2: {asset: K1, cause: wind, likelihood: 0, severity: 3}
      K1-3: {asset: K1, cause: intruder, likelihood: 2, severity: 2}
      K1-4: {asset: K1, cause: fire, likelihood: 3, severity: 3}
      K1-5: {asset: K1, cause: operating error, likelihood: 2, severity: 3}
      K1-6: {asset: K1, cause: technical fault, likelihood: 3, severity: 3}
      K2-1: {asset: K2, cause: wind, likelihood: 4, severity: 4, actions: [CLEAR-TREES]}
      K2-2: {asset: K2, cause: intruder, likelihood: 1, severity: 2}
      K2-3: {asset: K2, cause: fire, likelihood: 2, severity: 4}
      K2-4: {asset: K2, cause: explosion, likelihood: 1, severity: 4}
      K2-5: {asset: K2, cause: technical fault, likelihood: 2, severity: 4}
      K2-6: {asset: K2, cause: travel, likelihood: 2, severity: 3}
      K3-1: {asset: K3, cause: landslide, likelihood: 1, severity: 5}
      K3-2: {asset: K3, cause: flooding, likelihood: 3, severity: 4}
      K3-3: {asset: K3, cause: intruder, likelihood: 3, severity: 2}
      K3-4: {asset: K3, cause: fire, likelihood: 1, severity: 3}
      K3-5: {asset: K3, cause: operating error, likelihood: 1, severity: 3}
      K3-6: {asset: K3, cause: technical fault, likelihood: 2, severity: 2}
      K5-1: {asset: K5, cause: landslide, likelihood: 2, severity: 4}
      K5-2: {asset: K5, cause: flooding, likelihood: 2, severity: 5}
      K5-3: {asset: K5, cause: intruder, likelihood: 2, severity: 2}
      K5-4: {asset: K5, cause: fire, likelihood: 3, severity: 4}
      K5-5: {asset: K5, cause: explosion, likelihood: 1, severity: 4}
      K5-6: {asset: K5, cause: operating error, likelihood: 2, severity: 5}
      K5-7: {asset: K5, cause: technical fault, likelihood: 3, severity: 5}
      K5-8: {asset: K5, cause: travel, likelihood: 4, severity: 5, actions: [REMOTE]}

  SUBSTATION:
    method: vulnerability
    title: A substation in a housing area
    criteria: {preset: six-by-four}
    rows:
      A1: {event: contact, cause: human error, likelihood: probable, severity: critical, actions: [SCREEN]}
      A2: {event: contact, cause: earthquake, likelihood: improbable, severity: critical}
      B1: {event: explosion, cause: breaker, likelihood: remote, severity: critical, actions: [RELIEF]}
      B2: {event: explosion, cause: cable joint, likelihood: occasional, severity: critical, actions: [JOINTS]}
      C1: {event: fire, cause: cable joint, likelihood: occasional, severity: serious}
      C2: {event: fire, cause: human error, likelihood: 1 per 500 yr, severity: serious}
      D1: {event: intruder, cause: earthquake, likelihood: incredible, severity: critical}

actions:
  CLEAR-TREES: {text: Fell the trees within reach of K2's busbars, owner: Line maintenance, due: 2030-09-30, phase: prevent}
  REMOTE: {text: Fit remote control at K5 so that nobody need travel there in a storm, owner: Operations, due: 2030-12-31, phase: prevent}
  SCREEN: {text: Screen all live parts in the substation, owner: Substation engineer, due: 2030-06-30, phase: prevent}
  RELIEF: {text: Vent the switch room away from the footpath, owner: Substation engineer, due: 2030-06-30, phase: prevent}
  JOINTS: {text: Test the cable joints for partial discharge each year, owner: Substation engineer, due: 2030-03-31, phase: prevent}

emergency_plans:
  PLAN:
    name: Emergencies at the substation
    worksheet: SUBSTATION
    at_hand: {fitter: 4, mobile generator: 2, spare transformer: 1, first aider: 2}
    needs:
      contact: {fitter: 1, first aider: 2}
      explosion: {fitter: 4, mobile generator: 2, spare transformer: 1, first aider: 2}
      fire: {fitter: 2, mobile generator: 2}

sites:
  YARD:
    name: Around the substation
    periods: {day: 50%, night: 50%}
    indoor_factor: 0.1
    scenarios:
      breaker:
        name: A breaker explodes
        frequency: {value: 2e-4 /yr, uncertainty: {error_factor: 5}}
        at: [0, 0]
        effect: {lethality: [[3 m, 1], [8 m, 0.1], [20 m, 0]]}
      oil fire:
        name: The transformer's oil burns, and the flame leans downwind
        frequency: {value: 5e-5 /yr, uncertainty: {error_factor: 3}}
        at: [10, 0]
        effect:
          zones:
            - {radius: 6 m}
            - {ellipse: {length: 24 m, width: 12 m}, lethality: 0.3}
    people:
      fitters: {at: [2, 3], group: workers, count: {day: 0.05, night: 0.005}}
      footpath: {area: [[-40, -12], [50, -12], [50, -9], [-40, -9]], count: {day: 2, night: 0.2}}
      flats:
        area: [[16, 10], [56, 10], [56, 26], [16, 26]]
        count: {day: 20, night: 48}
        indoors: {day: 90%, night: 99%}

exposures:
  FITTERS:
    name: Line and station fitters
    people: 12
    activities:
      lines: {name: Work on lines, far: 10, hours: 900 h}
      driving: {risk: 2.4e-5 /yr, hours: 400 h}
      substation: {place_risk: {from: YARD, result: individual_risk/fitters}, hours: 20 h}

histories:
  OUTAGES: {name: Long outages of a station, observed: 100 yr, durations: [100 h, 200 h, 276 h, 300 h]}

indicators:
  FAULTS:
    name: Faults on overhead lines
    per: 100 km
    counts: {2017: 21, 2018: 18, 2019: 24, 2020: 20, 2021: 26, 2022: 22, 2023: 25, 2024: 39}
    exposure: {2017: 6.1, 2018: 6.1, 2019: 6.3, 2020: 6.4, 2021: 6.4, 2022: 6.6, 2023: 6.8, 2024: 6.8}

parameters:
  LOST-SUPPLY: {name: An hour without supply, value: 125000, source: "2500 kW at 50 kr/kWh, NVE 1997"}

losses:
  ORDINARY: {name: An ordinary fault, frequency: 1 /yr, duration: 2 h, cost_per_hour: {from: LOST-SUPPLY}}
  STORM:
    name: A storm brings the line down
    frequency: {value: 1 per 50 yr, uncertainty: {error_factor: 3}}
    duration: 1 week
    cost_per_hour: {from: LOST-SUPPLY}

decisions:
  SUPPLY:
    name: The overhead line to a factory
    losses: [ORDINARY, STORM]
    discount_rate: 7%
    life: 20 yr
    options:
      renew:
        name: Renew the line
        annual_cost: 50000
        set: {ORDINARY: {frequency: 1 per 3 yr}}
      reinforce:
        name: Reinforce it against storms
        annual_cost: 40000
        set: {STORM: {frequency: 1 per 500 yr}}
      cable:
        name: Lay a cable instead
        annual_cost: 400000
        set: {ORDINARY: {frequency: 0 /yr}, STORM: {frequency: 0 /yr}}
      standby:
        name: Keep a standby generator
        annual_cost: 80000
        set: {ORDINARY: {duration: 1 h}, STORM: {duration: 1 h}}
      insure:
        name: Insure against the loss
        annual_cost: 500000
        set: {LOST-SUPPLY: {value: 0}}
      crew:
        name: Keep a larger repair crew
        annual_cost: 250000
        set: {ORDINARY: {duration: 1 h}, STORM: {duration: 100 h}}
      renew and reinforce: {combines: [renew, reinforce]}
      renew and standby: {combines: [renew, standby]}
    chosen: renew and standby
    basis: utility
    reason: Only money is at stake, and this pair costs the least in all.
    principles:
      reasonableness: The cable would remove the rest of the loss, at more than twice the total cost.
      proportion: The loss that is left is small beside the worth of the supply.
      fairness: The factory that gains pays for the generator through its tariff.
      catastrophes: The generator cuts a week's outage to an hour.
    by: Network manager
