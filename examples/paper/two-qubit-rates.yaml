version: 1
title: Two qubits, RMSE against the coupling and the drive rate
experiment: experiments/two-qubit.yaml
states:
  - {name: product, w: 0, first: "bloch:-0.4,-0.75,0.5", second: "bloch:0.6,-0.5,0.6"}
shots: 4000
repeats: 50
estimators: mle
fisherShots: 10000
seed: 1
sweep:
  setting:
    variants:
      Y+Z: {control.drives.0.axis: Y, control.drives.1.axis: Z}
      XY+YZ: {}
  g: {paths: model.coupling, values: [0.25 turns, 0.5 turns, 1.5 turns, 3 turns]}
  rate:
    paths: [control.drives.0.rate, control.drives.1.rate]
    values: [0.25 turns, 0.5 turns, 1.5 turns]
