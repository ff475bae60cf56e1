# One qubit under this plugin's control. Run it with --plugins examples/plugin/target.
dt: 0.01
duration: 2
model: {type: single}
control: {type: chirp, rate: 1.5 turns, span: 4 turns}
measurements:
  - {type: gaussian, tau: 0.4}
