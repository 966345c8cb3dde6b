format: 1
title: Tank farm LOPA, revision C
notes: |-
  Below the table in the spreadsheet:
  IPL: independent protection layer. TMEL: target mitigated event likelihood.
source: Imported from lopa-register.xlsx

safeguards:
  Operator acts on LAH-102: {name: Operator acts on LAH-102, pfd: 0.1}
  Bund: {name: Bund, pfd: 0.1}
  Relief valve PSV-7: {name: Relief valve PSV-7, pfd: 0.01}
  Relief valve PSV-9: {name: Relief valve PSV-9, pfd: 0.01}
  Low level alarm from LIC-301: {name: Low level alarm from LIC-301, pfd: 0.1}

lopa:
  S1:
    consequence: Tank overflows
    tolerable: 1e-05 /yr
    causes:
      Level loop LIC-101 fails: {frequency: 0.1 /yr, enabling: 1, layers: [Operator acts on LAH-102, Bund]}
      Wrong tank lined up: {frequency: 0.02 /yr, enabling: 1, layers: [Operator acts on LAH-102, Bund]}
    modifiers: {Ignition: 0.5, Occupancy: 1}
    recorded:
      causes:
        Level loop LIC-101 fails: {frequency_without_sif: 0.0005 /yr}
        Wrong tank lined up: {frequency_without_sif: 0.0001 /yr}
      required_rrf: 60
      sil: SIL 1
  S2:
    consequence: Pump casing bursts
    tolerable: 1E-04 /yr
    causes:
      Discharge valve shut: {frequency: 1.0E-01 /yr, layers: [Relief valve PSV-7]}
    modifiers: {Occupancy: 0.5}
    recorded: {frequency_without_sif: 5.0E-05 /yr, required_rrf: 0.5, sil: None}
  S3:
    consequence: Column overpressure
    tolerable: 1e-05 /yr
    causes:
      Cooling water lost: {frequency: 0.1 /yr, enabling: 1, layers: [Relief valve PSV-9]}
    modifiers: {Ignition: 1, Occupancy: 1}
    recorded: {frequency_without_sif: 0.001 /yr, required_rrf: 100, sil: SIL 1}
  S4:
    consequence: Gas blows by
    tolerable: 1e-05 /yr
    causes:
      Level loop LIC-301 fails: {frequency: 0.1 /yr, enabling: 1, layers: [Low level alarm from LIC-301]}
    modifiers: {Ignition: 0.3, Occupancy: 1}
    recorded: {frequency_without_sif: 0.003 /yr, required_rrf: 300, sil: SIL 1}
