# For an inventory that has no probabilities, risk groups or targets:
#   netrel eval ring-netbox.csv --targets extra.yaml
links:
  - {id: c1, probability: 0.99}
  - {id: c2, probability: 0.9995}
  - {id: c3, probability: 0.999}
  - {id: c4, probability: 0.98}
risk_groups:
  - {id: strait, probability: 0.9999, links: [c1, c4]}
targets:
  - {id: aden-cairo, terminals: [Aden, Cairo], objective: 0.999}
