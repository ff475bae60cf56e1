version: 1
title: Two qubits, the Fisher diagonal by control setting
experiment: experiments/two-qubit.yaml
states: mixed
shots: 4000
estimators: []
fisherShots: 200000
seed: 1
sweep:
  setting:
    variants:
      0+XYZ: {control.drives.0.rate: 0, control.drives.1.axis: XYZ}
      Y+Z: {control.drives.0.axis: Y, control.drives.1.axis: Z}
      XY+YZ: {}
      XYZ+XYZ: {control.drives.0.axis: XYZ, control.drives.1.axis: XYZ}
