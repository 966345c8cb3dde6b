# A Hazardline study. Replace the sample entries, then run:  hazardline run . --report report.html
# Indent with spaces. Frequencies and times need their unit, as in 0.1 /yr and 6 months.
format: 1
title: New study

criteria:
  preset: three-stage         # or six-by-four, scores-0-5, five-by-five; calibrate it to your company

worksheets:
  NODE-1:
    method: hazop             # or pha, what-if, checklist, fmeca, vulnerability
    title: First node
    design_intent: What this part of the plant is meant to do
    sil_method: barrier-matrix
    rows:
      R1:
        parameter: level
        guideword: more
        cause:
        consequence:
        # Rate the row without its safeguards. A row that is not finished is no error.
        severity:             # such as {health: 4, environment: 2, property: 3}
        likelihood:           # a class from 1 to 5, or a frequency such as 0.1 /yr
        safeguards: []        # ids from below, or {text: A description}
        actions: []

# safeguards:
#   PSV-1:
#     name: Relief valve
#     kind: relief            # bpcs, alarm, relief, mechanical, passive, instrumented, procedure, other
#     pfd: 0.01
#     uses: []                # the equipment that it needs; independence is checked on this
#     specific: yes           # Is it made for this hazard?
#     dependable: yes         # Will it work when it is called on?
#     auditable: yes          # Is it tested, and are the tests recorded?

# actions:
#   A1: {text: What is to be done, owner: Operations, due: 2030-12-31}

# lopa:
#   L1:
#     consequence: The vessel overfills
#     tolerable: 1e-5 /yr
#     causes:
#       control-fails: {row: R1, kind: bpcs, frequency: 0.1 /yr}
#     layers: [PSV-1]
#     sif: SIF-1
#     modifiers: {presence: 0.5}

# equipment:
#   LS-1: {name: Level switch, lambda_du: 5e-7 /h}
#   PLC-1: {name: Safety PLC, lambda_du: 50 FIT}
#   XV-1: {name: Inlet valve, lambda_du: 1e-6 /h}

# sifs:
#   SIF-1:
#     name: High level closes the inlet
#     test_interval: 1 yr
#     mttr: 8 h
#     groups:
#       level: {role: sensor, channels: [LS-1]}
#       logic: {role: logic, channels: [PLC-1]}
#       valve: {role: final, channels: [XV-1]}
