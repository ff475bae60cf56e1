package org.contomo.core.engine;

/**
 * One measurement's part in a time step, on a {@link Tile} whose coordinates are in {@link #basis}.
 * In each method {@code at} is the offset in {@link Tile#samples} of the stage's first channel.
 */
interface Stage {
  Basis basis();

  int channels();

  /** Returns the part of the log of a sample's probability that is the same for every sample. */
  double logNormalisation();

  /** Draws each lane's sample from its state. */
  void draw(Tile tile, int at);

  /** Writes the mean and variance of each lane's next sample, or NaN where they are not known. */
  void predict(Tile tile, int at, double[] means, double[] variances);

  /** Conditions each lane's state on its sample. */
  void forward(Tile tile, int at);

  /** Applies the adjoint of {@link #forward} to each lane's effect. */
  void backward(Tile tile, int at);

  /** Multiplies by a matrix and then does {@link #backward}; a stage may have a quicker way. */
  default void multiplyAndBackward(Transfer matrix, Tile tile, int at) {
    tile.multiply(matrix);
    backward(tile, at);
  }
}
