# A small backbone that uses most of the topology file.
network: backbone
defaults: {cuts_per_1000km_year: 3, mttr_hours: 12}
nodes:
  - {id: bgd, name: Baghdad, latitude: 33.31, longitude: 44.37, probability: 0.99999, aliases: [192.0.2.1]}
  - {id: krb, name: Karbala, latitude: 32.61, longitude: 44.02}
  - {id: kut, name: Kut, latitude: 32.51, longitude: 45.82}
  - {id: nsr, name: Nasiriyah, latitude: 31.05, longitude: 46.26}
  - {id: amr, name: Amarah, latitude: 31.84, longitude: 47.14}
  - {id: bsr, name: Basra, latitude: 30.51, longitude: 47.78}
links:
  - {id: bgd-krb, from: bgd, to: krb, failure_probability: 2.5e-4, capacity: 100, from_interface: ethernet-1/1}
  - {id: bgd-kut, from: bgd, to: kut, length_km: 170, capacity: 100}
  - {id: krb-nsr, from: krb, to: nsr, length_km: 310, capacity: 100}
  - {id: kut-amr, from: kut, to: amr, mtbf_hours: 17520, mttr_hours: 8, capacity: 100, risk_groups: [duct-7]}
  - {id: kut-nsr, from: kut, to: nsr, length_km: 190, capacity: 40, risk_groups: [duct-7]}
  - {id: amr-bsr, from: amr, to: bsr, length_km: 175, capacity: 100}
  - {id: nsr-bsr, from: nsr, to: bsr, probability: 0.9993, capacity: 100}
risk_groups:
  - {id: duct-7, mtbf_hours: 43800, mttr_hours: 12}
targets:
  - {id: bgd-basra, kind: two-terminal, terminals: [bgd, bsr], objective: 0.9999, labels: {team: south}}
  - {id: bgd-basra-140g, kind: two-terminal, terminals: [bgd, bsr], demand: 140}
  - {id: all, kind: all-terminal, objective: 0.999}
