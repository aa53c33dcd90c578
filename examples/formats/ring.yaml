links:
  - {from: Aden, to: Basra, probability: 0.99}
  - {from: Basra, to: Cairo, probability: 0.9995}
  - {from: Cairo, to: Düzce, probability: 0.999}
  - {from: Düzce, to: Aden, probability: 0.98}
