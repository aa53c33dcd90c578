# A ring of circuits leased from two carriers. The notices in examples/notices are about it.
network: leased
links:
  - {id: bgd-krb, from: bgd, to: krb, mtbf_hours: 17520, mttr_hours: 6, circuits: [PF-10G-2041]}
  - {id: krb-bsr, from: krb, to: bsr, mtbf_hours: 8760, mttr_hours: 6, circuits: [PF-10G-2077]}
  - {id: bgd-kut, from: bgd, to: kut, mtbf_hours: 17520, mttr_hours: 8, circuits: [RW/ETH/0318]}
  - {id: kut-bsr, from: kut, to: bsr, mtbf_hours: 8760, mttr_hours: 8, circuits: [RW/ETH/0352]}
targets:
  - {id: bgd-basra, kind: two-terminal, terminals: [bgd, bsr], objective: 0.998}
