# Each term, the pattern that finds it in a report, and its meaning.
'1.5e-3':
  pattern: '\de-\d'
  meaning: >-
    1.5 × 0.001, which is 0.0015. As a frequency a year, that is once in 667 years.
'ALARP':
  pattern: 'ALARP|alarp'
  meaning: >-
    As low as reasonably practicable: a risk is reduced until the cost is grossly out of proportion to the
    gain.
'Bow-tie':
  pattern: '[Bb]ow-tie'
  meaning: >-
    A drawing of one hazard, with its causes and what prevents it on the left, and what limits it and its
    consequences on the right.
'BPCS':
  pattern: 'BPCS|bpcs'
  meaning: >-
    Basic process control system: the plant's ordinary control loops.
'Common cause, β':
  pattern: '[Cc]ommon.cause|β'
  meaning: >-
    One cause that fails several channels together. β is its share of the undetected failures, and βD of the
    detected.
'Coverage':
  pattern: 'Coverage|test_coverage'
  meaning: >-
    The share of the hidden dangerous failures that a test finds.
'Cut set':
  pattern: '[Cc]ut sets?'
  meaning: >-
    Events that together cause a fault tree's top event. It is minimal if none can be left out.
'Demand':
  pattern: 'Demand (frequency|rate)|low.demand'
  meaning: >-
    An occasion on which a safety function must act. Up to one a year is low demand.
'Escalation':
  pattern: 'Escalation'
  meaning: >-
    The probability that an event which is not prevented goes on to the consequence.
'F-N curve':
  pattern: 'F-N|FN curve'
  meaning: >-
    How often accidents with N or more deaths are expected.
'FAR':
  pattern: 'FARs?\b'
  meaning: >-
    Fatal accident rate: deaths in 100 million hours of exposure.
'Fault tolerance':
  pattern: 'Fault tolerance'
  meaning: >-
    How many channels may fail while the group still acts.
'FIT':
  pattern: 'FITs?\b'
  meaning: >-
    Failures in 1000 million hours.
'FMECA':
  pattern: 'FMECA'
  meaning: >-
    Failure mode, effects and criticality analysis.
'HAZOP':
  pattern: 'HAZOP'
  meaning: >-
    Hazard and operability study: a team applies guidewords, such as more and less, to each part of a plant.
'Individual risk':
  pattern: '[Ii]ndividual risk|IRPA'
  meaning: >-
    The probability of death in a year, for one person or for someone who is always at one place.
'LOPA':
  pattern: 'LOPA'
  meaning: >-
    Layer of protection analysis: a cause's frequency times the PFD of each independent layer, set against a
    tolerable frequency.
'Mission time':
  pattern: '[Mm]ission time'
  meaning: >-
    The time until equipment is overhauled or replaced, or for which it must work.
'Modifier':
  pattern: '[Mm]odifiers?'
  meaning: >-
    A condition that the consequence needs, such as ignition or someone's presence, with its probability.
'MooN':
  pattern: '\doo\d'
  meaning: >-
    Voting, such as 2oo3: M out of N channels must work for the group to act.
'MRT':
  pattern: 'MRTs?\b'
  meaning: >-
    Mean repair time of a failure that a test has found.
'MTTR':
  pattern: 'MTTR'
  meaning: >-
    Mean time to restore a failure that diagnostics have found.
'NPV':
  pattern: 'NPVs?\b'
  meaning: >-
    Net present value: the savings less the costs, discounted to today.
'PFD, PFDavg':
  pattern: 'PFD'
  meaning: >-
    Probability of failure on demand, and its average over time.
'PFH':
  pattern: 'PFH'
  meaning: >-
    Average frequency of dangerous failures an hour, for high-demand and continuous functions.
'PHA':
  pattern: 'PHAs?\b'
  meaning: >-
    Preliminary hazard analysis.
'PLL':
  pattern: 'PLLs?\b'
  meaning: >-
    Potential loss of life: the expected number of deaths a year.
'Proof test':
  pattern: '[Pp]roof.test'
  meaning: >-
    A periodic test that finds the dangerous failures which diagnostics do not.
'RPN':
  pattern: 'RPNs?\b'
  meaning: >-
    Risk priority number: severity × likelihood × detection. It ranks risks, and does not measure them.
'RRF':
  pattern: 'RRFs?\b'
  meaning: >-
    Risk reduction factor: 1 / PFD.
'SFF':
  pattern: 'SFFs?\b'
  meaning: >-
    Safe failure fraction: the share of failures that are safe or detected.
'SIF':
  pattern: 'SIFs?\b'
  meaning: >-
    Safety instrumented function: sensors, logic and final elements that bring the plant to a safe state.
'SIL':
  pattern: 'SILs?\b'
  meaning: >-
    Safety integrity level. In low demand, SIL 1 is a PFD under 0.1, SIL 2 under 0.01, SIL 3 under 1e-3 and
    SIL 4 under 1e-4.
'Spurious trip':
  pattern: '[Ss]purious'
  meaning: >-
    A trip with no demand, caused by a safe failure.
'Systematic capability, SC':
  pattern: 'SC \d|[Ss]ystematic capability'
  meaning: >-
    The highest SIL for which a device's design and manufacture are fit.
'TESEO':
  pattern: 'TESEO'
  meaning: >-
    A method that estimates the probability of an operator's error from five factors.
'λDU, λDD, λS':
  pattern: 'λ'
  meaning: >-
    Rates of dangerous undetected, dangerous detected and safe failures.
