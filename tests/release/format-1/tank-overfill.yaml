# One hazard, from the HAZOP through a LOPA to a verified trip.
format: 1
title: Petrol tank overfill
notes: >-
  This example joins figures from two publications, and does not describe a real plant. The causes,
  alarm and modifiers of the LOPA are the Buncefield Standards Task Group's. The trip's failure rates
  and its recorded total are Suominen's. That total is 6% low, because the sensor's 1.01e-4 was carried
  on as 1.01e-5, and the findings say so. The HAZOP, the tags, the dates and the rest are made up.
source: >-
  Buncefield Standards Task Group, 2007. A. Suominen, Toiminnallinen turvallisuus prosessiteollisuudessa,
  Oulu University of Applied Sciences, 2019.
currency: EUR

criteria:
  preset: three-stage
  tolerable:
    health: {5: 1e-6 /yr}

# Each frequency is typed once. The HAZOP and the LOPA both take it from here.
parameters:
  WRONG-ULLAGE: {value: 0.052 /yr, source: Buncefield Standards Task Group 2007}
  WRONG-LINE-UP: {value: 0.0052 /yr, source: Buncefield Standards Task Group 2007}
  GAUGE-FAILS: {value: 6e-4 /yr, source: Buncefield Standards Task Group 2007}

worksheets:
  TANK:
    method: hazop
    title: Filling tank T-1 from the pipeline
    design_intent: Receive petrol at up to 550 m³/h, and stop at 85% level
    drawings: [P&ID 100-01]
    parameters:
      level: [more, less]
      flow: [more, reverse]
      pressure: [more, less]
    rows:
      T1:
        parameter: level
        guideword: more
        cause: The free space is worked out wrongly before a transfer
        consequence: The tank overflows, and a vapour cloud explodes
        severity: {health: 5, environment: 4, property: 5}
        likelihood: {from: WRONG-ULLAGE}
        safeguards: [GAUGE-ALARM, SIF-1]
      T2:
        parameter: level
        guideword: more
        cause: The transfer is lined up to the wrong tank
        consequence: The tank overflows, and a vapour cloud explodes
        severity: {health: 5, environment: 4, property: 5}
        likelihood: {from: WRONG-LINE-UP}
        safeguards: [GAUGE-ALARM, SIF-1]
        actions: [A1]
      T3:
        parameter: level
        guideword: more
        cause: The gauge sticks during a transfer
        consequence: The tank overflows with no alarm, and a vapour cloud explodes
        severity: {health: 5, environment: 4, property: 5}
        likelihood: {from: GAUGE-FAILS}
        safeguards: [SIF-1]
      T4:
        parameter: level
        guideword: less
        cause: The tank is drawn down too far
        consequence: The floating roof lands, and vapour gathers under it
        severity: {health: 2, environment: 2, property: 2}
        likelihood: 3
        safeguards: [{text: Low level alarm}]
      T5:
        parameter: flow
        guideword: more
        cause: The sender raises the rate without notice
        consequence: The tank fills sooner than planned, and static builds up
        severity: {health: 3, environment: 2, property: 3}
        likelihood: 4
        actions: [A2]
        after: {likelihood: 2}
      T6:
        parameter: pressure
        guideword: more
        cause: The inlet valve closes against full flow
        consequence: A surge bursts the inlet line
        severity: {health: 3, environment: 4, property: 3}
        likelihood: 3
        safeguards: [{text: Surge relief at the pipeline's end}]
        actions: [A3]
        after: {likelihood: 1}

actions:
  A1: {text: Have a second operator confirm each line-up, owner: Operations, status: done, phase: prevent}
  A2: {text: Agree with the sender on notice before any change of rate, owner: Terminal manager, due: 2030-03-31, phase: prevent}
  A3: {text: Check the surge relief against the trip valve's closing time, owner: Process engineering, due: 2030-06-30, phase: prevent}

safeguards:
  GAUGE-ALARM:
    name: Gauge alarm and the operator's response
    kind: alarm
    pfd: 0.1
    uses: [LT-1]
    source: Buncefield Standards Task Group 2007
    specific: yes
    dependable: yes
    auditable: yes

lopa:
  OVERFILL:
    consequence: An overflow explodes and kills people
    severity: {health: 5}
    source: Buncefield Standards Task Group 2007
    causes:
      wrong-ullage: {row: T1, kind: human, frequency: {from: WRONG-ULLAGE}, layers: [GAUGE-ALARM]}
      wrong-line-up: {row: T2, kind: human, frequency: {from: WRONG-LINE-UP}, layers: [GAUGE-ALARM]}
      # The alarm reads the same gauge, so it is no layer against this cause.
      gauge-fails: {row: T3, frequency: {from: GAUGE-FAILS}, uses: [LT-1]}
    sif: SIF-1
    modifiers: {not noticed: 0.4, ignition: 0.3, presence: 0.05, death: 0.8}

equipment:
  LT-1: {name: Tank gauge, control_system: yes}
  LS-1: {name: Level sensor, lambda_du: 2.3e-8 /h, lambda_dd: 1.2e-7 /h, systematic_capability: 2, source: Suominen 2019}
  PLC-1: {name: Logic solver, lambda_du: 76 FIT, lambda_dd: 140 FIT, systematic_capability: 3, source: Suominen 2019}
  XV-1: {name: Shut-off valve, lambda_du: 2.4e-7 /h, lambda_dd: 5.3e-7 /h, systematic_capability: 2, source: Suominen 2019}

sifs:
  SIF-1:
    name: Close the inlet at 90% level
    target: SIL 2
    test_interval: 1 yr
    mttr: 8 h
    groups:
      level: {role: sensor, channels: [LS-1]}
      logic: {role: logic, channels: [PLC-1]}
      valve: {role: final, channels: [XV-1]}
    specification:
      safe_state: The inlet valve is closed
      trip_points: 90% level, rising
      response_time: 90 s
      process_safety_time: 10 min
      trip_action: de-energise
      manual_shutdown: Push-buttons in the control room and at the bund wall
      reset: By hand at the valve, once the level is under 85%
      bypasses: None while a transfer is running
      test_method: Lift the sensor's float, and time the valve to its seat
    recorded: {pfd_avg: 1.40e-3}
