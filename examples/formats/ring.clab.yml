name: ring
topology:
  nodes:
    Aden:
    Basra:
    Cairo:
    Düzce:
  links:
    - {endpoints: ["Aden:e1-1", "Basra:e1-2"], vars: {probability: 0.99}}
    - {endpoints: ["Basra:e1-1", "Cairo:e1-2"], vars: {probability: 0.9995}}
    - {endpoints: ["Cairo:e1-1", "Düzce:e1-2"], vars: {probability: 0.999}}
    - {endpoints: ["Düzce:e1-1", "Aden:e1-2"], vars: {probability: 0.98}}
