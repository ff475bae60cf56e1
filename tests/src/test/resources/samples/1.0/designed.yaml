# Made by: contomo design experiment.yaml --max-rate '1 MHz' --segments 2 --effort 0.1 -o designed.yaml --json
# Tr F^-1: 15.14 +/- 0.023; with the drives given: 17.87 +/- 0.052
version: 1
dt: 125 ns
duration: 2 us
model: {type: single, t1: 20 us}
control:
  type: piecewise
  segments:
    - duration: 1 us
      drives:
        - {axis: [0.5291, 0.6478, 0.5481], rate: 0.6366 MHz}
    - duration: 1 us
      drives:
        - {axis: [0.81, -0.0471, -0.5845], rate: 0.3358 MHz}
measurements:
  - {type: gaussian, tau: 1.5 us, efficiency: 0.8}
