version: 1
title: Two qubits, RMSE against tau
experiment: experiments/two-qubit.yaml
states:
  - {name: product, w: 0, first: "bloch:-0.4,-0.75,0.5", second: "bloch:0.6,-0.5,0.6"}
shots: 4000
repeats: 50
estimators: mle
seed: 1
sweep:
  setting:
    variants:
      Y+Z: {control.drives.0.axis: Y, control.drives.1.axis: Z}
      XY+YZ: {}
  tau: {paths: measurements.0.tau, values: [0.1, 0.4, 2, 8]}
