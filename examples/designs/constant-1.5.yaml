# Made by: contomo design examples/two-qubit.yaml --max-rate '1.5 turns' -o examples/designs/constant-1.5.yaml
# Tr F^-1: 199.3 +/- 0.3; with the drives given: 310.3 +/- 0.78
version: 1
dt: 0.01
duration: 2
model: {type: two-qubit, coupling: 1.5 turns}
control:
  type: rabi
  drives:
    - {axis: [0.7033, 0.4786, 0.5257], rate: 1.5 turns}
    - {axis: [-0.5848, -0.4958, 0.642], rate: 1.5 turns}
measurements:
  - {type: gaussian, observable: ZI, tau: 0.4}
