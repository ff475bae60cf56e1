# Made by: contomo design examples/two-qubit.yaml --max-rate '3 turns' -o examples/designs/constant-3.yaml
# Tr F^-1: 142.6 +/- 0.17; with the drives given: 310.3 +/- 0.78
version: 1
dt: 0.01
duration: 2
model: {type: two-qubit, coupling: 1.5 turns}
control:
  type: rabi
  drives:
    - {axis: [-0.6088, 0.511, 0.6068], rate: 2.92 turns}
    - {axis: [0.4328, 0.0445, -0.9004], rate: 3 turns}
measurements:
  - {type: gaussian, observable: ZI, tau: 0.4}
