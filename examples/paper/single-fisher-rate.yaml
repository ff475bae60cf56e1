version: 1
title: One qubit, Fisher information against the drive rate
experiment: experiments/single.yaml
states: mixed
shots: 5000
estimators: []
fisherShots: 50000
seed: 1
sweep:
  rate: {paths: control.drives.0.rate, from: 0, to: 3 turns, count: 25}
