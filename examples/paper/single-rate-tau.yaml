version: 1
title: One qubit, fidelity against the drive rate and tau
experiment: experiments/single.yaml
states: "bloch:-0.4,-0.6,0.3"
shots: 5000
repeats: 100
estimators: [{name: bme, type: bme, ess: 200}]
seed: 1
sweep:
  tau: {paths: measurements.0.tau, values: [0.4, 2, 8]}
  rate:
    paths: control.drives.0.rate
    values: [0 turns, 0.1 turns, 0.25 turns, 0.5 turns, 1 turns, 1.5 turns]
