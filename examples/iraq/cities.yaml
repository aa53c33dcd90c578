# The distances are those of table 3 in Mahmood, Al-Naima and Zaidan (2018), which also takes 0.9 for every link.
network: iraq
inventory: distances.csv
defaults: {probability: 0.9}
nodes:
  - {id: Baghdad, latitude: 33.31, longitude: 44.37}
  - {id: Dohuk, latitude: 36.87, longitude: 42.99}
  - {id: Erbil, latitude: 36.19, longitude: 44.01}
  - {id: Sulaymania, latitude: 35.56, longitude: 45.43}
  - {id: Kirkuk, latitude: 35.47, longitude: 44.39}
  - {id: Mosul, latitude: 36.34, longitude: 43.13}
  - {id: Tikrit, latitude: 34.6, longitude: 43.68}
  - {id: Samara, latitude: 34.2, longitude: 43.87}
  - {id: Ramadi, latitude: 33.42, longitude: 43.3}
  - {id: Falluja, latitude: 33.35, longitude: 43.78}
  - {id: Baquba, latitude: 33.75, longitude: 44.64}
  - {id: Karbala, latitude: 32.61, longitude: 44.02}
  - {id: Hila, latitude: 32.48, longitude: 44.43}
  - {id: Najaf, latitude: 32.0, longitude: 44.33}
  - {id: Diwania, latitude: 31.99, longitude: 44.92}
  - {id: Samawah, latitude: 31.32, longitude: 45.28}
  - {id: Kut, latitude: 32.51, longitude: 45.82}
  - {id: Amarah, latitude: 31.84, longitude: 47.14}
  - {id: Nasiryah, latitude: 31.05, longitude: 46.26}
  - {id: Basra, latitude: 30.51, longitude: 47.78}
