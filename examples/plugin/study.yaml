# This plugin's estimator beside two built-in ones, on the same records.
experiment: chirp.yaml
states: ["bloch:-0.4,-0.6,0.3"]
shots: 1000
repeats: 10
estimators: [rrr, mle, linear]
seed: 1
sweep:
  control.span: [2 turns, 4 turns]
