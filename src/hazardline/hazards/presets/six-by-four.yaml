source: >-
  The Norwegian Water Resources and Energy Directorate (NVE), guide to risk and vulnerability analysis
  in power supply, by EFI, 1997
notes: >-
  The cells for minor consequences that are remote, improbable or incredible are not the source's own.
  They are filled so that the matrix stays monotone.
score: product
likelihood:
  incredible: {weight: 1e-6}
  improbable: {from: 1e-6 /yr, weight: 1e-5}
  remote: {from: 1e-4 /yr, weight: 1e-3}
  occasional: {from: 0.01 /yr, weight: 0.05}
  probable: {from: 0.1 /yr, weight: 0.5}
  frequent: {from: 1 /yr, weight: 1}
severity:
  minor: {weight: 1}
  serious: {weight: 10}
  critical: {weight: 100}
  catastrophic: {weight: 1000}
levels:
  trivial: {action: no}
  low: {action: no}
  medium: {action: no}
  high: {action: yes}
  very high: {action: yes}
matrix:
  frequent: [medium, high, very high, very high]
  probable: [low, medium, very high, very high]
  occasional: [low, low, high, very high]
  remote: [low, low, high, high]
  improbable: [trivial, low, medium, high]
  incredible: [trivial, trivial, low, medium]
