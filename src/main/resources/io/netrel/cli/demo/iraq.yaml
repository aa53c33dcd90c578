# The 20-city backbone of Mahmood, Al-Naima and Zaidan (2018). Lengths are straight lines between the
# cities; the cut rate, the repair time, the circuits and the targets are made up for the demo.
network: iraq
defaults: {cuts_per_1000km_year: 6, mttr_hours: 12}
nodes:
  - {id: baghdad, name: Baghdad, latitude: 33.31, longitude: 44.37}
  - {id: dohuk, name: Dohuk, latitude: 36.87, longitude: 42.99}
  - {id: erbil, name: Erbil, latitude: 36.19, longitude: 44.01}
  - {id: sulaymania, name: Sulaymania, latitude: 35.56, longitude: 45.43}
  - {id: kirkuk, name: Kirkuk, latitude: 35.47, longitude: 44.39}
  - {id: mosul, name: Mosul, latitude: 36.34, longitude: 43.13}
  - {id: tikrit, name: Tikrit, latitude: 34.6, longitude: 43.68}
  - {id: samara, name: Samara, latitude: 34.2, longitude: 43.87}
  - {id: ramadi, name: Ramadi, latitude: 33.42, longitude: 43.3}
  - {id: falluja, name: Falluja, latitude: 33.35, longitude: 43.78}
  - {id: baquba, name: Baquba, latitude: 33.75, longitude: 44.64}
  - {id: karbala, name: Karbala, latitude: 32.61, longitude: 44.02}
  - {id: hila, name: Hila, latitude: 32.48, longitude: 44.43}
  - {id: najaf, name: Najaf, latitude: 32.0, longitude: 44.33}
  - {id: diwania, name: Diwania, latitude: 31.99, longitude: 44.92}
  - {id: samawah, name: Samawah, latitude: 31.32, longitude: 45.28}
  - {id: kut, name: Kut, latitude: 32.51, longitude: 45.82}
  - {id: amarah, name: Amarah, latitude: 31.84, longitude: 47.14}
  - {id: nasiryah, name: Nasiryah, latitude: 31.05, longitude: 46.26}
  - {id: basra, name: Basra, latitude: 30.51, longitude: 47.78}
links:
  - {id: baghdad-samara, from: baghdad, to: samara, length_km: 109}
  - {id: baghdad-falluja, from: baghdad, to: falluja, length_km: 55}
  - {id: baghdad-baquba, from: baghdad, to: baquba, length_km: 55}
  - {id: dohuk-erbil, from: dohuk, to: erbil, length_km: 118, circuits: [NF-10G-2207]}
  - {id: dohuk-mosul, from: dohuk, to: mosul, length_km: 60, circuits: [TW/WL/88310]}
  - {id: erbil-sulaymania, from: erbil, to: sulaymania, length_km: 146}
  - {id: erbil-kirkuk, from: erbil, to: kirkuk, length_km: 87}
  - {id: sulaymania-kirkuk, from: sulaymania, to: kirkuk, length_km: 95}
  - {id: kirkuk-baquba, from: kirkuk, to: baquba, length_km: 193}
  - {id: mosul-tikrit, from: mosul, to: tikrit, length_km: 200}
  - {id: tikrit-samara, from: tikrit, to: samara, length_km: 48}
  - {id: tikrit-samara-2, from: tikrit, to: samara, length_km: 48}
  - {id: samara-ramadi, from: samara, to: ramadi, length_km: 101}
  - {id: ramadi-falluja, from: ramadi, to: falluja, length_km: 45}
  - {id: baghdad-karbala, from: baghdad, to: karbala, length_km: 84}
  - {id: karbala-hila, from: karbala, to: hila, length_km: 41}
  - {id: karbala-najaf, from: karbala, to: najaf, length_km: 74}
  - {id: najaf-diwania, from: najaf, to: diwania, length_km: 56}
  - {id: hila-samawah, from: hila, to: samawah, length_km: 152}
  - {id: diwania-samawah, from: diwania, to: samawah, length_km: 82}
  - {id: samawah-nasiryah, from: samawah, to: nasiryah, length_km: 98}
  - {id: amarah-nasiryah, from: amarah, to: nasiryah, length_km: 121}
  - {id: kut-amarah, from: kut, to: amarah, length_km: 145}
  - {id: baghdad-kut, from: baghdad, to: kut, length_km: 162, circuits: [TW/WL/88452]}
  - {id: nasiryah-basra, from: nasiryah, to: basra, length_km: 157}
  - {id: erbil-mosul, from: erbil, to: mosul, length_km: 81}
  - {id: kirkuk-tikrit, from: kirkuk, to: tikrit, length_km: 116}
  - {id: hila-diwania, from: hila, to: diwania, length_km: 71}
  - {id: amarah-basra, from: amarah, to: basra, length_km: 160}
targets:
  - {id: baghdad-basra, terminals: [baghdad, basra], objective: 0.9999, labels: {team: south}}
  - {id: baghdad-mosul, terminals: [baghdad, mosul], objective: 0.9999, labels: {team: north}}
  - {id: baghdad-najaf, terminals: [baghdad, najaf], objective: 0.9999, labels: {team: south}}
  - {id: north, terminals: [erbil, dohuk, sulaymania, kirkuk], objective: 0.99999, labels: {team: north}}
  - {id: all-cities, kind: all-terminal, objective: 0.999}
