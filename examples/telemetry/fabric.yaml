# What a containerlab file does not say: how reliable its links are, and what must stay connected.
inventory: fabric.clab.yml
defaults: {probability: 0.999}
targets:
  - {id: east-west, terminals: [leaf1, leaf2], objective: 0.9999}
