"""A NumPy peer as a whole process: MODULE simulate QUBITS FILE.npy SHOTS, or MODULE estimate QUBITS FILE.npy."""
import importlib
import json
import sys

import numpy as np

from physics import mle

peer, command, qubits, file = importlib.import_module(sys.argv[1]), sys.argv[2], int(sys.argv[3]), sys.argv[4]
if command == "simulate":
    np.save(file, peer.simulate(qubits, int(sys.argv[5]), 1))
else:
    print(json.dumps(mle(qubits, peer.compile_records(qubits, np.load(file, mmap_mode="r"))).tolist()))
