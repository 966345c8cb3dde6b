# A fault tree for how often the reactor runs away, and an event tree for what follows.
format: 1
title: Batch reactor runaway
notes: >-
  The plant and all its figures are made up. The quench pumps and the scrubber share one power supply.
  The trees are solved together, so where a lack of power let the reactor run away, the scrubber is stopped too.

parameters:
  PUMP-START: {name: A pump fails to start, value: 0.02, uncertainty: {error_factor: 3}}

events:
  # What starts a runaway is a frequency.
  CONTROL: {name: Temperature control fails, kind: active, frequency: 0.1 /yr, uses: [TIC-101]}
  OVERCHARGE: {name: Too much catalyst is charged, kind: human, frequency: 0.05 /yr}
  JACKET: {name: Jacket water is lost, kind: active, frequency: 0.2 /yr}

  # What must also have failed is a probability.
  POWER: {name: Emergency power is out, kind: active, failure_rate: 4e-5 /h, repair_time: 24 h}
  PUMP-A: {name: Pump A does not start, kind: active, probability: {from: PUMP-START}}
  PUMP-B: {name: Pump B does not start, kind: active, probability: {from: PUMP-START}}
  PIPE: {name: Quench line is blocked, kind: passive, probability: 5e-4, undeveloped: yes}
  TT-1: {name: Sensor 1 reads low, kind: active, probability: 0.01}
  TT-2: {name: Sensor 2 reads low, kind: active, probability: 0.01}
  TT-3: {name: Sensor 3 reads low, kind: active, probability: 0.01}
  TRIP-BYPASSED: {name: Trip is bypassed, house: no}
  OPERATOR: {name: No response to the alarm, kind: human, probability: 0.1}
  VALVE: {name: Quench valve sticks, kind: active, failure_rate: 5e-7 /h, test_interval: 1 yr}
  FAN: {name: Scrubber fan has failed, kind: active, failure_rate: 1e-4 /h, repair_time: 48 h}
  CAUSTIC: {name: Caustic is spent, kind: human, probability: 0.01}

common_causes:
  PUMPS: {name: Quench pumps, members: [PUMP-A, PUMP-B], beta: 0.1}

fault_trees:
  FT-RUNAWAY:
    name: Reactor runaway
    top: RUNAWAY
    mission_time: 20 yr
    gates:
      RUNAWAY: {name: Reactor runs away, and: [HOT, NO-QUENCH]}
      HOT: {name: Temperature rises, or: [CONTROL, OVERCHARGE, JACKET]}
      NO-QUENCH: {name: No emergency cooling, or: [NOT-STARTED, NO-FLOW]}
      NOT-STARTED: {name: Quench is not started, and: [NO-TRIP, OPERATOR]}
      NO-TRIP: {name: Trip does not act, or: [SENSORS, TRIP-BYPASSED]}
      SENSORS: {name: Two of three sensors fail, atleast: 2, of: [TT-1, TT-2, TT-3]}
      NO-FLOW: {name: No quench water, or: [NO-PUMP, POWER, VALVE, PIPE]}
      NO-PUMP: {name: Neither pump runs, and: [PUMP-A, PUMP-B]}
  FT-SCRUBBER:
    name: Vent scrubber
    top: NO-SCRUBBING
    gates:
      NO-SCRUBBING: {name: Vent is not scrubbed, or: [POWER, FAN, CAUSTIC]}

event_trees:
  ET-RUNAWAY:
    name: Runaway
    frequency: {from: FT-RUNAWAY}
    branches:
      - name: Bursting disc opens
        branches:
          - {name: Scrubber works, outcome: contained}
          - name: Scrubber fails
            probability: {from: FT-SCRUBBER}
            branches:
              - {name: Wind towards the houses, probability: 0.15, outcome: toxic cloud off site}
              - {name: Wind elsewhere, outcome: toxic cloud on site}
      - {name: Bursting disc fails, probability: 0.01, outcome: reactor bursts}
