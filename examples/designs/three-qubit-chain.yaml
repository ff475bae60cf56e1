# Made by: contomo design examples/three-qubit-chain.yaml --max-rate '3 turns' --segments 10 -o examples/designs/three-qubit-chain.yaml
# Tr F^-1: 1967 +/- 1.9; with the drives given: 2638 +/- 3.4
version: 1
dt: 0.02
duration: 2
model:
  type: network
  qubits: 3
  couplings: {XXI: 3 turns, IXX: 2.5 turns}
control:
  type: piecewise
  segments:
    - duration: 0.2
      drives:
        - {axis: [-0.258, 0.7628, 0.593], rate: 3 turns}
        - {axis: [0.487, -0.4033, -0.7747], rate: 3 turns}
        - {axis: [0.0841, -0.2276, 0.9701], rate: 3 turns}
    - duration: 0.2
      drives:
        - {axis: [0.7694, 0.4994, 0.3983], rate: 3 turns}
        - {axis: [0.8527, -0.2315, 0.4682], rate: 3 turns}
        - {axis: [0.4589, 0.5545, 0.6942], rate: 3 turns}
    - duration: 0.2
      drives:
        - {axis: [0.6752, 0.6775, 0.2916], rate: 3 turns}
        - {axis: [0.2509, 0.0486, 0.9668], rate: 3 turns}
        - {axis: [0.4242, -0.7965, 0.4308], rate: 2.343 turns}
    - duration: 0.2
      drives:
        - {axis: [0.4389, 0.5469, 0.7129], rate: 3 turns}
        - {axis: [0.4667, 0.691, 0.552], rate: 2.914 turns}
        - {axis: [0.5719, -0.1929, 0.7973], rate: 3 turns}
    - duration: 0.2
      drives:
        - {axis: [0.5863, 0.6458, 0.4891], rate: 3 turns}
        - {axis: [0.0708, 0.9222, 0.3801], rate: 2.878 turns}
        - {axis: [0.7295, 0.3291, 0.5996], rate: 2.961 turns}
    - duration: 0.2
      drives:
        - {axis: [0.6751, 0.6329, 0.3791], rate: 3 turns}
        - {axis: [0.1851, 0.8066, 0.5614], rate: 3 turns}
        - {axis: [0.6125, 0.4685, 0.6367], rate: 2.984 turns}
    - duration: 0.2
      drives:
        - {axis: [0.75, 0.59, 0.2992], rate: 3 turns}
        - {axis: [0.1123, 0.6603, 0.7425], rate: 2.897 turns}
        - {axis: [0.5447, 0.749, 0.3772], rate: 2.983 turns}
    - duration: 0.2
      drives:
        - {axis: [0.7579, 0.6087, 0.2345], rate: 3 turns}
        - {axis: [0.0576, 0.6306, 0.774], rate: 2.815 turns}
        - {axis: [0.4287, 0.8705, 0.2416], rate: 2.984 turns}
    - duration: 0.2
      drives:
        - {axis: [0.8012, 0.5511, 0.2331], rate: 3 turns}
        - {axis: [0.2026, 0.502, 0.8408], rate: 2.779 turns}
        - {axis: [0.1743, 0.9497, -0.2602], rate: 2.983 turns}
    - duration: 0.2
      drives:
        - {axis: [0.9578, 0.1564, 0.2412], rate: 3 turns}
        - {axis: [0.1305, 0.3506, 0.9274], rate: 2.913 turns}
        - {axis: [0.759, 0.2783, -0.5886], rate: 2.026 turns}
measurements:
  - {type: gaussian, observable: ZII, tau: 0.4}
