version: 1
title: One qubit, the ten states against the drive rate
experiment: experiments/single.yaml
states:
  - bloch:-0.4,-0.6,0.3
  - bloch:-0.4,0.6,-0.3
  - bloch:-0.4,0.6,0.3
  - bloch:0.4,0.6,-0.3
  - bloch:-0.7,-0.5,-0.3
  - bloch:-0.7,-0.5,0.3
  - bloch:0.7,-0.5,0.3
  - bloch:-0.5,0.3,0.8
  - bloch:-0.5,-0.3,-0.8
  - bloch:0.5,0.3,0.8
shots: 5000
repeats: 10
estimators: [{name: bme, type: bme, ess: 200}]
fisherShots: 5000
seed: 1
sweep:
  rate: {paths: control.drives.0.rate, values: [0 turns, 0.25 turns, 0.5 turns, 1 turns, 1.5 turns]}
