version: 1
title: Two qubits, the nine states in both settings
experiment: experiments/two-qubit.yaml
states:
  - {name: "1", w: 0.5, first: "bloch:0.7,-0.2,0.3", second: "bloch:0.6,-0.1,0.4"}
  - {name: "2", state: "bell:phi+"}
  - {name: "3", w: 0.2, first: "bloch:-0.4,-0.75,0.5", second: "bloch:0.6,-0.5,0.6"}
  - {name: "4", w: 0.5, first: "bloch:0.2,-0.75,0.5", second: "bloch:0.6,-0.5,0.4"}
  - {name: "5", w: 0.8, first: "bloch:0.2,-0.75,0.5", second: "bloch:0.6,-0.5,0.4"}
  - {name: "6", w: 0, first: "bloch:0.7,-0.2,0.5", second: "bloch:0.6,-0.5,0.4"}
  - {name: "7", w: 0.5, first: "bloch:0.7,-0.2,0.5", second: "bloch:0.6,-0.5,0.4"}
  - {name: "8", w: 0.8, first: "bloch:0.7,-0.2,0.5", second: "bloch:0.6,-0.5,0.4"}
  - {name: "9", w: 0, first: "bloch:0.7,-0.2,0.3", second: "bloch:0.6,-0.1,0.4"}
shots: 4000
repeats: 50
estimators: mle
seed: 1
sweep:
  setting:
    variants:
      XY+YZ: {}
      XYZ+XYZ: {control.drives.0.axis: XYZ, control.drives.1.axis: XYZ}
