# Made by: contomo design examples/two-qubit.yaml --max-rate '3 turns' --segments 10 -o examples/designs/segments-10.yaml
# Tr F^-1: 109 +/- 0.1; with the drives given: 310.3 +/- 0.78
version: 1
dt: 0.01
duration: 2
model: {type: two-qubit, coupling: 1.5 turns}
control:
  type: piecewise
  segments:
    - duration: 0.2
      drives:
        - {axis: [0.1359, 0.9746, -0.1781], rate: 3 turns}
        - {axis: [-0.7485, -0.529, -0.3999], rate: 1.591 turns}
    - duration: 0.2
      drives:
        - {axis: [-0.9899, 0.1354, 0.0416], rate: 3 turns}
        - {axis: [-0.9675, 0.2512, 0.0295], rate: 2.283 turns}
    - duration: 0.2
      drives:
        - {axis: [-0.9389, 0.2207, 0.2642], rate: 3 turns}
        - {axis: [-0.1992, 0.2942, -0.9347], rate: 2.027 turns}
    - duration: 0.2
      drives:
        - {axis: [-0.9971, -0.0753, 0.0133], rate: 3 turns}
        - {axis: [0.6018, -0.4621, -0.6513], rate: 2.152 turns}
    - duration: 0.2
      drives:
        - {axis: [-0.9961, 0.0438, -0.0771], rate: 2.839 turns}
        - {axis: [0.5581, -0.4898, -0.6698], rate: 1.211 turns}
    - duration: 0.2
      drives:
        - {axis: [-0.9956, 0.0926, -0.015], rate: 3 turns}
        - {axis: [-0.191, 0.5472, -0.8149], rate: 1.01 turns}
    - duration: 0.2
      drives:
        - {axis: [-0.8437, 0.0159, 0.5366], rate: 1.093 turns}
        - {axis: [0.3662, -0.7245, -0.584], rate: 2.059 turns}
    - duration: 0.2
      drives:
        - {axis: [-0.9956, -0.0128, -0.0925], rate: 2.174 turns}
        - {axis: [0.6578, -0.4296, -0.6187], rate: 1.411 turns}
    - duration: 0.2
      drives:
        - {axis: [-0.1199, 0.075, -0.9899], rate: 2.567 turns}
        - {axis: [0.2806, -0.9093, -0.3075], rate: 2.296 turns}
    - duration: 0.2
      drives:
        - {axis: [0.1993, -0.1715, -0.9648], rate: 1.5 turns}
        - {axis: [0.3992, -0.813, -0.4238], rate: 1.823 turns}
measurements:
  - {type: gaussian, observable: ZI, tau: 0.4}
