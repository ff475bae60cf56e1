version: 1
title: One qubit, Fisher information against the polar angle of the drive
experiment: experiments/single.yaml
set:
  control.drives.0: {axis: {theta: 0, phi: 0.7853981634}, rate: 1.7 turns}
states: mixed
shots: 5000
estimators: []
fisherShots: 50000
seed: 1
sweep:
  theta: {paths: control.drives.0.axis.theta, from: 0, to: 1.5, count: 16}
