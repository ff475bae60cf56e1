package org.contomo.core.engine.internal.stage;

import org.contomo.core.engine.internal.lanes.Transfer;
import org.contomo.core.engine.internal.motion.Matrices;

/** A linear map on states, and its transpose for effects. */
public record Link(Transfer forward, Transfer backward) {
  public Link(double[][] matrix) {
    this(new Transfer(matrix), new Transfer(Matrices.transpose(matrix)));
  }

  public long bytes() {
    return forward.bytes() + backward.bytes();
  }
}
