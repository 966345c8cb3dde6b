# The three-stage method: screen with a PHA, set SILs in a HAZOP, and take the worst cases to a LOPA.
format: 1
title: Chlorine transfer line
notes: >-
  The ratings, barriers and LOPA figures are from Johansson's study of a real line, whose row 4.1 records
  no SIL where its own matrix gives SIL 1. The findings say so. The tolerable frequency, the actions, and
  the trip's design, failure rates and use for row H3 are made up, to show a function that misses its target.
source: >-
  K. Johansson, Classification of safety instrumented systems in the process industry sector,
  Lund University report 5196, 2006.

criteria:
  preset: three-stage
  tolerable:
    health: {5: 1e-5 /yr}

worksheets:
  PHA-1:
    method: pha
    title: Screening of the chlorine plant
    rows:
      P4:
        event: Outdoor leak from the transfer line
        cause: Corrosion after water enters from the vaporiser
        consequence: Heavy release outdoors
        severity: {health: 4, environment: 3, property: 2}
        likelihood: 1

  HZ-1:
    method: hazop
    title: Line from storage to the vaporiser
    design_intent: Carry dry liquid chlorine from the storage tank to the vaporiser
    sil_method: barrier-matrix
    parameters:
      flow: [no, more, less, reverse]
      pressure: [more, less]
      temperature: [more, less]
      composition: [as well as]
    rows:
      H2:
        parameter: flow
        guideword: more
        cause: The pipe breaks
        consequence: Large release
        severity: {health: 5, environment: 3, property: 2}
        likelihood: 1
        safeguards: [EFV]
        sif: SECTION
        recorded: {sil: SIL 2}
      H3:
        parameter: flow
        guideword: no
        cause: Liquid is shut in between closed valves
        consequence: Thermal expansion bursts the pipe
        severity: {health: 3, environment: 1, property: 1}
        likelihood: 3
        safeguards: [DISC, {text: Hourly operator round}]
        sif: SECTION
      H4:
        parameter: flow
        guideword: reverse
        cause: Vaporiser pressure rises when the consumer trips
        consequence: The pipe may rupture
        severity: {health: 5, environment: 3, property: 2}
        likelihood: 5
        safeguards: [SPILL, DISC]
        actions: [A1]
      H4.1:
        parameter: flow
        guideword: reverse
        cause: The same trip, with pressure high enough to harm the pipe
        consequence: The pipe ruptures
        severity: {health: 5, environment: 3, property: 2}
        likelihood: 2
        safeguards: [SPILL, DISC]
        actions: [A1]
        recorded: {sil: "-"}
      H7:
        parameter: temperature
        guideword: more
        cause: Fire near the line
        consequence: Release
        severity: {health: 5, environment: 3, property: 2}
        likelihood: 2
        safeguards: [EFV]
        actions: [A2]
      H8: {parameter: temperature, guideword: less, status: not-applicable}
      H9:
        parameter: composition
        guideword: as well as
        cause: The vaporiser leaks water into the line
        consequence: Corrosion, then release
        severity: {health: 5, environment: 3, property: 2}
        likelihood: 3
        safeguards: [LOW-WATER, EFV]

actions:
  A1: {text: Make the vaporiser's control ride through a consumer trip, owner: Control engineering, due: 2030-03-31, phase: prevent}
  A2: {text: Keep the ground under the pipe rack free of anything that burns, owner: Operations, status: done, phase: prevent}

safeguards:
  EFV: {name: Excess-flow valve, kind: mechanical, pfd: 0.005, source: Johansson 2006}
  DISC: {name: Bursting disc, kind: relief, pfd: 0.005, source: Johansson 2006}
  SPILL: {name: Spill-back valve, kind: mechanical, pfd: 0.1, source: Johansson 2006}
  LOW-WATER: {name: Water side held below chlorine pressure, kind: passive, independent: yes}

lopa:
  L1:
    consequence: The pipe ruptures with a large release
    source: Johansson 2006
    severity: {health: 5}
    sil_method: escalation-matrix
    causes:
      consumer-trip: {row: H4, frequency: 6 /yr, layers: [SPILL]}
      fire: {row: H7, frequency: 0.005 /yr}
      water: {row: H9, frequency: 0.013 /yr}
    sif: SECTION
    mitigation: [DISC, EFV]
    modifiers: {presence: 0.33, injury: 0.5}
    recorded: {demand_frequency: 0.618 /yr, frequency_without_sif: 2.55e-6 /yr}

equipment:
  AT-1: {name: Chlorine detector, lambda_du: 8e-7 /h, lambda_dd: 2e-6 /h, lambda_s: 1e-6 /h, systematic_capability: 3, source: Made up}
  AT-2: {like: AT-1}
  AT-3: {like: AT-1}
  XV-1: {name: Section valve, lambda_du: 1.2e-6 /h, lambda_s: 5e-7 /h, systematic_capability: 3, source: Made up}
  SOV-1: {name: Solenoid valve, lambda_du: 3e-7 /h, lambda_s: 1e-6 /h, systematic_capability: 3, source: Made up}
  XV-2: {like: XV-1}
  SOV-2: {like: SOV-1}

sifs:
  SECTION:
    name: Gas detectors close the section valves
    test_interval: 1 yr
    mission_time: 10 yr
    mttr: 8 h
    on_detected_fault: alarm
    groups:
      detectors: {role: sensor, voting: 2oo3, channels: [AT-1, AT-2, AT-3], beta: 5%, test_coverage: 98%}
      logic: {role: logic, name: Safety PLC, pfd: 5e-5, sil_capability: SIL 3}
      valves: {role: final, voting: 1oo2, channels: [[SOV-1, XV-1], [SOV-2, XV-2]], beta: 10%, test_coverage: 95%}
    specification:
      safe_state: The line is shut off from the storage tank
      trip_points: 5 ppm at any two detectors
      response_time: 30 s
      process_safety_time: 2 min
      trip_action: de-energise
      common_cause: The valves have separate air supplies, and are tested by different people
