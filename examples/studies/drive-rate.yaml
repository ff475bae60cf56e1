# How fast must the drive be? Run with: contomo study examples/studies/drive-rate.yaml
version: 1
title: One qubit, by drive rate
experiment: ../single.yaml
states: ["bloch:-0.4,-0.6,0.3"]
shots: 1000
repeats: 20
estimators: [mle]
seed: 1
sweep:
  control.drives.0.rate: [0.25 turns, 0.5 turns, 1.5 turns]
