name: fabric
topology:
  defaults: {kind: nokia_srlinux}
  nodes:
    spine1: {mgmt-ipv4: 172.20.20.21}
    spine2: {mgmt-ipv4: 172.20.20.22}
    leaf1: {mgmt-ipv4: 172.20.20.11}
    leaf2: {mgmt-ipv4: 172.20.20.12}
  links:
    - endpoints: ["leaf1:e1-49", "spine1:e1-1"]
    - endpoints: ["leaf1:e1-50", "spine2:e1-1"]
    - endpoints: ["leaf2:e1-49", "spine1:e1-2"]
    - type: veth
      endpoints:
        - {node: leaf2, interface: e1-50}
        - {node: spine2, interface: e1-2}
    - endpoints: ["leaf1:e1-1", "host:leaf1-e1-1"]
