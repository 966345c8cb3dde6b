# One plant from screening to a decision. Every figure is typed once, and the rest is computed from it.
# Try:  hazardline run . --set "SIF-1/groups/inlet valve/test_interval=3 yr"
format: 1
title: Propane depot
notes: >-
  The depot and all its data are made up, and none of them may be used for a real plant. The study holds
  one slip on purpose: the loading LOPA claims a gas alarm that reads the same detector as the trip.
currency: EUR

project:
  company: Example Gas (made up)
  site: Harbour depot
  document: EX-RA-001
  scope: >-
    Unloading of ships into sphere V-101, storage, and loading of road tankers.
    The ship and the public road are outside the scope.
  assumptions:
    - Effect distances come from a consequence tool. Here they are made up.
    - The depot takes 25 ships and loads 1,500 tankers a year.
  revisions:
    A: {date: 2026-11-20, description: For review, prepared_by: HAZOP leader}
  team:
    HAZOP leader: {role: Chair}
    Process engineer: {role: Design}
    Instrument engineer: {role: Trips and alarms}
    Shift supervisor: {role: Operations}
  meetings:
    1: {date: 2026-11-03, subject: Screening and unloading, attended: [HAZOP leader, Process engineer, Instrument engineer, Shift supervisor]}
    2: {date: 2026-11-04, subject: Tanker loading, attended: [HAZOP leader, Process engineer, Shift supervisor]}
  drawings:
    P&ID 101: {title: Ship unloading and storage, revision: C}
    P&ID 201: {title: Tanker loading, revision: B}

criteria:
  preset: three-stage
  risk_preset: sweden
  individual_risk:
    workers: {intolerable: 1e-4 /yr, negligible: 1e-6 /yr}
  societal_risk:
    intolerable: {at: 1, frequency: 1e-4 /yr, slope: -1}
    negligible: {at: 1, frequency: 1e-6 /yr, slope: -1}
  tolerable:
    health: {4: 3e-5 /yr, 5: 1e-5 /yr}

parameters:
  EARLY-IGNITION: {name: A release ignites at once, value: 0.1, source: Made up, uncertainty: {uniform: [0.05, 0.15]}}
  LATE-IGNITION: {name: A drifting cloud ignites, value: 0.4, source: Made up, uncertainty: {triangular: [0.2, 0.4, 0.6]}}
  HOSE-BURSTS: {name: A loading hose bursts, value: 6e-3 /yr, source: Made up, uncertainty: {error_factor: 3}}

# 1. Screening, and 2. HAZOP
worksheets:
  SCREENING:
    method: pha
    title: The whole depot
    rows:
      P1: {event: The sphere overflows, cause: Too much is unloaded from a ship, consequence: A cloud drifts off site and ignites, severity: {health: 5, property: 4}, likelihood: 3, actions: [A1]}
      P2: {event: A release at the loading bay, cause: A hose or coupling fails, consequence: A jet fire reaches the driver, severity: {health: 4, property: 3}, likelihood: 3, actions: [A1]}
      P3: {event: The sphere bursts in a fire, cause: A long fire under the sphere, consequence: A fireball, severity: {health: 5, property: 5}, likelihood: 1, actions: [A2]}
      P4: {event: Odorant is spilled, cause: A drum is dropped, consequence: Smell and complaints, severity: {health: 1, environment: 2}, likelihood: 3}
  UNLOADING:
    method: hazop
    title: Ship to sphere V-101
    design_intent: Receive liquid propane at 300 m³/h, and stop at 85% level
    drawings: [P&ID 101]
    parameters: {level: [more], pressure: [more, less], flow: [reverse]}
    rows:
      H1.1:
        parameter: level
        guideword: more
        cause: The transfer is not stopped at 85%
        consequence: Liquid leaves by the relief valves, and a cloud drifts off site
        severity: {health: 5, property: 4}
        likelihood: {from: FT-FILLING}
        safeguards: [LEVEL-ALARM, SIF-1]
      H1.2:
        parameter: pressure
        guideword: more
        cause: Liquid is trapped between two shut valves in the sun
        consequence: A gasket blows, and a little propane leaks
        severity: {health: 2, property: 2}
        likelihood: 4
        safeguards: [THERMAL-RELIEF]
      H1.3:
        parameter: pressure
        guideword: less
        cause: The sphere is vented too fast for an inspection
        consequence: The steel is chilled below its design temperature
        severity: {health: 3, property: 4}
        likelihood: 3
        safeguards: [{text: Venting procedure}]
        actions: [A3]
        after: {likelihood: 1}
      H1.4:
        parameter: flow
        guideword: reverse
        cause: The ship's pump stops
        consequence: Propane flows back to the ship
        severity: {health: 1, property: 1}
        likelihood: 4
        safeguards: [{text: Check valve at the jetty}]
  LOADING:
    method: hazop
    title: Sphere to road tanker
    design_intent: Load 20 t in 40 minutes, with the driver at the bay
    drawings: [P&ID 201]
    parameters: {flow: [other than, no]}
    rows:
      H2.1:
        parameter: flow
        guideword: other than
        cause: The hose bursts
        consequence: A lasting jet ignites at the bay
        severity: {health: 4, property: 3}
        likelihood: {from: HOSE-BURSTS}
        safeguards: [GAS-ALARM, SIF-2]
      H2.2:
        parameter: flow
        guideword: other than
        cause: The tanker drives off while coupled
        consequence: A lasting jet ignites at the bay
        severity: {health: 4, property: 3}
        likelihood: 3
        safeguards: [BREAKAWAY, GAS-ALARM, SIF-2]
      H2.3:
        parameter: flow
        guideword: no
        cause: The pump runs against a shut valve
        consequence: The pump seal overheats and leaks
        severity: {health: 2, property: 2}
        likelihood: 4
        safeguards: [{text: Minimum-flow line}]

actions:
  A1: {text: Make a HAZOP of unloading and loading, owner: HAZOP leader, status: done, phase: prevent}
  A2: {text: Test the deluge's coverage of the sphere's legs, owner: Maintenance, due: 2030-05-31, phase: prepare}
  A3: {text: Fit an orifice that limits the venting rate, owner: Process engineer, due: 2030-03-31, phase: prevent}

safeguards:
  LEVEL-ALARM: {name: High level alarm and the operator's response, kind: alarm, pfd: 0.1, uses: [LS-102], source: Made up}
  GAS-ALARM: {name: Gas alarm and the driver's stop button, kind: alarm, pfd: 0.1, uses: [GD-201], source: Made up}
  BREAKAWAY: {name: Breakaway coupling, kind: mechanical, pfd: 0.05, source: Made up}
  THERMAL-RELIEF: {name: Thermal relief valve, kind: relief, pfd: 0.01, source: Made up}

# 3. How often the sphere is filled too far
events:
  GAUGE-STICKS: {name: The gauge sticks, kind: active, frequency: {value: 0.2 /yr, uncertainty: {error_factor: 2}}, uses: [LT-101]}
  WRONG-PARCEL: {name: Too large a parcel is ordered, kind: human, frequency: {value: 0.3 /yr, uncertainty: {error_factor: 3}}}
  NO-TALLY: {name: No check against the ship's meter, kind: human, probability: 0.3}
  NO-WATCH: {name: The level is not watched, kind: human, probability: 0.1}
  RADIO: {name: The radio to the ship is out, kind: active, probability: 0.02}

fault_trees:
  FT-FILLING:
    name: Filling past 85%
    source: Made up
    top: NOT-STOPPED
    gates:
      NOT-STOPPED: {name: The transfer is not stopped, or: [UNSEEN, UNHEEDED]}
      UNSEEN: {name: The level cannot be seen, and: [GAUGE-STICKS, NO-CHECK]}
      NO-CHECK: {name: The tally does not stop it, or: [NO-TALLY, RADIO]}
      UNHEEDED: {name: The level is not acted on, and: [WRONG-PARCEL, NO-ORDER]}
      NO-ORDER: {name: No order reaches the ship, or: [NO-WATCH, RADIO]}

# 4. What the trips must achieve
lopa:
  OVERFILL:
    consequence: A cloud from the sphere ignites among people
    severity: {health: 5}
    causes:
      not stopped: {row: H1.1, frequency: {from: FT-FILLING}}
    layers: [LEVEL-ALARM]
    sif: SIF-1
    modifiers: {ignition: {from: LATE-IGNITION}, drifts over people: 0.35}
  JET:
    consequence: A jet fire kills the driver
    severity: {health: 4}
    causes:
      hose bursts: {row: H2.1, frequency: {from: HOSE-BURSTS}}
      drives off: {row: H2.2, kind: human, frequency: 0.05 /yr, layers: [BREAKAWAY]}
    sif: SIF-2
    mitigation: [GAS-ALARM]
    modifiers: {ignition: {from: EARLY-IGNITION}}

# 5. What they do achieve
equipment:
  LT-101: {name: Level gauge, control_system: yes}
  LS-102: {name: Level switch for the alarm}
  LT-103A: {name: Level transmitter, lambda_du: {value: 4e-7 /h, uncertainty: {error_factor: 2}}, lambda_dd: 9e-7 /h, lambda_s: 1e-6 /h, systematic_capability: 3, source: Made up}
  LT-103B: {name: Level transmitter, like: LT-103A}
  LT-103C: {name: Level transmitter, like: LT-103A}
  XV-101: {name: Inlet valve, lambda_du: {value: 1.3e-6 /h, uncertainty: {error_factor: 2}}, lambda_s: 2e-6 /h, systematic_capability: 3, source: Made up}
  XV-102: {name: Second inlet valve (proposed), like: XV-101}
  GD-201: {name: Gas detector at the bay, lambda_du: 1.8e-6 /h, lambda_dd: 3e-6 /h, lambda_s: 2e-6 /h, systematic_capability: 2, source: Made up}
  XV-201: {name: Loading valve, like: XV-101}
  PLC-1: {name: Safety PLC}

sifs:
  SIF-1:
    name: Close the inlet at 92% level
    test_interval: 1 yr
    test_coverage: 100%
    mttr: 24 h
    beta: 5%
    on_detected_fault: alarm
    groups:
      level: {role: sensor, voting: 2oo3, channels: [LT-103A, LT-103B, LT-103C]}
      logic: {role: logic, channels: [PLC-1], pfd: 1e-4, sil_capability: 3, source: Made up}
      inlet valve: {role: final, channels: [XV-101], test_interval: 1 yr}
    specification:
      safe_state: XV-101 is closed
      trip_points: 92% level, rising
      response_time: 40 s
      process_safety_time: 15 min
      trip_action: de-energise
      manual_shutdown: Push-buttons in the control room and at the jetty
      reset: By hand at the valve, once the level is under 85%
      bypasses: One transmitter at a time, with a permit
      test_method: Simulate each level, then close the valve and test its seat for leaks
      spurious_trip_limit: 0.1 /yr
  SIF-2:
    name: Stop loading on gas at the bay
    test_interval: 1 yr
    test_coverage: 100%
    mttr: 24 h
    on_detected_fault: alarm
    groups:
      gas: {role: sensor, channels: [GD-201], test_interval: 6 months}
      logic: {role: logic, channels: [PLC-1], pfd: 1e-4, sil_capability: 3, source: Made up}
      loading valve: {role: final, channels: [XV-201]}
    specification:
      safe_state: XV-201 is closed
      trip_points: 20% of the lower flammable limit
      response_time: 20 s
      process_safety_time: 1 min
      trip_action: de-energise

# 6. What follows an overflow. Ignition is asked here, so the LOPA's modifiers are left out.
event_trees:
  ET-OVERFLOW:
    name: Overflow from the sphere
    frequency: {from: OVERFILL, result: frequency_before_modifiers}
    branches:
      - {name: Ignites at once, probability: {from: EARLY-IGNITION}, outcome: pool fire}
      - name: A cloud drifts
        branches:
          - {name: Ignites later, probability: {from: LATE-IGNITION}, outcome: flash fire}
          - {name: Disperses, outcome: no fire}

# 7. Who is at risk. Metres east and north of the sphere.
sites:
  DEPOT:
    name: The depot and its neighbours
    source: Made up
    accepted:
      counted-twice: {reason: The site asks nothing about ignition, by: HAZOP leader, date: 2026-11-20}
    periods: {day: 40%, night: 60%}
    wind:
      - {direction: N, share: 8%}
      - {direction: NE, share: 7%}
      - {direction: E, share: 9%}
      - {direction: SE, share: 10%}
      - {direction: S, share: 14%}
      - {direction: SW, share: 22%}
      - {direction: W, share: 19%}
      - {direction: NW, share: 11%}
    indoor_factor: 0.2
    scenarios:
      flash fire:
        frequency: {from: ET-OVERFLOW, outcome: flash fire}
        at: [0, 0]
        effect: {ellipse: {length: 320 m, width: 170 m}}
      pool fire:
        frequency: {from: ET-OVERFLOW, outcome: pool fire}
        at: [0, 0]
        effect: {lethality: [[30 m, 1], [50 m, 0.3], [80 m, 0]]}
      jet fire:
        frequency: {from: JET}
        at: [-70, -50]
        timing: {day: 100%, night: 0%}
        effect: {lethality: [[15 m, 1], [40 m, 0]]}
      fireball:
        frequency: {value: 3e-7 /yr, uncertainty: {error_factor: 5}}
        at: [0, 0]
        effect: {lethality: [[150 m, 1], [280 m, 0.3], [420 m, 0]]}
    people:
      control room: {at: [-110, 30], group: worker, count: {day: 5, night: 2}, indoors: 90%}
      loading bay: {at: [-75, -55], group: worker, count: {day: 2, night: 0}}
      houses: {area: [[140, 60], [280, 60], [280, 210], [140, 210]], count: {day: 40, night: 90}, indoors: {day: 80%, night: 98%}}
      warehouse: {area: [[60, -260], [180, -260], [180, -190], [60, -190]], count: {day: 25, night: 2}, indoors: 85%}

# 8. Whether more is worth doing
losses:
  PLANT-FIRE: {name: The depot after a flash fire, frequency: {from: ET-OVERFLOW, outcome: flash fire}, cost: 15 million, source: Made up}

decisions:
  OVERFILL-ALARP:
    name: Further measures against an overflow
    source: Made up
    losses: [DEPOT, PLANT-FIRE]
    life: 25 yr
    discount_rate: 3%
    value_of_life: 3 million
    disproportion: 6
    options:
      partial stroke:
        investment: 7000
        set: {SIF-1/groups/inlet valve/partial_test: {interval: 1 month, coverage: 60%}}
      second valve:
        investment: 30000
        annual_cost: 500
        set: {SIF-1/groups/inlet valve: {voting: 1oo2, channels: [XV-101, XV-102]}}
      move the control room:
        investment: 60000
        set: {DEPOT/people/control room/at: [-330, 60]}
    chosen: partial stroke
    basis: utility
    reason: It halves the neighbours' risk, and is the only measure whose cost is not grossly disproportionate.
