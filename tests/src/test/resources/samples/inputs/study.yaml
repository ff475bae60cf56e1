experiment: experiment.yaml
states: ["bloch:-0.4,-0.6,0.3", "ket:+"]
shots: 100
repeats: 2
estimators: [mle]
seed: 1
sweep: {control.drives.0.rate: [1 turns]}
