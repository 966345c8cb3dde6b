source: >-
  The Norwegian Water Resources and Energy Directorate (NVE), guide to risk and vulnerability analysis
  in power supply, by EFI, 1997
score: product
likelihood: [0, 1, 2, 3, 4, 5]
severity: [0, 1, 2, 3, 4, 5]
levels:
  none: {up_to: 0, action: no}
  very low: {up_to: 5, action: no}
  low: {up_to: 10, action: no}
  medium: {up_to: 15, action: no}
  high: {up_to: 20, action: yes}
  very high: {up_to: 25, action: yes}
