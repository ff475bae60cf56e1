# The paper's error is totalSigma, the root of the trace of the posterior's covariance. It gives
# no drive rate for this figure, so both readings are run. The shortest record needs a finer dt.
version: 1
title: One qubit, error against the duration of a record (tau = 0.4)
experiment: experiments/single.yaml
set: {dt: 0.004}
states: "bloch:-0.4,-0.6,0.3"
shots: 5000
repeats: 20
estimators: [{name: bme, type: bme, ess: 200}]
seed: 1
sweep:
  drive:
    variants:
      1.5 turns a record: {control.drives.0.rate: 1.5 turns}
      fixed at 4.71: {control.drives.0.rate: 4.712389}
  duration: [0.04, 0.08, 0.12, 0.2, 0.36, 0.8, 2, 4]
